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
    private readonly OutputOptions outputs = new();

    public DescribeCommand()
        : base("describe", "Print summary statistics, correlations and tests.")
    {
        dataOptions.AddTo(this);
        foreach (var option in weights.All.Concat([spatialLags, testLags, trend, .. outputs.All]))
            Add(option);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch describe prices.csv --returns log --percent",
        "mgarch describe wind.csv --locations stations.csv --test-lags 7",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var deliver = outputs.Prepare(line, terminal, dataOptions, weights.Inputs(line), cancellation);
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

        deliver(new(description.ToDocument(), description.ToJson));
        return ExitStatus.Success;
    }
}
