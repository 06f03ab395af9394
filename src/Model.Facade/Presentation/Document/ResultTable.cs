namespace Mgarch;

/// <summary>A table of estimates or tests, to paste into a paper. Every form of it escapes the names.</summary>
public sealed class ResultTable
{
    internal ResultTable(string title, ValueArray<string> header, IEnumerable<Cell[]> rows, params IEnumerable<string?> notes) =>
        (Title, Header, Rows, Notes) = (title, header, [.. rows], [.. notes.OfType<string>().Distinct()]);

    /// <summary>What it shows.</summary>
    public string Title { get; }

    internal ValueArray<string> Header { get; }

    internal ValueArray<Cell[]> Rows { get; }

    /// <summary>What must be said below it. One about the marked cells begins with a dagger.</summary>
    internal ValueArray<string> Notes { get; }

    /// <summary>A row for each estimate, with its standard error, z and p-value.</summary>
    public static ResultTable Of(string title, ValueArray<ParameterEstimate> estimates) => new(
        Shapes.NotNull(title, nameof(title)),
        ["Parameter", "Estimate", "Std. error", "z", "P-value"],
        Shapes.NoNulls(estimates, nameof(estimates)).Select<ParameterEstimate, Cell[]>(p =>
        [
            p.Name, Cell.Number(p.Estimate), p.IsFixed ? Cell.Instead("fixed") : Cell.Number(p.StandardError), Cell.Fixed(p.Z),
            Cell.PValue(p.PValue),
        ]),
        FitSummary.Neutrals(estimates));

    /// <summary>A row for each test, with its cautions below.</summary>
    public static ResultTable Of(string title, ValueArray<HypothesisTest> tests) => new(
        Shapes.NotNull(title, nameof(title)),
        ["Hypothesis", "Statistic", "df", "P-value"],
        Shapes.NoNulls(tests, nameof(tests)).Select<HypothesisTest, Cell[]>(test =>
            [test.Hypothesis, Cell.Fixed(test.Statistic), Cell.Fixed(test.DegreesOfFreedom, 0), Cell.PValue(test.PValue, test.Caution)]),
        tests.Select(test => Footnote(tests.Count > 1 && test.Caution is not null ? $"{test.Hypothesis}: {test.Caution}" : test.Caution)));

    /// <summary>A table with pipes, as GitHub and Pandoc read it.</summary>
    public string ToMarkdown() => MarkdownTable.Of(this);

    /// <summary>A table environment that needs no package.</summary>
    public string ToLatex() => LatexTable.Of(this);

    /// <summary>The header and the rows, with every digit of the figures. The title and the notes are left out.</summary>
    public string ToCsv() => CsvTable.Of(this);

    /// <summary>Plain text.</summary>
    public override string ToString()
    {
        bool[] isMarked = Arrays.Generate(Header.Count, k => Rows.Any(row => row[k].IsMarked));
        string[][] lines =
        [
            [.. Header.Select((name, k) => name + (isMarked[k] ? " " : ""))],
            .. Rows.Select(row => row.Select((cell, k) => cell.Text + (cell.IsMarked ? "†" : isMarked[k] ? " " : "")).ToArray()),
        ];
        int[] widths = Arrays.Generate(Header.Count, k => lines.Max(line => line[k].Length));
        var body = lines.Select(line =>
            string.Concat(line.Select((text, k) => "  " + (HoldsFigures(k) ? text.PadLeft(widths[k]) : text.PadRight(widths[k])))));
        var notes = Notes.Select(note => note is ['†', ' ', .. var rest] ? TextTable.Paragraph(rest, "† ") : TextTable.Paragraph(note));
        return $"{Title}\n{string.Concat(body.Select(line => line.TrimEnd() + "\n"))}{string.Concat(notes)}";
    }

    internal static string? Footnote(string? caution) => caution is null ? null : "† " + caution;

    internal bool HoldsFigures(int column) => Rows.Any(row => row[column].IsFigure);

    internal ResultTable Noting(params IEnumerable<string?> more) => new(Title, Header, Rows, [.. Notes, .. more]);
}
