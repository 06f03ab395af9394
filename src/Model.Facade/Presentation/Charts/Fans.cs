namespace Mgarch.Report;

/// <summary>Draws forecasts as fans: those past the end of the data, and those of a holdout.</summary>
internal static class Fans
{
    /// <summary>A forecast's cost grows with the square of its steps, so a long one is not repeated for narrower bands.</summary>
    private const int MostRepeated = 100;

    private static readonly double[] NarrowerLevels = [0.8, 0.5];

    /// <param name="forecast">The forecast.</param>
    /// <param name="outcomes">The data that lead into the fans, if they are known.</param>
    /// <param name="origin">The model that made the forecast, if it is known.</param>
    public static Html OfFuture(Forecast forecast, Panel? outcomes, Func<FittedModel?> origin)
    {
        string lines = outcomes is null ? "The line is the forecast." : "The grey line is the last data, and the blue one the forecast.";
        return Draw("Forecasts", lines, Bands(forecast, origin), outcomes, outcomes?.Rows ?? 0);
    }

    /// <param name="holdout">The holdout.</param>
    /// <param name="outcomes">All the data, the held-out rows included.</param>
    /// <param name="origin">The model at the end of the fitted rows.</param>
    public static Html OfHoldout(Holdout holdout, Panel outcomes, Func<FittedModel?> origin) => Draw(
        "Forecasts of the holdout", "The blue line is the forecast from the end of the fitted rows, and the orange one what happened.",
        Bands(holdout.Forecast, origin), outcomes, outcomes.Rows - holdout.Outcomes.Rows);

    /// <summary>The forecast, and then the same at narrower levels where its model can repeat it.</summary>
    private static Forecast[] Bands(Forecast forecast, Func<FittedModel?> origin)
    {
        try
        {
            if (forecast.Steps.Count > MostRepeated || origin() is not { } model)
                return [forecast];
            var narrower = NarrowerLevels.Where(level => level < forecast.Level)
                .Select(level => model.Forecast(forecast.Steps.Count, level));
            return [forecast, .. narrower.Where(inner => inner.Steps[^1].Mean.Zip(forecast.Steps[^1].Mean).All(Agree))];
        }
        catch (MgarchException)
        {
            // The future values of regressors are not kept with a forecast.
            return [forecast];
        }

        static bool Agree((double A, double B) pair) => Math.Abs(pair.A - pair.B) <= 1e-8 * Math.Abs(pair.B);
    }

    private static string Key(Forecast[] bands) => bands switch
    {
        [] => "",
        [var only] => $" The band is the {Words.Percent(only.Level)} interval; the uncertainty about the parameters is left out.",
        _ => $" The bands are the {Words.List([.. bands.Reverse().Select(band => Words.Percent(band.Level))])} intervals; "
            + "the uncertainty about the parameters is left out.",
    };

    /// <summary>The rows of the outcomes before <paramref name="origin"/> lead into the fan, and later rows are drawn over it.</summary>
    private static Html Draw(string title, string lines, Forecast[] forecasts, Panel? outcomes, int origin)
    {
        var (names, steps) = (forecasts[0].Series, forecasts[0].Steps);
        Forecast[] bands = steps[0].Covariance is null ? [] : forecasts;
        int past = Math.Min(origin, Math.Max(2 * steps.Count, 30)), first = origin - past, count = Figures.Charted(names.Count);
        var size = count switch { 1 => new Size(1, 220), 2 or 4 => new Size(2, 170), 3 => new Size(3, 170), _ => Figures.Wide(count) };
        DateTime[] dates = [.. (outcomes?.Dates ?? []).Skip(first).Take(past), .. steps.Select(step => step.Date).OfType<DateTime>()];
        var time = outcomes is null && dates.Length < 2
            ? Axis.Steps(steps.Count, size.Width)
            : Axis.Time(dates, past + steps.Count, (outcomes?.FirstRow ?? 1) + first, size.Width);
        return Figures.Draw(title, lines + Key(bands) + Figures.Omitted(names.Count), size, names.Take(count).Select(Fan));

        Html Fan(string name, int i)
        {
            ValueArray<double> y = outcomes?.Columns[i] ?? [];
            Point[] last = origin > 0 ? [new(past - 1, y[origin - 1])] : [];
            Point[] history = [.. Trace.Of(y[first..origin], size.Width).Points, .. last];
            Point[] actual = Ahead(y[origin..]), mean = Ahead(steps.Select(step => step.Mean[i]));
            var ends = Array.ConvertAll(bands, band => (
                Lower: Ahead(band.Steps.Select(step => step.Lower[i] ?? double.MinValue)),
                Upper: Ahead(band.Steps.Select(step => step.Upper[i] ?? double.MaxValue))));
            var shown = ends.SelectMany(end => end.Lower.Concat(end.Upper)).Concat([.. history, .. actual, .. mean])
                .Select(point => point.Y);
            var chart = new Chart(size, time, Axis.Around(shown.Where(value => Math.Abs(value) < double.MaxValue), size.Ticks));
            foreach (var (lower, upper) in ends)
                chart.Band(lower, upper);
            chart.Line("past", history).Line("point", mean);
            return (actual.Length > 0 ? chart.Line("outcome", [.. last, .. actual]) : chart).Titled(name, title);
        }

        // Half a step before the first gives even a single step some width.
        Point[] Ahead(IEnumerable<double> values) =>
        [
            .. Trace.Of([.. values], size.Width).Points.SelectMany<Point, Point>(point =>
                steps.Count == 1 ? [new(past - 0.5, point.Y), new(past, point.Y)] : [new(past + point.X, point.Y)]),
        ];
    }
}
