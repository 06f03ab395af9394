namespace Mgarch.Files;

/// <summary>Warns where one series, or one file, costs the others most of their rows.</summary>
internal static class ShortSeries
{
    /// <param name="sources">Each series or file, and the rows on which it has values.</param>
    /// <param name="kept">How many rows all of them have.</param>
    /// <param name="label">A row's date or number.</param>
    /// <param name="context">The reading, which takes the warning.</param>
    public static void Warn<TRow>((string Name, TRow[] Rows)[] sources, int kept, Func<TRow, string> label, ReadContext context)
    {
        var longest = sources.MaxBy(source => source.Rows.Length);
        if (2 * kept >= longest.Rows.Length)
            return;
        HashSet<TRow> wanted = [.. longest.Rows];
        var (name, shared) = sources.Select(source => (source.Name, Rows: Array.FindAll(source.Rows, wanted.Contains)))
            .MinBy(source => source.Rows.Length);
        context.Warnings.Add(Invariant($"Only {kept} of the {longest.Rows.Length} rows of {longest.Name} remain. {name} has values on ")
            + Invariant($"{shared.Length} of them, from {label(shared[0])} to {label(shared[^1])}. Leave {name} out to keep more rows."));
    }
}
