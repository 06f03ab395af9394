using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch template</c>.</summary>
internal sealed class TemplateCommand : ToolCommand
{
    private readonly Option<string[]?> columns = Declare.Names("--columns", "The names of the series.");
    private readonly ModelOptions modelOptions = new();

    public TemplateCommand()
        : base("template", "Print a commented model file with a blank for each value, to fill in from a paper.")
    {
        Add(columns);
        modelOptions.AddModelTo(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch template --columns DAX,FTSE --variance bekk > paper.json",
        "mgarch template --columns BBNI,BBRI,BMRI --mean var --variance dcc --distribution t > paper.json",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        if (line.GetValue(columns) is not [_, ..] series)
            throw new UsageException($"Name the series, as in --columns DAX,FTSE. {line.SeeHelp()}");
        string[] names = [.. series.Union(modelOptions.Regressors(line).For(series), StringComparer.OrdinalIgnoreCase)];

        // The options read only the names of the data.
        var (model, _) = modelOptions.Choose(line, terminal, new(names, [.. names.Select(_ => ValueArray.Create(0.0))]));
        terminal.Output.Write(model.BlankFile(names));
        return ExitStatus.Success;
    }
}
