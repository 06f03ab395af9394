namespace Mgarch;

/// <summary>The contents of a <see cref="ResultDocument"/>, and their arrangement for each medium.</summary>
/// <param name="Subject">The start of the title, which the series complete.</param>
/// <param name="Series">The names of the series.</param>
/// <param name="Sections">Makes the sections. The token ends the long work that only the charts need.</param>
internal sealed record Outline(string Subject, ValueArray<string> Series, Func<CancellationToken, IEnumerable<Section>> Sections)
{
    private const int MostNamed = 4, LongestNames = 90;

    public string Title => Series.Count <= MostNamed && Words.List(Series) is { Length: <= LongestNames } names
        ? $"{Subject} {names}"
        : $"{Subject} {Words.Count(Series.Count, "series")}";

    /// <summary>Sentences under the title that name the model and the sample. Plain text has no title, and leaves them out.</summary>
    public ValueArray<string> Lead { get; init; }

    /// <summary>Why the whole result must not be relied on, to stand out under the title. The sections must say so too.</summary>
    public string? Alarm { get; init; }

    public ValueArray<string> Warnings { get; init; }

    /// <summary>What was done to the data as they were read.</summary>
    public ValueArray<string> DataNotes { get; init; }

    public bool IsCompact { get; init; }

    /// <summary>
    /// The sections as this medium shows them, with no <see cref="Detail"/> or <see cref="Layouts"/> left. Every renderer starts here,
    /// so none can leave out the warnings. They come last in a terminal, where the eye ends up, and first elsewhere.
    /// </summary>
    public IReadOnlyList<Section> ArrangedFor(Medium medium, CancellationToken cancellation = default)
    {
        Section[] warnings = [Listed("Warnings", Warnings), Listed("Notes on the data", DataNotes)];
        var own = Sections(cancellation).Select(section =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new Section(section.Title, [.. Arranged(section.Blocks, medium)]);
        });
        var all = medium == Medium.Terminal ? own.Concat(warnings) : warnings.Concat(own);
        return [.. all.Where(section => section.Blocks.Any())];
    }

    private static Section Listed(string title, ValueArray<string> items) =>
        new(title, items.Count == 0 ? [] : [new Bullets(title, items)]);

    private IEnumerable<Block> Arranged(IEnumerable<Block> blocks, Medium medium) => blocks.SelectMany(block => block switch
    {
        Detail detail => medium >= detail.From ? Arranged(detail.Blocks(), medium) : [],
        Layouts layouts => LaidOut(layouts, medium),
        Picture when medium != Medium.Page => [],
        TableBlock { Table.Rows.Count: 0 } empty => NotesOf(empty.Table, []),
        _ => [block],
    });

    private Block[] LaidOut(Layouts layouts, Medium medium)
    {
        var usual = medium switch
        {
            Medium.Terminal => layouts.OnScreen,
            Medium.Page => layouts.OnPage ?? layouts.OnScreen,
            _ => null,
        };
        var layout = IsCompact ? layouts.Compact ?? usual : usual;
        Block[] shown = [.. Arranged(layout?.Invoke() ?? [layouts.Whole], medium)];
        return layout is null ? shown : [.. shown, .. NotesOf(layouts.Whole, shown)];
    }

    /// <summary>The notes of a table, less those that the blocks in its place have already.</summary>
    private static Block[] NotesOf(ResultTable table, Block[] shown)
    {
        var said = shown.OfType<TableBlock>().SelectMany(block => block.Table.Notes)
            .Concat(shown.OfType<TableNotes>().SelectMany(block => block.Notes));
        ValueArray<string> unsaid = [.. table.Notes.Except(said)];
        return unsaid.Count == 0 ? [] : [new TableNotes(table.Title, unsaid)];
    }
}
