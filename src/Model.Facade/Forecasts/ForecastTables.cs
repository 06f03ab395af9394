using Mgarch.Report;
using static Mgarch.Words;

namespace Mgarch;

/// <summary>The tables of forecasts.</summary>
internal static class ForecastTables
{
    /// <summary>The abridged table sets this many series side by side, and shows about this many steps.</summary>
    private const int MostSideBySide = 3, MostSteps = 24;

    /// <summary>A screen has room for the weights of this many series beside a portfolio's risk.</summary>
    private const int MostWeighted = 4;

    /// <summary>A row for each series and step. The volatility is the square root of the expected conditional variance.</summary>
    public static ResultTable Steps(Forecast forecast)
    {
        string level = Percent(forecast.Level);
        bool hasSpread = HasSpread(forecast);
        string[] spread = hasSpread ? ["Std. error", $"Lower {level}", $"Upper {level}", "Volatility"] : [];
        return new ResultTable(
            Title(forecast),
            ["Series", "Ahead", "Forecast", .. spread],
            forecast.Series.SelectMany((name, i) => forecast.Steps.Select<ForecastStep, Cell[]>(step =>
                [name, Label(step.Step, step.Date), Cell.Number(step.Mean[i]), .. Spread(step, i).Select(Cell.Number)])))
            .GroupedByFirstColumn();

        double?[] Spread(ForecastStep step, int i) => !hasSpread ? []
            : [Root(step.Covariance?[i, i]), step.Lower[i], step.Upper[i], Root(step.ConditionalCovariance?[i, i])];

        static double? Root(double? variance) => variance is { } known ? Math.Sqrt(known) : null;
    }

    /// <summary>
    /// For the HTML page, each forecast above its interval: a row for each step of a few series, or three steps in a row for each of many.
    /// </summary>
    public static ResultTable Abridged(Forecast forecast)
    {
        int horizon = forecast.Steps.Count;
        int[] series = Arrays.Range(0, forecast.Series.Count);
        if (series.Length > MostSideBySide)
        {
            ForecastStep[] three = [.. new[] { 1, Math.Max(horizon / 4, 1), horizon }.Distinct().Select(k => forecast.Steps[k - 1])];
            Cell[][] byStep = Array.ConvertAll(three, step => Column([.. series.Select(i => (step, i))]));
            return new(
                Title(forecast), ["Series", .. three.Select(step => Label(step.Step, step.Date))],
                series.Select<int, Cell[]>(i => [forecast.Series[i], .. byStep.Select(column => column[i])]));
        }
        int every = (horizon + MostSteps - 1) / MostSteps;
        ForecastStep[] shown = [.. forecast.Steps.Where(step => step.Step == 1 || step.Step % every == 0 || step.Step == horizon)];
        Cell[][] bySeries = Array.ConvertAll(series, i => Column([.. shown.Select(step => (step, i))]));
        return new(
            Title(forecast), ["Ahead", .. forecast.Series],
            shown.Select<ForecastStep, Cell[]>((step, k) => [Label(step.Step, step.Date), .. bySeries.Select(column => column[k])]),
            every > 1 ? Invariant($"One step in {every} is shown.") : null);
    }

    /// <summary>A screen has no room for a column of each of many series, and shows their weights in a table of their own.</summary>
    public static Layouts Risk(RiskForecast risk) => new(Risk(risk, risk.Series.Count))
    {
        OnScreen = risk.Series.Count > MostWeighted ? () => [Risk(risk, weighted: 0), Weights(risk)] : null,
    };

    public static ResultTable Simulated(SimulatedForecast forecast)
    {
        string level = Percent(forecast.Level);
        var rows = forecast.Steps[0].OnDate.SelectMany((_, i) =>
            forecast.Steps.Select(step => Row(Label(step.Step, step.Date), step.OnDate[i])).Concat(Sum(i)));
        return new ResultTable(
            $"By simulation: {Method(forecast.Options)}",
            ["Series", "Ahead", .. forecast.Options.Probabilities.Select(Percent), $"VaR {level}", "MC error", $"ES {level}", "MC error"],
            rows).GroupedByFirstColumn();

        Cell[][] Sum(int i) =>
            forecast.Steps is [_, .., { Summed.Count: > 0 } last] ? [Row(Invariant($"sum of {last.Step} steps"), last.Summed[i])] : [];

        static Cell[] Row(string label, SimulatedOutcome outcome) =>
        [
            outcome.Name, label, .. outcome.Quantiles.Select(quantile => Cell.Number(quantile.Value)),
            Cell.Number(outcome.ValueAtRisk.Value), Cell.Number(outcome.ValueAtRisk.Error),
            Cell.Number(outcome.ExpectedShortfall.Value), Cell.Number(outcome.ExpectedShortfall.Error),
        ];
    }

    public static string Method(SimulationOptions options) => Invariant($"{options.Paths} paths from seed {options.Seed}, ")
        + (options.Resample ? "resampling the standardised residuals" : "drawn from the model's distribution");

    /// <summary>A row for each step, with the weights of the first <paramref name="weighted"/> series.</summary>
    private static ResultTable Risk(RiskForecast risk, int weighted)
    {
        string level = Percent(risk.Level);
        return new(
            "Portfolio, on each date alone",
            ["Ahead", "Mean", "Volatility", $"VaR {level}", $"ES {level}", .. risk.Series[..weighted].Select(name => $"weight[{name}]")],
            from step in risk.Steps
            let figures = (double[])[step.Mean, Math.Sqrt(step.Variance), step.ValueAtRisk, step.ExpectedShortfall]
            select (Cell[])[Label(step.Step, step.Date), .. figures.Concat(step.Weights[..weighted]).Select(each => Cell.Number(each))]);
    }

    private static ResultTable Weights(RiskForecast risk)
    {
        PortfolioRisk[] ends = [.. risk.Steps.Where((_, k) => k == 0 || k == risk.Steps.Count - 1)];
        return new(
            "The portfolio's weights", ["Series", .. ends.Select(step => Label(step.Step, step.Date))],
            risk.Series.Select<string, Cell[]>((name, i) => [name, .. ends.Select(step => Cell.Number(step.Weights[i]))]));
    }

    /// <summary>Forecasts and their intervals, all with the same decimals.</summary>
    private static Cell[] Column((ForecastStep Step, int Series)[] entries)
    {
        var figures = Array.ConvertAll(entries, each => each.Step.Covariance is null
            ? (Mean: each.Step.Mean[each.Series], Ends: [])
            : (Mean: each.Step.Mean[each.Series], Ends: new[] { each.Step.Lower[each.Series], each.Step.Upper[each.Series] }));
        string format = Typeset.FormatOf([.. figures.SelectMany(each => each.Ends.OfType<double>().Append(each.Mean))]);
        return Array.ConvertAll(figures, each => Cell.Instead(Typeset.Fixed(each.Mean, format)) with
        {
            Bracketed = each.Ends is [var lower, var upper] ? Cell.Instead($"{End(lower, "−∞")} to {End(upper, "∞")}") : null,
        });

        string End(double? value, string unbounded) => value is null ? unbounded : Typeset.Fixed(value, format);
    }

    private static bool HasSpread(Forecast forecast) => forecast.Steps.Any(step => step.Covariance is not null);

    private static string Title(Forecast forecast) =>
        HasSpread(forecast) ? $"Forecasts and their {Percent(forecast.Level)} intervals" : "Forecasts";

    private static string Label(int step, DateTime? date) => date is { } known ? Panel.Iso(known) : Invariant($"step {step}");
}
