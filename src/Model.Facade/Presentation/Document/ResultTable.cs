namespace Mgarch;

/// <summary>A table of estimates or tests, to paste into a paper. Every form of the table escapes the names.</summary>
public sealed class ResultTable
{
    internal ResultTable(string title, IEnumerable<Cell> header, IEnumerable<Cell[]> rows, params IEnumerable<string?> remarks) =>
        (Title, Header, Rows, Remarks) = (title, [.. header], [.. rows], [.. remarks.OfType<string>().Distinct()]);

    /// <summary>What the table shows.</summary>
    public string Title { get; }

    internal ValueArray<Cell> Header { get; }

    internal ValueArray<Cell[]> Rows { get; }

    /// <summary>For each row, the heading of its group; empty where the rows are in no groups.</summary>
    internal ValueArray<Cell> Groups { get; private init; }

    /// <summary>The cautions of the cells, less any that a longer caution repeats.</summary>
    internal IEnumerable<string> Cautions
    {
        get
        {
            string[] all = [.. Rows.SelectMany(row => row).Select(cell => cell.Caution).OfType<string>().Distinct()];
            return all.Where(caution => !all.Any(other => other != caution && other.Contains(caution, StringComparison.Ordinal)));
        }
    }

    /// <summary>All that must be said below the table: each caution after a dagger, and then the remarks.</summary>
    internal IEnumerable<string> Notes => Cautions.Select(caution => "† " + caution).Concat(Remarks);

    /// <summary>The number of leading columns that name a row.</summary>
    internal int NamingColumns => Enumerable.Range(0, Header.Count).TakeWhile(column => !HoldsFigures(column)).Count();

    private ValueArray<string> Remarks { get; }

    /// <summary>The name of the column that holds the groups in a file; null where a group is only a heading.</summary>
    private string? GroupColumn { get; init; }

    /// <summary>A row for each estimate, with its standard error, z and p-value.</summary>
    public static ResultTable Of(string title, ValueArray<ParameterEstimate> estimates) =>
        EstimateTables.List(Shapes.NotNull(title, nameof(title)), Shapes.NoNulls(estimates, nameof(estimates)));

    /// <summary>A row for each test, with its cautions below.</summary>
    public static ResultTable Of(string title, ValueArray<HypothesisTest> tests) =>
        EstimateTables.Hypotheses(Shapes.NotNull(title, nameof(title)), Shapes.NoNulls(tests, nameof(tests)));

    /// <summary>A table with pipes, as GitHub and Pandoc read it.</summary>
    public string ToMarkdown() => MarkdownRenderer.Table(this);

    /// <summary>
    /// A table environment that needs no package, and fits an A4 page. A table too long or too wide for that is continued in further
    /// environments.
    /// </summary>
    public string ToLatex() => LatexTable.Render(this);

    /// <summary>
    /// The header and the rows, with every digit of the figures. The title and the notes are left out, but where a figure has a caution,
    /// a last column holds the caution.
    /// </summary>
    public string ToCsv() => CsvRenderer.Table(this);

    /// <summary>Plain text.</summary>
    public override string ToString() => TextRenderer.Table(this);

    internal bool HoldsFigures(int column) => Rows.Any(row => row[column].IsFigure);

    /// <summary>The heading that stands above this row, if a group starts there.</summary>
    internal string? HeadingAt(int row) => Groups.Count == 0 || row > 0 && Groups[row] == Groups[row - 1] ? null
        : Groups[row].Hypothesis is { } hypothesis ? $"{hypothesis} ({Groups[row].Text})"
        : Groups[row].Text;

    /// <summary>The same table with these remarks after its own.</summary>
    internal ResultTable Noting(params IEnumerable<string?> more) =>
        new(Title, Header, Rows, [.. Remarks, .. more]) { Groups = Groups, GroupColumn = GroupColumn };

    /// <summary>The same table with a heading for each row, which is shown where the heading changes.</summary>
    internal ResultTable UnderHeadings(IEnumerable<Cell> headings) => new(Title, Header, Rows, Remarks) { Groups = [.. headings] };

    /// <summary>The same table with its first column as headings on a screen. In a file the column stays a column.</summary>
    internal ResultTable GroupedByFirstColumn() => new(Title, Header[1..], Rows.Select(row => row[1..]), Remarks)
    {
        Groups = Rows.Map(row => row[0]),
        GroupColumn = Header[0].Text,
    };

    /// <summary>Undoes <see cref="GroupedByFirstColumn"/>, so that each row can be read alone.</summary>
    internal ResultTable Ungrouped() => GroupColumn is null
        ? this
        : new(Title, Header.Prepend(GroupColumn), Rows.Select<Cell[], Cell[]>((row, k) => [Groups[k], .. row]), Remarks);
}
