using Mgarch.Report;

namespace Mgarch;

/// <summary>
/// A result, described once as headings, sentences, tables, notes and charts. Text, HTML, Markdown, LaTeX and CSV all render this one
/// description, so each carries the same figures and the same warnings. <see cref="ResultDocuments"/> makes one of any result.
/// </summary>
public sealed class ResultDocument
{
    private readonly Outline outline;

    internal ResultDocument(Outline outline) => this.outline = outline;

    /// <summary>What the document is about, such as "A model of DAX and FTSE".</summary>
    public string Title => outline.Title;

    /// <summary>What a reader should know about the data and the result.</summary>
    public ValueArray<string> Warnings => outline.Warnings;

    /// <summary>The same document with its estimates as a paper's compact table. See <see cref="ResultTables.CompactTable"/>.</summary>
    public ResultDocument Compact() => new(outline with { IsCompact = true });

    /// <summary>
    /// The same document without its lists of warnings and of notes on the data, for a program that shows those elsewhere. The notes
    /// below each table stay.
    /// </summary>
    public ResultDocument WithoutWarnings() => new(outline with { Warnings = [], DataNotes = [] });

    /// <summary>One HTML page that needs nothing outside itself. It adds the charts and the fitted equations.</summary>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(CancellationToken cancellation = default) => HtmlRenderer.Render(outline, cancellation);

    /// <summary>Markdown with pipe tables, as GitHub and Pandoc read it.</summary>
    public string ToMarkdown() => MarkdownRenderer.Render(outline);

    /// <summary>
    /// LaTeX that fits A4 pages and needs no package, to compile alone or to <c>\input</c>. Where a name is in a script that pdfLaTeX
    /// cannot set, the first line is <c>% !TEX program = xelatex</c>.
    /// </summary>
    public string ToLatex() => LatexRenderer.Render(outline);

    /// <summary>Each table under its title, with every digit. The sentences, the notes and the warnings follow as tables too.</summary>
    public string ToCsv() => CsvRenderer.Render(outline);

    /// <summary>Plain text, with the longest tables shortened to fit a terminal.</summary>
    public override string ToString() => TextRenderer.Render(outline);
}
