using static Mgarch.LatexText;

namespace Mgarch;

/// <summary>A document as one LaTeX file, which compiles alone and can also be <c>\input</c> in a paper.</summary>
internal static class LatexRenderer
{
    /// <summary>The fonts that are tried for a script that Computer Modern lacks, as Linux, Windows and macOS name them.</summary>
    private static readonly string[] WideFonts =
        ["Noto Serif CJK SC", "Noto Sans CJK SC", "WenQuanYi Micro Hei", "Microsoft YaHei", "Songti SC", "Arial Unicode MS"];

    private static readonly string[] OtherFonts = ["CMU Serif", "Liberation Serif", "Times New Roman", "Noto Serif", "DejaVu Serif"];

    public static string Render(Outline outline)
    {
        List<string> parts = [Heading(outline.Title)];
        if (outline.Alarm is { } alarm)
            parts.Add(Heading(alarm));
        parts.AddRange(outline.Lead.Select(Sentences));
        foreach (Section section in outline.ArrangedFor(Medium.File))
            parts.AddRange(section.Blocks.Select((block, k) => Render(block, k == 0 ? section.Title : null)));
        string body = string.Join('\n', parts);
        return $"{Opening(body)}\n{body}\n\\mgarchEnd\n";
    }

    /// <summary>
    /// LaTeX makes <c>\@nodocument</c> equal to <c>\relax</c> once a document has begun. So the file supplies a document of its own only
    /// where there is none.
    /// </summary>
    private static string Opening(string body) => string.Join('\n',
    [
        .. NeedsUnicode(body)
            ? ["% !TEX program = xelatex", "% Some names need XeLaTeX or LuaLaTeX, and a font that has their letters."]
            : Array.Empty<string>(),
        @"% Compile this file alone, or \input it in a paper, or copy a table from it. No table needs a package.",
        @"\expandafter\ifx\csname @nodocument\endcsname\relax",
        @"  \def\mgarchEnd{}",
        @"\else",
        @"  \documentclass[a4paper]{article}",
        .. NeedsUnicode(body) ? Font(body.Any(PlainCells.IsWide) ? WideFonts : OtherFonts) : [],
        @"  \def\mgarchEnd{\end{document}}",
        @"  \begin{document}",
        @"\fi",
        "",
    ]);

    /// <summary>Takes the first font that is installed. A letter that the font lacks is an error, where LaTeX would leave it out.</summary>
    private static string[] Font(string[] fonts) =>
    [
        @"  \ifdefined\Umathchar\else\errmessage{Some names in this file need XeLaTeX or LuaLaTeX. Run xelatex}\fi",
        @"  \usepackage{fontspec}",
        .. fonts.Select(font => $@"  \IfFontExistsTF{{{font}}}{{\setmainfont{{{font}}}}}{{%"),
        $@"  \errmessage{{Install a font for the names, such as {fonts[0]}, or name one here}}{new string('}', fonts.Length)}",
        @"  \tracinglostchars=3",
    ];

    /// <summary>Tables float away from their section, so only words are given its heading.</summary>
    private static string Render(Block block, string? heading) => block switch
    {
        TableBlock shown => LatexTable.Render(shown.Table),
        TableNotes below => string.Concat(below.Notes.Select(note => Sentences($"{below.Title}: {note}"))),
        Paragraph paragraph => Heading(heading) + Sentences(paragraph.Text),
        Facts facts =>
            Heading(heading) + List("description", facts.Items.Select(fact => $"[{{{Escape(fact.Label)}}}] {Escape(fact.Text)}")),
        Bullets list => Heading(list.Title) + List("itemize", list.Items.Select(item => " " + Escape(item))),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static string Heading(string? text) =>
        text is null ? "" : $"\\par\\medskip{{\\raggedright\\noindent\\textbf{{{Escape(text)}}}\\par}}\\nopagebreak\n";

    private static string Sentences(string text) => $"{{\\small\\raggedright\\noindent {Escape(text)}\\par}}\n";

    private static string List(string kind, IEnumerable<string> items) =>
        $"\\begin{{{kind}}}\\small\\raggedright\\setlength{{\\itemsep}}{{0pt}}\n{string.Concat(items.Select(item => $"\\item{item}\n"))}"
        + $"\\end{{{kind}}}\n";
}
