namespace Mgarch.Report;

/// <summary>Draws the autocorrelations and the quantiles of the standardised residuals.</summary>
internal static class ResidualCharts
{
    /// <summary>Up to this many series, each has a row of its three charts. Above it, each kind of chart has a figure.</summary>
    private const int MostRows = 6;

    private const string Bars = "Without autocorrelation, 95% of the bars stay in the band; those that leave it are orange.";

    public static Html Draw(FitDiagnostics diagnostics, Distribution errors)
    {
        var (z, names) = (diagnostics.Residuals, diagnostics.Residuals.Names);
        int count = Figures.Charted(names.Count);
        string omitted = Figures.Omitted(names.Count);
        int lags = Math.Min(Math.Max(diagnostics.Series.Max(s => s.Acf.Count), Math.Min(20, z.Rows / 4)), z.Rows - 1);
        double[][] levels = [.. z.Columns.Take(count).Select(y => Acf(y, lags))];
        double[][] squares = [.. z.Columns.Take(count).Select(y => Acf(y.Select(e => e * e), lags))];
        double[][] expected = Quantiles.OfEach(errors, z, count);
        double bound = 1.96 / Math.Sqrt(z.Rows);
        double reach = 1.1 * levels.Concat(squares).SelectMany(acf => acf).Select(Math.Abs).Append(1.5 * bound).Max();
        var size = count <= MostRows ? new Size(3, count == 1 ? 170 : 125) : new Size(count <= 12 ? 4 : 5, 95);
        string points = $"A Q-Q plot sets the sorted residuals against the {errors.Description} distribution's "
            + "quantiles, which run across; ends that bend away from the dashed line show heavier or lighter tails.";

        Html Levels(int i, string title) => Correlogram(size, levels[i], bound, reach).Titled(title, "Autocorrelations");
        Html Squares(int i, string title) => Correlogram(size, squares[i], bound, reach).Titled(title, "Autocorrelations of the squares");
        Html QQ(int i, string title) => QuantilePlot(size, expected[i], z.Columns[i]).Titled(title, "Q-Q plot");
        var series = Enumerable.Range(0, count);
        if (count <= MostRows)
        {
            names = [.. names.Select(name => Words.Short(name, 26))];
            return Figures.Draw("Autocorrelations by lag, and Q-Q plots", $"{Bars} {points}", size, series.SelectMany<int, Html>(i =>
                [Levels(i, $"{names[i]}: ACF"), Squares(i, $"{names[i]}: ACF of squares"), QQ(i, $"{names[i]}: Q-Q plot")]));
        }
        return $"""
            {Figures.Draw("Autocorrelations by lag", Bars + omitted, size, series.Select(i => Levels(i, names[i])))}
            {Figures.Draw("Autocorrelations of the squares", Bars + omitted, size, series.Select(i => Squares(i, names[i])))}
            {Figures.Draw("Q-Q plots", points + omitted, size, series.Select(i => QQ(i, names[i])))}
            """;
    }

    /// <summary>The diagnostics hold no autocorrelations of the squares, and only as many of the levels as they test.</summary>
    private static double[] Acf(IEnumerable<double> values, int lags) => [.. Core.Correlogram.Acf([.. values], lags)];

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
}
