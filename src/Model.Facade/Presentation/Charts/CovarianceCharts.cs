using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>Draws the fitted volatilities and correlations over time.</summary>
internal static class CovarianceCharts
{
    public static Html Volatility(Fit fit, CovariancePaths paths)
    {
        var size = Figures.Wide(paths.Volatilities.Length);
        var time = Axis.Time(fit.Residuals, size.Width);
        return Figures.Draw(
            "Conditional standard deviations",
            $"For one period, in the units of the series as modelled.{Figures.Omitted(fit.Series.Count)}", size,
            paths.Volatilities.Select((trace, i) => Figures.Line(size, time, trace, 0).Titled(fit.Series[i], "Volatility")));
    }

    public static Html Correlation(Fit fit, CovariancePaths paths)
    {
        var names = fit.Series;
        Html? lines = !paths.CorrelationsMove ? null : paths.Pairs.Length > 0 ? EachPair(fit, paths) : AllPairs(fit, paths);
        Html map = HeatMap.Draw(
            Html.Text(paths.CorrelationsMove ? "Conditional correlations, averaged over time" : "Correlations of the errors"),
            paths.CorrelationsMove ? "" : "The model holds them constant.",
            names[1..], names[..^1], (i, j) => j <= i ? new(paths.Average[i + 1, j]) : null);
        string only = $"The correlation of {names[0]} and {names[1]} "
            + $"{(paths.CorrelationsMove ? "averages" : "is constant, at")} {Number(paths.Average[1, 0])}.";
        return $"{lines}{(names.Count > 2 ? map : $"<p>{only}</p>\n")}";
    }

    private static Html EachPair(Fit fit, CovariancePaths paths)
    {
        var (names, size) = (fit.Series, Figures.Wide(paths.Pairs.Length));
        var time = Axis.Time(fit.Residuals, size.Width);
        int room = size.Width / 15;
        var scale = Axis.Around(paths.Pairs.SelectMany(trace => trace.Points).Select(point => point.Y), size.Ticks);
        return Figures.Draw("Conditional correlations", "The dashed line is the average over time.", size,
            from j in Enumerable.Range(0, names.Count)
            from i in Enumerable.Range(j + 1, names.Count - j - 1)
            select new Chart(size, time, scale).Line("line", paths.Pairs[CovariancePaths.Pair(i, j)].Points)
                .Level("guide", paths.Average[i, j])
                .Titled($"{Words.Short(names[j], room)} and {Words.Short(names[i], room)}", "Correlation"));
    }

    private static Html AllPairs(Fit fit, CovariancePaths paths)
    {
        var (n, size) = (fit.Series.Count, Figures.Wide(1));
        var scale = Axis.Around(paths.Low.Minima.Concat(paths.High.Maxima).Concat(paths.Mean.Points).Select(point => point.Y), size.Ticks);
        var chart = new Chart(size, Axis.Time(fit.Residuals, size.Width), scale)
            .Band(paths.Low.Minima, paths.High.Maxima).Line("line", paths.Mean.Points);
        return Figures.Draw(
            "Conditional correlations", "The line is the mean over all pairs, and the band holds the middle 80% of the pairs.", size,
            [chart.Titled(Words.Count(n * (n - 1) / 2, "pair"), "Correlation")]);
    }
}
