using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>The standardised residuals: their tests, autocorrelations and quantiles.</summary>
internal static class ResidualSection
{
    /// <summary>Up to this many series, each has a row of its three charts. Above it, each kind of chart has a figure.</summary>
    private const int MostRows = 6;

    private const string Bars = "Without autocorrelation, 95% of the bars stay in the band; those that leave it are orange.";

    public static Html Of(Subject subject) => $"""
        <p class=intro>Each residual is divided by its conditional standard deviation. If the model is right, neither these nor their
        squares are autocorrelated, and they follow the {subject.Fit.Form.Distribution.Description} distribution.</p>
        {Charts(subject)}{TestTable.OfResiduals(subject.Diagnostics)}
        {Joint(subject.Diagnostics)}
        """;

    private static Html Charts(Subject subject)
    {
        var (z, names, count) = (subject.Diagnostics.Residuals, subject.Names, subject.Charted);
        int lags = Math.Min(Math.Max(subject.Diagnostics.Series.Max(s => s.Acf.Count), Math.Min(20, z.Rows / 4)), z.Rows - 1);
        double[][] levels = [.. z.Columns.Take(count).Select(y => Acf(y, lags))];
        double[][] squares = [.. z.Columns.Take(count).Select(y => Acf(y.Select(e => e * e), lags))];
        double[][] expected = Quantiles.OfEach(subject.Fit.Form.Distribution, z, count);
        double bound = 1.96 / Math.Sqrt(z.Rows);
        double reach = 1.1 * levels.Concat(squares).SelectMany(acf => acf).Select(Math.Abs).Append(1.5 * bound).Max();
        var size = count <= MostRows ? new Size(3, count == 1 ? 170 : 125) : new Size(count <= 12 ? 4 : 5, 95);
        string points = $"A Q-Q plot sets the sorted residuals against the {subject.Fit.Form.Distribution.Description} distribution's "
            + "quantiles, which run across; ends that bend away from the dashed line show heavier or lighter tails.";

        Html Levels(int i, string title) => Correlogram(size, levels[i], bound, reach).Titled(title, "Autocorrelations");
        Html Squares(int i, string title) => Correlogram(size, squares[i], bound, reach).Titled(title, "Autocorrelations of the squares");
        Html QQ(int i, string title) => QuantilePlot(size, expected[i], z.Columns[i]).Titled(title, "Q-Q plot");
        var series = Enumerable.Range(0, count);
        if (count <= MostRows)
        {
            names = [.. names.Select(name => Words.Short(name, 26))];
            return Figures.Of("Autocorrelations by lag, and Q-Q plots", $"{Bars} {points}", size, series.SelectMany<int, Html>(i =>
                [Levels(i, $"{names[i]}: ACF"), Squares(i, $"{names[i]}: ACF of squares"), QQ(i, $"{names[i]}: Q-Q plot")]));
        }
        return $"""
            {Figures.Of("Autocorrelations by lag", Bars + subject.Omitted, size, series.Select(i => Levels(i, names[i])))}
            {Figures.Of("Autocorrelations of the squares", Bars + subject.Omitted, size, series.Select(i => Squares(i, names[i])))}
            {Figures.Of("Q-Q plots", points + subject.Omitted, size, series.Select(i => QQ(i, names[i])))}
            """;
    }

    /// <summary>The diagnostics hold no autocorrelations of the squares, and only as many of the levels as they test.</summary>
    private static double[] Acf(IEnumerable<double> values, int lags)
    {
        double[] y = [.. values];
        double mean = y.Average(), total = Sum(0);
        return [.. Enumerable.Range(1, lags).Select(lag => total > 0 ? Sum(lag) / total : 0)];

        double Sum(int lag)
        {
            double sum = 0;
            for (int t = lag; t < y.Length; t++)
                sum += (y[t] - mean) * (y[t - lag] - mean);
            return sum;
        }
    }

    private static Chart Correlogram(Size size, double[] acf, double bound, double reach)
    {
        double end = acf.Length + 0.9;
        Point[] bars = [.. acf.Select((r, k) => new Point(k + 1, r))];
        return new Chart(size, Axis.Between(0.01, end, 5, finest: 1), Axis.Between(-reach, reach, size.Ticks))
            .Band([new(0, -bound), new(end, -bound)], [new(0, bound), new(end, bound)])
            .Bars("inside", bars.Where(bar => Math.Abs(bar.Y) <= bound))
            .Bars("outside", bars.Where(bar => Math.Abs(bar.Y) > bound));
    }

    private static Chart QuantilePlot(Size size, double[] expected, ValueArray<double> residuals)
    {
        double[] sorted = [.. residuals.Order()];
        double first = expected[0], last = expected[^1];
        return new Chart(size, Axis.Around([first, last], 5), Axis.Around([sorted[0], sorted[^1], first, last], size.Ticks))
            .Dots("dots", expected.Zip(sorted, (x, y) => new Point(x, y)))
            .Line("guide", [new(first, first), new(last, last)]);
    }

    private static Html? Joint(FitDiagnostics diagnostics)
    {
        (string Name, TestResult? Test)[] tests =
        [
            ("No auto- or cross-correlation (Hosking's portmanteau)", diagnostics.Portmanteau),
            ("Constant correlation (Engle and Sheppard)", diagnostics.ConstantCorrelation),
        ];
        string scope = diagnostics.ConstantCorrelation is null ? ""
            : "The test of constant correlation uses the fitted variances alone, so it does not say whether the model captures a change.";
        string scaling = diagnostics.Portmanteau is { Scale: not 1 and var scale }
            ? $"To allow for the fit, the portmanteau's statistic is divided by {Fixed(scale, "F3")} for its p-value."
            : "";
        return tests.All(row => row.Test is null) ? null : Tables.Of(
            $"<b>Joint tests.</b> {scope} {scaling} {TestTable.Cautions(tests.Select(row => row.Test))}",
            Tables.Cells("Hypothesis", "Statistic", "Lags", "Degrees of freedom", "P-value"),
            from row in tests
            let test = row.Test
            where test is not null
            select Tables.Cells(row.Name, Fixed(test.Statistic), Fixed(test.Lags, "F0"), Fixed(test.DegreesOfFreedom, "F0"))
                .Append(TestTable.Marked(test)));
    }
}
