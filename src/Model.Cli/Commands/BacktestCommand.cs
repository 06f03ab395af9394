using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch backtest</c>.</summary>
internal sealed class BacktestCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly ModelOptions modelOptions = new();
    private readonly Option<int?> window = Declare.Count("--window", "N", 1, "The rows that each fit sees. Default: half of them.");
    private readonly Option<bool> expanding = Declare.Flag("--expanding", "Start every window at the first row, in place of rolling.");
    private readonly Option<int?> refitEvery =
        Declare.Count("--refit-every", "K", 1, "The rows between refits, over which the parameters are fixed. Default: 20.");
    private readonly Option<int?> horizon = Declare.Count("--horizon", "H", 1, "The number of dates ahead of each row. Default: 1.");
    private readonly Option<double?> level = Shared.Level();
    private readonly Option<Portfolio?> portfolio = PortfolioOption.Create("Forecast and test a portfolio's value at risk");
    private readonly SimulationOption simulation = new(withQuantiles: false);
    private readonly OutputOptions outputs = new(
        "Print one JSON document, with every window, in place of the text.", seriesHelp: "Write every forecast beside its outcome.");

    public BacktestCommand()
        : base("backtest", "Refit on a moving window, forecast from each row, and score the forecasts.")
    {
        foreach (var option in (Option[])[window, expanding, refitEvery, horizon, level, portfolio, .. simulation.All, .. outputs.All])
            Add(option);
        dataOptions.AddTo(this);
        modelOptions.AddTo(this);

        // Refits compute no standard errors.
        Options.Remove(Options.Single(option => option.Name == "--errors"));
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch backtest prices.csv --returns log --percent --portfolio equal --level 0.99",
        "mgarch backtest returns.csv --variance dbekk --window 1000 --refit-every 50 --horizon 5 --series forecasts.csv",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var deliver = outputs.Prepare(line, terminal, dataOptions, modelOptions.Mean.Inputs(line), cancellation);
        var data = dataOptions.Read(line, terminal, cancellation, modelOptions.Regressors(line), inWindows: true);
        var (model, estimator) = modelOptions.Choose(line, terminal, data);
        var defaults = new BacktestOptions();
        var options = new BacktestOptions
        {
            Window = line.GetValue(window),
            Expanding = line.GetValue(expanding),
            RefitEvery = line.GetValue(refitEvery) ?? defaults.RefitEvery,
            Horizon = line.GetValue(horizon) ?? defaults.Horizon,
            Level = line.GetValue(level) ?? defaults.Level,
            Portfolio = line.GetValue(portfolio),
            Simulation = simulation.Choose(line),
            Fit = estimator,
        };
        var backtest = ProgressBar.While(terminal, progress => model.Backtest(data, options, progress, cancellation));

        deliver(new(backtest.ToDocument(), backtest.ToJson) { WriteSeries = writer => backtest.WriteCsv(writer, cancellation) });
        return backtest.IsTrusted ? ExitStatus.Success : ExitStatus.Untrusted;
    }
}
