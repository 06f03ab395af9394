using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch simulate</c>.</summary>
internal sealed class SimulateCommand : ToolCommand
{
    private readonly SavedModelOptions saved = new();
    private readonly Option<int?> rows = Declare.Count("--rows", "T", 1, "The length of the path. Default: 1000.");
    private readonly Option<long?> seed = SimulationOption.Seed("A seed gives the same path on every platform. Default: 1.");

    public SimulateCommand()
        : base("simulate", "Print a random path from a saved model, as CSV.")
    {
        Add(rows);
        Add(seed);
        saved.AddTo(this);
    }

    public override IReadOnlyList<string> Examples => ["mgarch simulate model.json --rows 500 --seed 7 > path.csv"];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var model = saved.Load(line);
        var future = saved.Future(line, terminal, model);
        var path = saved.Ahead(line, terminal, progress =>
            model.Simulate(line.GetValue(rows) ?? 1000, line.GetValue(seed) ?? 1, future, progress, cancellation));
        path.WriteCsv(terminal.Output, cancellation);
        return ExitStatus.Success;
    }
}
