using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch audit</c>.</summary>
internal sealed class AuditCommand : ToolCommand
{
    private readonly ModelArgument saved = new();
    private readonly DataOptions dataOptions = new();
    private readonly Option<Method?> method = Declare.Choice<Method>(
        "--method", "The estimator of the refits. Default: the one that the model file names, or else the usual one for its kind.");
    private readonly Option<bool> json = Declare.Flag("--json", "Print one JSON document in place of the text.");

    public AuditCommand()
        : base("audit", "Check that a model is stationary and positive definite and, with data, that it is the maximum.")
    {
        Add(method);
        Add(json);
        saved.AddTo(this);
        dataOptions.AddTo(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch audit paper.json",
        "mgarch audit paper.json prices.csv --returns log --percent",
        "mgarch audit model.json prices.csv --method joint --json",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var model = saved.Load(line);
        Panel? data = dataOptions.HasFiles(line) ? dataOptions.ReadFor(model, line, terminal, cancellation) : null;
        if (data is null)
            line.Refuse([method, .. dataOptions.All], "without data. Name a file after the model, or leave it out.");
        var audit = ProgressBar.While(terminal, progress =>
            data is null ? model.Audit(cancellation) : model.Audit(data, line.GetValue(method), progress, cancellation));

        if (line.GetValue(json))
            Json.Print(terminal.Output, writer => AuditJson.Write(writer, audit, data?.Notes ?? []));
        else
            terminal.Output.WriteLine(audit.Summary().TrimEnd());
        return audit.IsRefuted ? ExitStatus.Untrusted : ExitStatus.Success;
    }
}
