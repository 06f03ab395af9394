using System.CommandLine;
using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary><c>--tables</c>, whose file's ending chooses the format.</summary>
internal sealed class TablesOption
{
    public Option<string?> Option { get; } = Declare.Parsed(
        "--tables", "OUT.md", "Write the tables for a paper: as Markdown, or as LaTeX or CSV to OUT.tex or OUT.csv.",
        "a file whose name ends in .md, .tex or .csv", path => Format(path) is null ? null : path);

    public void Write(ParseResult line, OutputFile? file, Func<IEnumerable<ResultTable>> tables) => file?.Write(writer =>
        writer.Write(string.Join('\n', tables().Select(Format(line.GetValue(Option)!)!))));

    private static Func<ResultTable, string>? Format(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".md" => table => table.ToMarkdown(),
        ".tex" => table => table.ToLatex(),
        ".csv" => table => Title(table) + table.ToCsv(),
        _ => null,
    };

    /// <summary>A CSV file holds several tables, so each stands under its title.</summary>
    private static string Title(ResultTable table)
    {
        using var line = new StringWriter();
        CsvOutput.Write(line, [table.Title], []);
        return line.ToString();
    }
}
