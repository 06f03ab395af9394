using System.Globalization;
using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary>A backtest's forecasts beside their outcomes, one row for each origin and step.</summary>
internal static class BacktestCsv
{
    public static void Write(TextWriter writer, Backtest backtest, CancellationToken cancellation)
    {
        var columns = Columns(backtest);
        string target = backtest.Forecasts[0].Forecast.Date is null ? "row" : "date";
        CsvOutput.Write(writer, [target, "origin", "step", "window", "status", .. columns.Select(column => column.Name)], []);

        // Unlike the names in the header, no cell below can need quotes.
        foreach (var forecast in backtest.Forecasts)
        {
            cancellation.ThrowIfCancellationRequested();
            string?[] cells =
            [
                forecast.Target, forecast.Origin, Text(forecast.Forecast.Step), Text(forecast.Window + 1),
                Spelling.Of(backtest.Windows[forecast.Window].Status), .. columns.Select(column => Text(column.Value(forecast))),
            ];
            writer.Write(string.Join(',', cells) + "\n");
        }

        static string? Text(double? value) => value?.ToString(CultureInfo.InvariantCulture);
    }

    private static Column[] Columns(Backtest backtest)
    {
        var names = backtest.Series;
        Column[] series =
        [
            .. Each("outcome", (f, i) => f.Outcome[i]),
            .. Each("mean", (f, i) => f.Forecast.Mean[i]),
            .. Each("lower", (f, i) => f.Forecast.Lower[i]),
            .. Each("upper", (f, i) => f.Forecast.Upper[i]),
            .. Each("variance", (f, i) => f.Forecast.Covariance![i, i]),
            .. Enumerable.Range(0, names.Count).SelectMany(
                j => Enumerable.Range(j + 1, names.Count - j - 1),
                (j, i) => new Column($"covariance[{names[i]},{names[j]}]", f => f.Forecast.Covariance![i, j])),
        ];
        return backtest.Options.Portfolio is null ? series :
        [
            .. series,
            .. Each("weight", (f, i) => f.Risk!.Weights[i]),
            new("portfolioOutcome", f => f.PortfolioOutcome),
            new("portfolioMean", f => f.Risk!.Mean),
            new("portfolioVariance", f => f.Risk!.Variance),
            new("valueAtRisk", f => f.Risk!.ValueAtRisk),
            new("expectedShortfall", f => f.Risk!.ExpectedShortfall),
        ];

        IEnumerable<Column> Each(string figure, Func<BacktestForecast, int, double?> value) =>
            names.Select((name, i) => new Column($"{figure}[{name}]", f => value(f, i)));
    }

    private sealed record Column(string Name, Func<BacktestForecast, double?> Value);
}
