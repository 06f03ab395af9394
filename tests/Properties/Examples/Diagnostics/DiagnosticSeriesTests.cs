using static Mgarch.Properties.DiagnosticSample;

namespace Mgarch.Properties.Examples;

/// <summary>The statistics of one series. The figures are from statsmodels 0.13.5 and scipy.</summary>
public sealed class DiagnosticSeriesTests
{
    [Fact]
    public void A_series_has_the_moments_and_tests_that_statsmodels_gives()
    {
        SeriesDescription a = Describe(First, lags: 3);

        Same([0.95088855894, 0.838130544402, -0.938502145513, 3.11289150969, 0.118412286531, 2.94189978248],
            a.Mean, a.StandardDeviation, a.Minimum, a.Maximum, a.Skewness, a.Kurtosis);
        Same([0.504413562417, 0.172728492752, 0.131965628059], a.Acf.Cast<double?>());
        Same([0.504413562417, -0.109587138105, 0.122952343897], a.Pacf.Cast<double?>());
        Same(0.148653784206, 0.928368168011, a.JarqueBera);
        Same(19.092335698, 0.000261639217887, a.LjungBox);
        Same(2.7701565487, 0.428436271869, a.LjungBoxSquares);
        Same(2.28026934193, 0.516311311915, a.ArchLm);
        Same(0.736201693422, 0.535104443621, a.ArchF);
        Assert.Equal((3, 3, 53), (a.Adf.Lags, a.ArchF.Lags, a.ArchF.DegreesOfFreedom));
    }

    [Fact]
    public void Residuals_lose_degrees_of_freedom_are_squared_about_zero_and_have_no_unit_root_test()
    {
        SeriesDescription a = Describe(First, lags: 3, fitted: 1);

        Same(19.092335698, 7.14746405354e-05, a.LjungBox);
        Same(9.80365950487, 0.0203109932839, a.LjungBoxSquares);
        Assert.Null(a.Adf);
        Assert.Contains("Test more than 3 lags", Refusal(SeriesTests.LjungBox(First, lags: 3, fitted: 3)));
    }

    [Fact]
    public void The_statistics_do_not_overflow_in_large_units() =>
        Same(2.28026934193, 0.516311311915, Describe(First.Map(y => 1e200 * y), lags: 3).ArchLm);

    [Fact]
    public void The_usual_lags_are_twelve_a_fifth_of_the_rows_or_twice_the_means()
    {
        (int Rows, int Fitted)[] cases = [(1000, 0), (40, 0), (3, 0), (1000, 8)];
        Assert.Equal([12, 8, 1, 16], cases.Select(each => SeriesTests.UsualLags(each.Rows, each.Fitted)));
        Assert.Equal((12, 14), (Describe(First).LjungBox.Lags, Describe(First, fitted: 7).LjungBox.Lags));
    }

    [Fact]
    public void A_constant_or_a_single_row_has_no_tests_and_each_is_reported()
    {
        List<string> missing = [];
        var constant =
            SeriesDescription.Describe("y", ValueArray.Repeat(0.1, 30), 2, null, default, (test, e) => missing.Add($"{test}: {e.Message}"));

        Assert.Equal((0.1, 0, null, null), (constant.Mean, constant.StandardDeviation, constant.Skewness, constant.ArchF));
        Assert.Empty(constant.Acf);
        Assert.Equal(
            ["ADF", "KPSS", "Jarque-Bera", "Ljung-Box", "Ljung-Box (squares)", "ARCH"],
            missing.Select(reason => reason.Replace(": The series is constant.", "", StringComparison.Ordinal)));
        Assert.Null(Describe([2]).StandardDeviation);
        Same([Math.Sqrt(2), -0.5], Describe([1, 3], lags: 5).StandardDeviation, Assert.Single(Describe([1, 3], lags: 5).Acf));
        Assert.Equal([0, 0], SeriesTests.Squares([0, 0]).ToArray());
        Assert.Equal([0, 0], Correlogram.Normalised([4, 4]));
    }

    [Fact]
    public void Each_test_names_the_rows_that_it_needs()
    {
        Func<ValueArray<double>, string>[] tests =
        [
            y => Refusal(SeriesTests.JarqueBera(y)), y => Refusal(SeriesTests.LjungBox(y, 3)), y => Refusal(SeriesTests.Arch(y, 3)),
            y => Refusal(DickeyFuller.Test(y, 3, Trend.Linear)), y => Refusal(DickeyFuller.Test(y, null, Trend.Constant)),
        ];
        Assert.All(tests.Zip([3, 5, 8, 12, 5]), each =>
        {
            Assert.Equal($"It needs {each.Second} rows, and there are {each.Second - 1}.", each.First(First[..(each.Second - 1)]));
            Assert.Equal("", each.First(First[..each.Second]));
        });
    }

    [Fact]
    public void An_exact_function_of_its_lags_has_no_regression_test()
    {
        var alternating = ValueArray.Generate(30, t => 1.0 + t % 2);
        string[] refusals =
        [
            Refusal(SeriesTests.Arch(alternating, 2)),
            Refusal(DickeyFuller.Test(alternating, 2, Trend.Constant)),
            Refusal(DickeyFuller.Test(ValueArray.Generate(30, t => Math.Pow(1.5, t)), 0, Trend.None)),
        ];
        Assert.All(refusals, refusal => Assert.Contains("exact function", refusal));
    }

    [Theory]
    [InlineData(Trend.None, -1.71428473308, 0.08195464272, -0.583686618087, 0.461442624922, 3.469003014873495e-29)]
    [InlineData(Trend.Constant, -2.92640933029, 0.0423620164821, -1.44594423412, 0.560062634603, 2.022123723345286e-30)]
    [InlineData(Trend.Linear, -2.95474601107, 0.145175553036, -1.72758130484, 0.738587688786, 1.1110557001304543e-22)]
    public void Adf_follows_MacKinnons_curves_to_both_ends(Trend trend, double tau, double p, double walkTau, double walkP, double least)
    {
        TestResult Adf(ValueArray<double> y, int lags) => DickeyFuller.Test(y, lags, trend).OrThrow();

        Same(tau, p, Adf(First, 2));
        Same(walkTau, walkP, Adf(Sums(First.Select(y => y - 0.9)), 0));
        Same([least], Adf(First.Map((y, t) => y + 100 * (t % 2 - 0.5)), 0).PValue);
        Assert.Equal(1, Adf(First.Map((y, t) => Math.Pow(1.2, t) + 50 * y), 0).PValue);
    }

    [Theory]
    [InlineData(Trend.None, -1.64453017953, -1.83902002227, -2.17165660581)]
    [InlineData(Trend.Constant, -1.59871161559, -2.30228084516, -2.57167831881)]
    [InlineData(Trend.Linear, -2.86924743127, -3.36449847617, -2.6943676287)]
    public void Adf_chooses_its_lags_by_Aic(Trend trend, double a, double b, double c)
    {
        var walks = Data.Columns.Map(y => Sums(y.Select(x => x - 1)).Map((x, t) => x + Math.Sin(1.3 * t)));
        var tests = walks.Map(walk => DickeyFuller.Test(walk, null, trend).OrThrow());

        Assert.Equal([9, 5, 1], tests.Select(test => test.Lags));
        Same([a, b, c], tests.Select(test => (double?)test.Statistic));
    }

    /// <summary>Schwert's rule gives 11 lags for 60 rows. A change that repeats after 12 rows needs just those.</summary>
    [Fact]
    public void Adf_goes_up_to_Schwerts_lags()
    {
        var season = ValueArray.Generate(60, t => Data.Columns[2][t % 12] + 1e-3 * First[t]);
        Assert.Equal(11, DickeyFuller.Test(season.Map((y, t) => y + 0.1 * Sums(First)[t]), null, Trend.Constant).OrThrow().Lags);
    }

    [Fact]
    public void Prices_are_positive_wander_and_have_not_been_differenced()
    {
        var walk = ValueArray.Generate(60, t => 1.0 + t);
        var data = new Panel(["p", "q", "r", "s"], [walk, walk.Map(y => y - 1), First.Map(y => y + 5), walk.Map(y => y * y)]);

        Assert.StartsWith("p looks like prices", Assert.Single(PriceCheck.Warnings(data, 3)));
        Assert.StartsWith("p, s look like prices", Assert.Single(PriceCheck.Warnings(data.InPercent(), 4)));
        Assert.Empty(PriceCheck.Warnings(data.Select("s").InPercent().Difference(), 1));

        // For a sine of frequency f, 1 − ρ is 1 − cos f: here 0.02 and then 0.46, which must be below 20/T and 0.3.
        Assert.Equal([1, 0, 0], new[] { (800, 0.2), (1200, 0.2), (30, 1) }.Select(each =>
            PriceCheck.Warnings(Panel.FromSeries(Arrays.Generate(each.Item1, t => 2 + Math.Sin(each.Item2 * t))), 1).Count()));
    }

    /// <summary>Kwiatkowski, Phillips, Schmidt and Shin's l4 is the whole part of 4 (T/100)^¼.</summary>
    [Theory]
    [InlineData(99, 3)]
    [InlineData(100, 4)]
    [InlineData(244, 4)]
    [InlineData(245, 5)]
    public void Kpss_rounds_its_usual_window_down(int rows, int lags)
    {
        var series = ValueArray.Generate(rows, t => Math.Sin(t * t) + Math.Sin(t / 9.0));

        Assert.Equal(
            Kpss.Test(series, lags, Trend.Constant).OrThrow().Statistic, Kpss.Test(series, null, Trend.Constant).OrThrow().Statistic);
    }

    [Fact]
    public void A_weighted_sum_of_squares_is_referred_to_the_chi_squared_with_its_mean_and_variance()
    {
        TestResult test = TestResult.WeightedChiSquared(30, sum: 20, sumOfSquares: 49, lags: 4);

        Same(30, 0.151203882777, test);
        Assert.Equal((4, 8, 2.5), (test.Lags, test.DegreesOfFreedom, test.Scale));
        Assert.Equal(1, TestResult.WeightedChiSquared(30, 1, 9, 4).DegreesOfFreedom);
        Assert.Equal([false, true, false], new[] { test.Rejects(), test.Rejects(0.2), test.Rejects(test.PValue) });
        Assert.Equal("a b", test.CautionedIf(true, "a").CautionedIf(false, "x").CautionedIf(true, "b").Caution);
    }

    private static SeriesDescription Describe(ValueArray<double> y, int? lags = null, int? fitted = null) =>
        SeriesDescription.Describe("y", y, lags, fitted, Trend.Constant, (_, _) => { });
}
