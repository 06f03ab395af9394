using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch audit</c>.</summary>
internal sealed class AuditCommand : ToolCommand
{
    private readonly ModelArgument saved = new();
    private readonly DataOptions dataOptions = new();
    private readonly Option<Method?> method = Declare.Choice<Method>(
        "--method", "The estimator of the refits. Default: the one that the model file names, or else the usual one for its kind.");
    private readonly Option<BekkMaximum?> maximum = Shared.Maximum();
    private readonly OutputOptions outputs = new();

    public AuditCommand()
        : base("audit", "Check a model and its printed table and, with data, find the conventions under which it is the maximum.")
    {
        Add(method);
        Add(maximum);
        Array.ForEach(outputs.All, Add);
        saved.AddTo(this);
        dataOptions.AddForSavedModel(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch audit paper.json",
        "mgarch audit paper.json prices.csv --returns log --percent --report audit.html",
        "mgarch audit model.json prices.csv --method joint --json",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var model = saved.Load(line);
        var deliver = outputs.Prepare(line, terminal, dataOptions, [saved.Path(line)], cancellation);
        Panel? data = dataOptions.HasFiles(line) ? dataOptions.ReadFor(model, line, terminal, cancellation) : null;
        if (data is null)
            line.Refuse([method, maximum, .. dataOptions.All], "without data. Name a file after the model, or leave it out.");
        Shared.RefuseMaximum(line, maximum, model);
        var audit = ProgressBar.While(terminal, progress => data is null
            ? model.Audit(cancellation)
            : model.AuditAgainst(line.GetValue(maximum) ?? default, data, line.GetValue(method), progress, cancellation));

        deliver(new(audit.ToDocument(), audit.ToJson));
        return audit.IsRefuted ? ExitStatus.Untrusted : ExitStatus.Success;
    }
}
