using static Mgarch.Core.Terms;

namespace Mgarch.Properties.Examples;

/// <summary>A model file tells whether the outside parts that open it are those that were saved.</summary>
public sealed class ChangedFormulaTests
{
    private static readonly Panel Data = Panel.FromArray(new Scenario(2, 1, 1, 100, 0, false, default, 1).Shocks(2).ToArray());

    [Theory]
    [InlineData("same", false)]
    [InlineData("respelt", false)]
    [InlineData("other start", false)]
    [InlineData("other constant", true)]
    [InlineData("other tail", true)]
    [InlineData("other before", true)]
    [InlineData("other expectation", true)]
    [InlineData("lags exchanged", true)]
    public void A_changed_variance_draws_a_warning_that_its_forecasts_repeat(string change, bool warns)
    {
        string file = Saved(new(Mean.Zero(), Margins("same")));

        FittedModel loaded = Model.Parse(file, Margins(change));

        foreach (var warnings in new[] { loaded.Warnings, loaded.Run(Data).Forecast(1).Warnings, loaded.Continue(Data).Warnings })
            Assert.Equal(warns ? 1 : 0, warnings.Count(warning => warning.Contains("mine has changed since the model was saved")));
    }

    [Fact]
    public void A_changed_mean_distribution_or_subclass_draws_one_too()
    {
        Model[] Models(double c) =>
        [
            new(Mean.PerSeries("mine", f => c * f.Parameter("phi", Domain.Free, 0) * f.Past()), Variance.Ccc()),
            new(Mean.Zero(), Variance.Ccc(), Distribution.PerSeries("mine", f =>
                c == 1 ? -f.Shock * f.Shock / 2 - Math.Log(2 * Math.PI) / 2 : -Math.Sqrt(2) * Abs(f.Shock) - Math.Log(2) / 2)),
            new(Mean.Zero(), Variance.Custom(series => new Scaled(series, c, 1))),
        ];

        foreach (var (saved, changed) in Models(1).Zip(Models(0.5)))
        {
            Assert.Empty(Model.Parse(Saved(saved), saved).Warnings);
            Assert.Contains("has changed", Assert.Single(Model.Parse(Saved(saved), changed).Warnings));
        }
    }

    [Fact]
    public void A_change_that_only_a_negative_or_a_large_regressor_shows_draws_one_too()
    {
        Variance Reading(Func<Term, Term> effect) => Variance.PerSeries("mine", f =>
            f.Parameter("omega", Domain.Positive, 1, Core.Units.Variance) * (1 + effect(f.Regressor("x"))));
        string file = new FittedModel(["y"], new ZeroMean(1), Reading(Abs).Template(1)).ToJson();

        Assert.Empty(Model.Parse(file, Reading(Abs)).Warnings);
        Assert.Single(Model.Parse(file, Reading(x => Max(x, 0))).Warnings);
        Assert.Single(Model.Parse(file, Reading(x => Min(Abs(x), 4))).Warnings);
    }

    [Fact]
    public void A_subclass_that_reads_regressors_is_saved_without_a_fingerprint()
    {
        var form = new Scaled(1, 1, 2) { Reads = ["x"] };
        var model = new FittedModel(["y"], new ZeroMean(1), form);

        Assert.Equal(model, Model.Parse(model.ToJson(), Variance.Custom(_ => form)));
    }

    /// <summary>The fingerprint below pins how those of released files were found.</summary>
    [Theory]
    [InlineData("""
        , "fingerprint": {
          "at": { "omega[1]": 0.1, "alpha[1]": 0.1, "beta[1]": 0.8 }, "gives": [114.4089787, 2.0908111, 114.4089787, 2.0908111] }
        """)]
    [InlineData("")]
    public void Other_values_and_a_file_without_a_fingerprint_draw_none(string fingerprint)
    {
        string file = $$"""
            { "format": 1, "series": ["y"], "mean": { "kind": "zero" }, "variance": { "kind": "custom", "description": "mine",
              "parameters": { "omega[1]": 3, "alpha[1]": 0.2, "beta[1]": 0.5 }{{fingerprint}} } }
            """;

        Assert.Empty(Model.Parse(file, Own("same")).Warnings);
    }

    private static string Saved(Model model) => model.Fit(Data, new() { Starts = 1, SkipStandardErrors = true }).Model.ToJson();

    private static Variance Margins(string change) => Variance.Ccc(Own(change));

    private static Variance Own(string change) => Variance.PerSeries("mine", f =>
    {
        Term omega = f.Parameter("omega", Domain.Positive, 0.1, Core.Units.Variance);
        Term alpha = f.Parameter("alpha", Domain.Share, change == "other start" ? 0.05 : 0.1);
        Term beta = f.Parameter("beta", Domain.Share, 0.8);
        Term square = f.Shock * f.Shock, h = f.Covariance;
        return change switch
        {
            "respelt" => f.Lag(Pow(f.Shock, 2)) * alpha + (f.Lag(h) * beta + omega),
            "other constant" => omega + 1.0001 * alpha * f.Lag(square) + beta * f.Lag(h),
            "other tail" => omega + alpha * f.Lag(Min(square, 9 * h), before: f.Moments) + beta * f.Lag(h),
            "other before" => omega + alpha * f.Lag(square, before: 0) + beta * f.Lag(h),
            "other expectation" => omega + alpha * f.Lag(square, before: f.Moments, expected: h / 2) + beta * f.Lag(h),
            "lags exchanged" => omega + beta * f.Lag(h) + alpha * f.Lag(square),
            _ => omega + alpha * f.Lag(square) + beta * f.Lag(h),
        };
    });

    /// <summary>H = factor · level · I, where the factor is no parameter.</summary>
    private sealed record Scaled(int Series, double Factor, double Level) : CovarianceForm
    {
        public override string Description => "mine";

        public override int Dimension => Series;

        public ValueArray<string> Reads { get; init; }

        public override ValueArray<string> Regressors => Reads;

        public override int Memory => 0;

        public override ValueArray<Parameter> Parameters => [new("level", Level)];

        public override Region Region => Region.Positive();

        public override ValueArray<Condition> Conditions => [];

        public override double Persistence => 0;

        public override Matrix UnconditionalCovariance => Factor * Level * Matrix.Identity(Series);

        public override Matrix Step(CovarianceState past) => UnconditionalCovariance;

        public override CovarianceForm WithParameters(ValueArray<double> values) => this with { Level = values[0] };

        public override CovarianceForm Rescale(ValueArray<double> scales) => this;

        public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) => [this];
    }
}
