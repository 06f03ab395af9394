using System.Globalization;

namespace Mgarch.Report;

/// <summary>Draws a backtest's outcomes against their forecasts of one step ahead.</summary>
internal static class BacktestCharts
{
    public static Html Draw(Backtest backtest)
    {
        BacktestForecast[] forecasts = [.. backtest.Forecasts.Where(each => each.Forecast.Step == 1)];
        string level = Words.Percent(backtest.Options.Level);
        int count = Figures.Charted(backtest.Series.Count);
        Size size = Figures.Wide(count), wide = Figures.Wide(1);
        Html intervals = Figures.Draw(
            "Outcomes and their intervals",
            $"The band is the {level} interval one step ahead. An orange dot is an outcome outside it."
                + Figures.Omitted(backtest.Series.Count),
            size,
            backtest.Series.Take(count).Select((name, i) =>
                Against(forecasts, size, each => (each.Outcome[i], each.Forecast.Lower[i], each.Forecast.Upper[i]))
                    .Titled(name, "Intervals")));
        if (backtest.Options.Portfolio is null)
            return intervals;
        Chart risk = Against(forecasts, wide, each => (each.PortfolioOutcome!.Value, -each.Risk!.ValueAtRisk, null));
        Html portfolio = Figures.Draw(
            "The portfolio and its value at risk", $"The band ends at minus the {level} value at risk. An orange dot is a greater loss.",
            wide, [risk.Titled("Portfolio", "Value at risk")]);
        return $"{intervals}{portfolio}";
    }

    /// <summary>The outcomes as a line within their band. An end of the band that is null runs to the edge of the chart.</summary>
    private static Chart Against(
        BacktestForecast[] forecasts, Size size, Func<BacktestForecast, (double Outcome, double? Lower, double? Upper)> read)
    {
        var rows = Array.ConvertAll(forecasts, each => read(each));
        Trace outcomes = Trace.Of([.. rows.Select(row => row.Outcome)], size.Width);
        Point[] lower = [.. Trace.Of([.. rows.Select(row => row.Lower ?? double.MinValue)], size.Width).Minima];
        Point[] upper = [.. Trace.Of([.. rows.Select(row => row.Upper ?? double.MaxValue)], size.Width).Maxima];
        var violations = from row in rows.Index()
                         where row.Item.Outcome < row.Item.Lower || row.Item.Outcome > row.Item.Upper
                         select new Point(row.Index, row.Item.Outcome);
        var shown = outcomes.Points.Concat(lower).Concat(upper).Select(point => point.Y).Where(value => Math.Abs(value) < double.MaxValue);
        return new Chart(size, Time(forecasts, size.Width), Axis.Around(shown, size.Ticks))
            .Band(lower, upper).Line("line", outcomes.Points).Dots("violations", violations);
    }

    /// <summary>A failed window leaves rows out, so each tick takes the label of the forecast that stands there.</summary>
    private static Axis Time(BacktestForecast[] forecasts, int pixels)
    {
        if (forecasts[0].Forecast.Date is not null)
            return Axis.Time([.. forecasts.Select(each => each.Forecast.Date).OfType<DateTime>()], forecasts.Length, 1, pixels);
        int firstRow = int.TryParse(forecasts[0].Target, CultureInfo.InvariantCulture, out int row) ? row : 1;
        Axis axis = Axis.Time([], forecasts.Length, firstRow, pixels);
        var ticks = axis.Ticks.Where(tick => tick.At < forecasts.Length).Select(tick => (tick.At, $"row {forecasts[(int)tick.At].Target}"));
        return axis with { Ticks = [.. ticks] };
    }
}
