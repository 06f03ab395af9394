using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>The fitted volatilities and correlations over time.</summary>
internal static class CovarianceSection
{
    public static Html Volatility(Subject subject, CovariancePaths paths)
    {
        if (subject.Fit.Form.Covariance.Memory == 0 && subject.Fit.Form.Covariance.UnconditionalCovariance is { } constant)
        {
            return Tables.Of(
                $"<b>Standard deviations of the errors.</b> The model holds them constant.",
                Tables.Cells("Series", "Std. dev."),
                subject.Names.Select((name, i) => new[] { Html.Text(name), Html.Figure(Math.Sqrt(constant[i, i])) }));
        }
        var size = Figures.Wide(subject.Charted);
        var time = Axis.Time(subject.Fit.Residuals, size.Width);
        return Figures.Of(
            "Conditional standard deviations", $"For one period, in the units of the series as modelled.{subject.Omitted}", size,
            paths.Volatilities.Select((trace, i) => Figures.Line(size, time, trace, 0).Titled(subject.Names[i], "Volatility")));
    }

    public static Html Correlation(Subject subject, CovariancePaths paths)
    {
        var names = subject.Names;
        Html? lines = !paths.CorrelationsMove ? null : paths.Pairs.Length > 0 ? EachPair(subject, paths) : AllPairs(subject, paths);
        Html map = HeatMap.Of(
            Html.Text(paths.CorrelationsMove ? "Conditional correlations, averaged over time" : "Correlations of the errors"),
            paths.CorrelationsMove ? "" : "The model holds them constant.",
            names[1..], names[..^1], (i, j) => j <= i ? new(paths.Average[i + 1, j]) : null);
        string only = $"The correlation of {names[0]} and {names[1]} "
            + $"{(paths.CorrelationsMove ? "averages" : "is constant, at")} {Number(paths.Average[1, 0])}.";
        return $"{lines}{(names.Count > 2 ? map : $"<p>{only}</p>\n")}";
    }

    private static Html EachPair(Subject subject, CovariancePaths paths)
    {
        var (names, size) = (subject.Names, Figures.Wide(paths.Pairs.Length));
        var time = Axis.Time(subject.Fit.Residuals, size.Width);
        int room = size.Width / 15;
        var scale = Axis.Around(paths.Pairs.SelectMany(trace => trace.Points).Select(point => point.Y), size.Ticks);
        return Figures.Of("Conditional correlations", "The dashed line is the average over time.", size,
            from j in Enumerable.Range(0, names.Count)
            from i in Enumerable.Range(j + 1, names.Count - j - 1)
            select new Chart(size, time, scale).Line("line", paths.Pairs[CovariancePaths.Pair(i, j)].Points)
                .Level("guide", paths.Average[i, j]).Titled($"{Words.Short(names[j], room)} and {Words.Short(names[i], room)}", "Correlation"));
    }

    private static Html AllPairs(Subject subject, CovariancePaths paths)
    {
        var (n, size) = (subject.Names.Count, Figures.Wide(1));
        var scale = Axis.Around(paths.Low.Minima.Concat(paths.High.Maxima).Concat(paths.Mean.Points).Select(point => point.Y), size.Ticks);
        var chart = new Chart(size, Axis.Time(subject.Fit.Residuals, size.Width), scale)
            .Band(paths.Low.Minima, paths.High.Maxima).Line("line", paths.Mean.Points);
        return Figures.Of(
            "Conditional correlations", "The line is the mean over all pairs, and the band holds the middle 80% of the pairs.", size,
            [chart.Titled(Words.Count(n * (n - 1) / 2, "pair"), "Correlation")]);
    }
}
