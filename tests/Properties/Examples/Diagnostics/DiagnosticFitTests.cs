namespace Mgarch.Properties.Examples;

public sealed class DiagnosticFitTests
{
    /// <summary>One degree of freedom for each coefficient would reject in about half of these samples.</summary>
    [Fact]
    public void After_a_least_squares_var_the_tests_of_autocorrelation_seldom_reject_a_correct_model()
    {
        CovarianceForm margin = new Garch(0.01, [0.09], [0.90]);
        var form = new ConditionalCorrelation([margin, margin], new Ccc(Matrix.FromRows([1, 0.6], [0.6, 1])));
        var truth = new FittedModel(["a", "b"], new ZeroMean(2), form);
        var model = new Model(Mean.Var(8), Variance.Ccc());
        FitDiagnostics[] found = Arrays.Generate(40, seed => model.Fit(truth.Simulate(2000, seed), new() { Starts = 1 }).Diagnose());

        // A rate of 5% gives at most 5 of 40 in 99 runs of 100, and uniform p-values a mean within 0.14 of a half.
        Assert.All([found.Select(each => each.Portmanteau), found.Select(each => each.Series[0].LjungBox)], tests =>
        {
            Assert.InRange(tests.Count(test => test.Rejects()), 0, 5);
            Assert.Equal(0.5, tests.Average(test => test.PValue), 0.14);
        });
    }

    [Fact]
    public void A_described_column_of_zeros_and_ones_is_a_series_and_so_is_in_percent() =>
        Assert.Equal(100, new Panel(["y", "d"], [[1, 2, 4], [0, 1, 0]]).InPercent().Describe().Series[1].Maximum);

    [Fact]
    public void A_tests_scale_and_caution_survive_Json()
    {
        TestResult test = TestResult.WeightedChiSquared(30, 20, 49, lags: 4).CautionedIf(applies: true, "It errs.");
        Assert.Equal(test, System.Text.Json.JsonSerializer.Deserialize<TestResult>(System.Text.Json.JsonSerializer.Serialize(test)));
    }
}
