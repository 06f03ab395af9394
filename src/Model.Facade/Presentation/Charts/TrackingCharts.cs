namespace Mgarch.Report;

/// <summary>Draws a tracked coefficient, and the volatility of the noise around the regression.</summary>
internal static class TrackingCharts
{
    public static Html Draw(Tracking fit)
    {
        Size size = Figures.Wide(1);
        var time = Axis.Time(fit.Data, size.Width);
        Point[] lower = [.. Path(point => point.Lower).Minima], upper = [.. Path(point => point.Upper).Maxima];
        Chart coefficient = new Chart(size, time, Axis.Around(lower.Concat(upper).Select(point => point.Y), size.Ticks))
            .Band(lower, upper).Line("line", Path(point => point.Coefficient).Points);
        Chart noise = Figures.Line(size, time, Path(point => Math.Sqrt(point.NoiseVariance)), 0);
        return Figures.Draw(
            "The filtered path",
            $"Each date uses the data up to that date. The band is the {Words.Percent(fit.Options.Level)} interval.", size,
            [coefficient.Titled($"The coefficient of {fit.Data.Names[1]}", "Path"), noise.Titled("Volatility of the noise", "Path")]);

        Trace Path(Func<TrackedPoint, double> figure) => Trace.Of(fit.Path.Map(figure), size.Width);
    }
}
