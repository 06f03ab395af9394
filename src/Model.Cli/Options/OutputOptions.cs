using System.CommandLine;
using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary>The options that say where a command's result goes, and in which form.</summary>
/// <param name="jsonHelp">The help of <c>--json</c>.</param>
/// <param name="seriesHelp">The help of <c>--series</c>; null for a command without a result over time.</param>
/// <param name="saveHelp">The help of <c>--save</c>; null for a command without a fit, which has no <c>--compact</c> either.</param>
internal sealed class OutputOptions(
    string jsonHelp = "Print one JSON document in place of the text.", string? seriesHelp = null, string? saveHelp = null)
{
    public const string SaveHelp = "Write the fitted model, to forecast or simulate from.";

    /// <summary>The first line of a LaTeX file that pdfLaTeX cannot set. See <see cref="ResultDocument.ToLatex"/>.</summary>
    private const string NeedsXeLatex = "% !TEX program = xelatex";

    private readonly Option<bool> json = Declare.Flag("--json", jsonHelp);

    private readonly Option<string?>? save = saveHelp is null ? null : Declare.Text("--save", "MODEL", saveHelp);

    private readonly Option<string?>? series = seriesHelp is null ? null : Declare.Text("--series", "OUT.csv", seriesHelp);

    private readonly Option<string?> report =
        Declare.Text("--report", "OUT.html", "Write one self-contained page with the tables, the warnings and the charts.");

    private readonly Option<string?> tables = Declare.Parsed(
        "--tables", "OUT.md", "Write the tables for a paper, with the warnings: as Markdown, or as LaTeX or CSV to OUT.tex or OUT.csv.",
        "a file whose name ends in .md, .tex or .csv", path => Format(path) is null ? null : path);

    private readonly Option<bool>? compact = saveHelp is null ? null
        : Declare.Flag("--compact", "Set the estimates as papers do: a column for each series, with errors in brackets and stars.");

    public Option[] All => [.. new Option?[] { json, save, series, report, tables, compact }.OfType<Option>()];

    /// <summary>Checks every output's place before any work is done, and gives the function that delivers the result.</summary>
    /// <param name="line">The command line.</param>
    /// <param name="terminal">Where the result is printed.</param>
    /// <param name="data">The data files, which no output may replace.</param>
    /// <param name="inputs">The other files that the command reads.</param>
    /// <param name="cancellation">Ends the writing of a report.</param>
    public Action<Answer> Prepare(ParseResult line, Terminal terminal, DataOptions data, string[] inputs, CancellationToken cancellation)
    {
        var files = new[] { save, series, report, tables }.OfType<Option<string?>>()
            .ToDictionary(option => option, option => data.PrepareOutput(line, option, inputs));
        Given.RefuseSameFile([.. files.Select(file => ((Option)file.Key, file.Value))]);
        bool isCompact = compact is not null && line.GetValue(compact);
        if (isCompact && line.GetValue(json) && files[report] is null && files[tables] is null)
            line.Refuse([compact!], "to JSON. Leave it out, or add --tables or --report.");
        return Deliver;

        // The warnings go to standard error, and so are left out of the text.
        void Deliver(Answer answer)
        {
            ResultDocument document = isCompact ? answer.Document.Compact() : answer.Document;
            terminal.Output.WriteLine(line.GetValue(json) ? answer.ToJson() : document.WithoutWarnings().ToString().TrimEnd());
            terminal.Warn(document.Warnings);
            if (series is not null)
                files[series]?.Write(answer.WriteSeries!);
            if (save is not null && files[save] is { } modelFile)
                Save(answer.Fit!, modelFile, line.GetValue(save)!, terminal);
            files[report]?.Write(writer => writer.Write(document.ToHtml(cancellation)));
            if (files[tables] is { } tablesFile)
                WriteTables(document, tablesFile, line.GetValue(tables)!, terminal);
        }
    }

    private static void Save(Fit fit, OutputFile file, string path, Terminal terminal)
    {
        file.Write(writer => writer.Write(fit.Model.ToJson()));
        if (!fit.Converged)
            terminal.Warn([$"{path} holds a fit that did not converge. Use it with --start, and not to forecast."]);
    }

    private static void WriteTables(ResultDocument document, OutputFile file, string path, Terminal terminal)
    {
        string text = Format(path)!(document);
        file.Write(writer => writer.Write(text));
        if (text.StartsWith(NeedsXeLatex, StringComparison.Ordinal))
            terminal.Note($"{path} has names that pdflatex cannot set. Use xelatex or lualatex, and a font that has their letters.");
    }

    private static Func<ResultDocument, string>? Format(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".md" => document => document.ToMarkdown(),
        ".tex" => document => document.ToLatex(),
        ".csv" => document => document.ToCsv(),
        _ => null,
    };
}
