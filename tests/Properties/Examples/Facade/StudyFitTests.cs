namespace Mgarch.Properties.Examples;

/// <summary>Studies of simulated data, whose right decisions are known.</summary>
public sealed class StudyFitTests
{
    private static readonly VarMean Var = new([0, 0], [Matrix.FromRows([0.4, 0.1], [0.2, 0.3])]);
    private static readonly Ccc Correlation = new(Matrix.FromRows([1, 0.5], [0.5, 1]));

    [Fact]
    public void A_stationary_var_with_garch_errors_is_recognised()
    {
        var form = new ConditionalCorrelation([new Garch(0.1, [0.2], [0.7]), new Garch(0.05, [0.05], [0.9])], Correlation);
        Study study = Study.Of(new FittedModel(["a", "b"], Var, form).Simulate(3000, seed: 1), new() { MaxLags = 3 });

        Assert.Empty(study.Fit.Data.Transforms);
        Assert.Equal(1, study.Fit.Form.Mean.Lags);
        Assert.Equal(form.Description, study.Fit.Form.Covariance.Description);
        Assert.Equal(study.Candidates.Select(c => c.Fit.Sbc).Order(), study.Candidates.Select(c => c.Fit.Sbc));
        Assert.Equal(20, study.Forecast.Steps.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Integrated_series_without_arch_are_differenced_and_keep_a_constant_covariance(int order)
    {
        Panel data = Changes(400);
        for (int k = 0; k < order; k++)
            data = new(data.Names, data.Columns.Map(y => -1.0 is var level ? y.Map(change => level += change) : y));
        Study study = Study.Of(data);

        Assert.Equal(ValueArray.Repeat<Transform>(new Difference(), order), study.Fit.Data.Transforms);
        Assert.IsType<ConstantCovariance>(study.Fit.Form.Covariance);
        Assert.Empty(Study.Of(data, new() { Differences = 0 }).Fit.Data.Transforms);
    }

    [Fact]
    public void Lognormal_data_are_logged_unless_a_transform_is_given()
    {
        Panel changes = Changes(400), data = new(changes.Names, changes.Columns.Map(y => y.Map(Math.Exp)));

        Assert.Equal([new BoxCox(0)], Study.Of(data).Fit.Data.Transforms.ToArray());
        Assert.Equal([new BoxCox(1)], Study.Of(data.BoxCox(1)).Fit.Data.Transforms.ToArray());
    }

    [Fact]
    public void Prices_get_a_warning_unless_they_are_turned_into_changes()
    {
        Panel prices = Changes(500).Prices();
        var model = new Model(Mean.Var(), Variance.Constant());

        Assert.DoesNotContain(Study.Of(prices).Warnings, warning => warning.Contains("--returns"));
        Assert.Contains(Study.Of(prices, new() { Differences = 0 }).Warnings, warning => warning.Contains("look like prices"));
        Assert.Contains(model.Fit(prices).Warnings, warning => warning.Contains("look like prices"));
        Assert.Empty(model.Fit(prices.LogReturns()).Warnings);
        Assert.Empty(model.Fit(new Panel(prices.Names, Changes(500).Columns.Map(y => y.Map(value => 100 + value)))).Warnings);
    }

    [Fact]
    public void Held_out_rows_reach_no_decision_and_are_scored_in_the_datas_units()
    {
        Panel data = Changes(300).Prices();
        var options = new StudyOptions { Mean = Mean.Zero(), Variances = [Variance.Constant()], Holdout = 10 };
        Study study = Study.Of(data.BoxCox(0).Difference(), options),
            shorter = Study.Of(data.Slice(0, 290).BoxCox(0).Difference(), options with { Holdout = 0 });
        var y = data.Columns[0];
        double width = 1.959963984540054 * Math.Sqrt(shorter.Fit["Sigma[a,a]"].Estimate);

        // A random walk's forecast is its last value.
        Assert.Equal(shorter.Fit.Parameters, study.Fit.Parameters);
        Close.Numbers(Math.Sqrt(y[290..].Average(value => Math.Pow(value - y[289], 2))), study.Holdout.Scores[0].Rmse);
        Close.Numbers(Arrays.Sum(10, t => Math.Abs(y[290 + t] - y[289 + t])) / 10, study.Holdout.OneStepScores[0].Mae);
        Close.Numbers(
            Arrays.Sum(10, t => Math.Abs(Math.Log(y[290 + t] / y[289 + t])) < width ? 0.1 : 0), study.Holdout.OneStepScores[0].Coverage);
        Close.Numbers(y[^1], study.Forecast.Steps[0].Mean[0]);
    }

    [Fact]
    public void The_tests_reject_a_true_null_about_one_time_in_twenty()
    {
        const int Samples = 600;
        var truth = new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(Correlation.R));
        var model = new Model(Mean.Constant(), Variance.Constant());
        FitDiagnostics[] all = Arrays.Generate(Samples, seed => model.Fit(truth.Simulate(500, seed)).Diagnose(4));
        Func<FitDiagnostics, TestResult>[] tests =
            [d => d.Portmanteau, d => d.ConstantCorrelation, d => d.Series[0].LjungBox, d => d.Series[0].ArchLm, d =>
                d.Series[0].JarqueBera];

        Assert.All(tests, test => Assert.InRange(all.Count(d => test(d).Rejects()) / (double)Samples, 0.02, 0.08));
    }

    private static Panel Changes(int rows) =>
        new FittedModel(["a", "b"], Var, new ConstantCovariance(Correlation.R)).Simulate(rows, seed: 2);
}
