using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>A table as LaTeX.</summary>
internal static partial class LatexTable
{
    public static string Of(ResultTable table) => string.Join('\n',
    [
        @"\begin{table}[htbp]",
        @"\centering",
        $@"\caption{{{Escape(table.Title)}}}",
        $@"\begin{{tabular}}{{{string.Concat(table.Header.Select((_, k) => table.HoldsFigures(k) ? 'r' : 'l'))}}}",
        @"\hline",
        Row(table.Header.Select(Escape)),
        @"\hline",
        .. table.Rows.Select(row => Row(row.Select(Entry))),
        @"\hline",
        @"\end{tabular}",
        .. table.Notes.Select(note => $@"\par\smallskip{{\footnotesize {Escape(note)}\par}}"),
        @"\end{table}",
        "",
    ]);

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    /// <summary>A figure is set as mathematics, for its minus sign and its power of ten.</summary>
    private static string Entry(Cell cell) =>
        (cell.Value is null ? Escape(cell.Text) : $"${Exponent().Replace(cell.Text, @"\times 10^{$1$2}")}$")
        + (cell.IsMarked ? @"\rlap{\dag}" : "");

    /// <summary>A bracket or a star that began a row would be read as part of the line break before it.</summary>
    private static string Escape(string text) => (text is ['[' or '*', ..] ? "{}" : "") + string.Concat(text.Select(letter => letter switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{letter}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '†' => @"\dag{}",
        'χ' => @"$\chi$",
        'λ' => @"$\lambda$",
        '√' => @"$\surd$",
        '²' => "$^2$",
        '−' => "$-$",
        _ => char.IsControl(letter) ? " " : letter.ToString(),
    }));

    [GeneratedRegex(@"e(?:\+|(-))0*(\d+)")]
    private static partial Regex Exponent();
}
