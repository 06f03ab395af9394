namespace Mgarch.Properties.Examples;

public sealed class SearchFitTests
{
    private static readonly Scenario Base = new(2, 1, 1, 400, 0, false, StartUp.Presample, Seed: 13);
    private static readonly CovarianceForm Margin = new Garch(0.05, [0.1], [0.85]);

    public static TheoryData<string> HardData =>
        ["no arch", "near-integrated", "outlier", "runs of zeros", "correlation 0.999", "rupiah", "ends in zeros"];

    [Theory]
    [InlineData(8, 1, true)]
    [InlineData(8, 2, false)]
    [InlineData(4, 1, false)]
    public void A_maximum_that_only_one_of_many_starts_reached_is_warned_of(int starts, int reached, bool warned)
    {
        var solution = new Solution([], Margin, Distribution.Normal) { Searches = [new("joint", starts, reached, [])] };

        Assert.Equal(warned, Findings.Warnings(solution, [], [], ["y"]).Any(warning => warning.Contains("--starts 80")));
    }

    [Theory]
    [MemberData(nameof(HardData))]
    public void Hard_data_end_in_a_fit_or_an_honest_status(string kind)
    {
        Matrix x = Base.Simulate(new ConditionalCorrelation([Margin, Margin], new Ccc(Base.Correlation(2))));
        double[] level = [60_000, 35_000];
        Matrix data = kind switch
        {
            "no arch" => Base.Simulate(new ConstantCovariance(Base.Correlation(2))),
            "near-integrated" =>
                Base.Simulate(new Bekk(0.02 * Matrix.Identity(2), [0.4 * Matrix.Identity(2)], [0.9165 * Matrix.Identity(2)])),
            "outlier" => Matrix.Create(400, 2, (t, i) => t == 200 && i == 0 ? 30 : x[t, i]),
            "runs of zeros" => Matrix.Create(400, 2, (t, i) => t % 100 < 40 ? 0 : x[t, i]),
            "correlation 0.999" => Matrix.Create(400, 2, (t, i) => x[t, 0] + 0.04 * i * x[t, 1]),
            "rupiah" => Matrix.Create(52, 2, (t, i) => 500 * Math.Round((level[i] *= Math.Exp(x[t, i] / 12)) / 500)),
            _ => Matrix.Create(400, 2, (t, i) => t >= 300 && i == 1 ? 0 : x[t, i]),
        };
        Variance[] forms = [Variance.Garch(), Variance.Ccc(), Variance.Dcc(), Variance.DiagonalVech(), Variance.Bekk(), Variance.Vech()];
        Assert.All(forms, form =>
        {
            Fit fit = new Model(Mean.Constant(), form).Fit(data.ToArray(), new() { Starts = 6 });

            Explained.MissingErrors(fit);
            Assert.Equal(
                !fit.Converged, fit.Warnings.Any(warning => warning.Contains("unbounded") || warning.Contains("did not converge")));
            if (kind == "ends in zeros")
                Assert.NotEqual(FitStatus.Converged, fit.Status);
            else if (kind is not ("rupiah" or "runs of zeros"))
                Assert.True(fit.Converged, fit.Form.Description);
        });
    }

    [Fact]
    public void A_search_counts_its_starts_and_lists_the_maxima_that_come_close()
    {
        // The second half repeats the first with every other sign of one series turned, which suits either sign of its A.
        var truth = new DiagonalVech(Matrix.Identity(2), [Matrix.FromRows([0.5, 0.01], [0.01, 0.5])], []);
        Matrix half = 100 * new FittedModel(["a", "b"], new ZeroMean(2), truth).Simulate(400, seed: 1).ToMatrix();
        double[,] data = Matrix.Create(800, 2, (t, i) => (t >= 400 && t % 2 == 1 && i == 1 ? -1 : 1) * half[t % 400, i]).ToArray();
        var model = new Model(Mean.Zero(), Variance.DiagonalBekk(garch: 0));
        Fit fit = model.Fit(data, new() { Starts = 30 });
        SearchReport search = Assert.Single(fit.Searches);
        LocalMaximum other = Assert.Single(search.Others);

        Assert.Equal((30, 30), (search.Starts, search.Reached + other.Starts));
        Assert.Equal(-Math.Sign(fit["A1[y2,y2]"].Estimate), Math.Sign(((Bekk)other.Form).A[0][1, 1]));
        Close.Numbers(
            fit.LogLikelihood - other.Shortfall, (fit.Form with { Covariance = other.Form }).LogDensities(Matrix.FromArray(data)).Sum());
        Assert.Equal(fit.Searches, model.Fit(data, new() { Starts = 30, Threads = 1 }).Searches);
        Assert.Equal(1, model.Fit(data, new() { Starts = 1 }).Searches[0].Starts);
    }

    [Fact]
    public void Every_other_maximum_that_is_listed_stays_put_when_it_is_the_start()
    {
        var model = new Model(Mean.Zero(), Variance.Bekk());
        var listed = from seed in Enumerable.Range(0, 3)
                     let data = Panel.FromArray((Base with { Rows = 200, Seed = seed }).Shocks(2).ToArray())
                     let fit = model.Fit(data, new() { Starts = 20 })
                     from other in fit.Searches[0].Others
                     let refit = new FittedModel(data.Names, fit.Form.Mean, other.Form).Refit(data)
                     select refit.LogLikelihood - (fit.LogLikelihood - other.Shortfall);
        double[] gains = [.. listed];

        Assert.NotEmpty(gains);
        Assert.All(gains, gain => Assert.Equal(0, gain, Close.Maximum));
    }

    [Fact]
    public void Many_series_get_the_composite_method_which_recovers_a_and_b_and_has_no_criteria()
    {
        Panel data = Many(series: 70, rows: 800);
        Fit fit = new Model(Mean.Zero(), Variance.Dcc()).Fit(data);

        Assert.True(fit.IsComposite && fit.Converged);
        Assert.Equal(0.04, fit["a1"].Estimate, 0.006);
        Assert.Equal(0.9, fit["b1"].Estimate, 0.02);
        Assert.Null(fit.Sbc);
        Assert.Contains("composite: it is not comparable", fit.Summary());
        Assert.All(PairsKernel.Pairs(70).SelectMany(pair => new[] { pair.Row, pair.Column }).CountBy(i => i), each =>
            Assert.Equal(56, each.Value));
    }

    [Fact]
    public void With_more_series_than_dates_the_target_is_shrunk_towards_the_truth()
    {
        Panel data = Many(series: 60, rows: 50);
        Fit fit = new Model(Mean.Zero(), Variance.Dcc()).Fit(data);
        Matrix truth = Correlation(60),
            target = Symmetric.ToCorrelation(((Dcc)((ConditionalCorrelation)fit.Form.Covariance).Correlation).QBar);

        Assert.True(fit.Form.Covariance.GuaranteesPositiveDefiniteness);
        Assert.Contains(fit.Warnings, warning => warning.Contains("shrunk"));
        Assert.True(Simd.Norm((target - truth).Span) < 0.8 * Simd.Norm((data.CrossCorrelations(0) - truth).Span));
        Assert.Equal(Standing.Maximum, fit.Model.Audit(data).Likelihood.Standing);
    }

    private static Matrix Correlation(int series) => Matrix.Create(series, series, (i, j) => i == j ? 1 : i % 2 == j % 2 ? 0.45 : 0.3);

    private static Panel Many(int series, int rows) => Panel.FromArray((Base with { Rows = rows })
        .Simulate(new ConditionalCorrelation(ValueArray.Repeat(Margin, series), new Dcc([0.04], [0.9], Correlation(series)))).ToArray());
}
