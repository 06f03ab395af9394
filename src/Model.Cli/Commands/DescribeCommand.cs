using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch describe</c>.</summary>
internal sealed class DescribeCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly WeightOptions weights = new();
    private readonly Option<int?> testLags = Shared.TestLags();
    private readonly Option<int?> spatialLags =
        Declare.Count("--spatial-lags", "L", 1, "The highest spatial order of the space-time correlations. Default: 1.");
    private readonly Option<Trend?> trend = Declare.Choice<Trend>("--trend", "The deterministic terms of the ADF test. Default: constant.");
    private readonly TablesOption tables = new();
    private readonly Option<bool> json = Declare.Flag("--json", "Print one JSON document in place of the tables.");

    public DescribeCommand()
        : base("describe", "Print summary statistics, correlations and tests.")
    {
        dataOptions.AddTo(this);
        foreach (var option in weights.All.Concat([spatialLags, testLags, trend, tables.Option, json]))
            Add(option);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch describe prices.csv --returns log --percent",
        "mgarch describe wind.csv --locations stations.csv --test-lags 7",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var tablesFile = dataOptions.PrepareOutput(line, tables.Option, weights.Inputs(line));
        var data = dataOptions.Read(line, terminal, cancellation);
        int orders = line.GetValue(spatialLags) ?? 1;
        var options = new DescribeOptions
        {
            Lags = line.GetValue(testLags),
            Trend = line.GetValue(trend) ?? Trend.Constant,
            Weights = weights.All.Append(spatialLags).Any(line.Has) ? weights.Choose(line, terminal, orders) : null,
            SpatialLags = orders,
        };
        var description = data.Describe(options, cancellation);

        if (line.GetValue(json))
            terminal.Output.WriteLine(description.ToJson());
        else
            terminal.Output.WriteLine(description.Summary().TrimEnd());
        terminal.Warn(description.Warnings);
        tables.Write(line, tablesFile, description.Tables);
        return ExitStatus.Success;
    }
}
