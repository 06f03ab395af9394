using static Mgarch.Properties.EstimationSample;

namespace Mgarch.Properties.Examples;

/// <summary>What is refused before a fit, and which estimator is chosen.</summary>
public sealed class EstimationAdmissionTests
{
    private static readonly Mean Gstar = Mean.Gstar(Weights.Uniform());

    [Fact]
    public void Options_are_refused_just_outside_their_ranges()
    {
        FitOptions[] fine =
        [
            new(), new() { Threads = 1, Starts = 1 }, new() { Starts = 100_000 }, new() { Method = Method.Composite },
            new() { Method = Method.Gls, Iterate = true, StandardErrors = StandardErrors.Opg, StartUp = StartUp.First },
        ];
        (FitOptions Options, string Says)[] wrong =
        [
            (new() { Threads = 0 }, "threads is 0"), (new() { Starts = 0 }, "starts is 0"), (new() { Starts = 100_001 }, "starts is"),
            (new() { Method = Method.Composite, StandardErrors = StandardErrors.Opg }, "Only robust"),
            (new() { Iterate = true }, "Only gls"), (new() { Method = (Method)9 }, "does not define"),
            (new() { StartUp = (StartUp)9 }, "does not define"), (new() { StandardErrors = (StandardErrors)9 }, "does not define"),
        ];

        Assert.All(fine, options => Assert.Null(Admission.OptionFault(options)));
        Assert.All(wrong, each => Assert.Contains(each.Says, Admission.OptionFault(each.Options).Message));
        Assert.Equal([null, new Error.TooManyParameters(601, 600)], new[] { Admission.SizeFault(600), Admission.SizeFault(601) });
        Assert.Contains("threads is 0", Refusal(Mean.Zero(), Arch, One, new() { Threads = 0, Method = Method.Gls }));
    }

    [Fact]
    public void A_method_is_refused_where_it_does_not_apply()
    {
        Assert.Contains("composite is for DCC", Refusal(Mean.Zero(), Variance.Ccc(), Two, new() { Method = Method.Composite }));
        Assert.Contains("gls needs", Refusal(Mean.Zero(), Arch, Two, new() { Method = Method.Gls }));
        Assert.Contains("gls needs", Refusal(Mean.Arma(1, 1), Arch, Two, new() { Method = Method.Gls }));

        Error Wide(int lags, Method method) => Admission.Fault(
            new(new VarMean(null, ValueArray.Repeat(Matrix.Zero(20, 20), lags)), Variance.Constant().Template(20), Distribution.Normal),
            Three, method);
        Assert.Equal(new Error.TooManyParameters(4400, 4000), Wide(11, Method.Gls));
        Assert.Equal(new Error.TooManyParameters(4400 + 210, 600), Wide(11, Method.Joint));
        Assert.All([Wide(10, Method.Gls), Wide(11, Method.TwoStep)], error => Assert.IsType<Error.TooFewRows>(error));
    }

    /// <summary>The lags, and then the more of: an equation's coefficients and N + 1; the largest search's parameters and 10.</summary>
    [Fact]
    public void The_rows_needed_follow_the_largest_step()
    {
        var mixed = Variance.Custom(_ => new ConditionalCorrelation(
            [new Garch(1, [0], []), new Garch(1, [0, 0], [0, 0]), new Garch(1, [0], [])], new Ccc(Matrix.Identity(3))));

        Assert.Equal(2 + 7 + 4, Needed(Mean.Var(2), Variance.Constant(), Method.TwoStep));
        Assert.Equal(1 + 2 + 4, Needed(Mean.Star(Weights.Uniform()), Variance.Constant(), Method.TwoStep));
        Assert.Equal(3 + 6 + 1 + 10, Needed(Mean.Constant(), Variance.Constant(), Method.Joint, Distribution.StudentT));
        Assert.Equal(6 + 1 + 10, Needed(Mean.Constant(), Variance.Constant(), Method.TwoStep, Distribution.StudentT));
        Assert.Equal(1 + 2 + 5 + 10, Needed(Mean.Arma(1), mixed, Method.TwoStep));
        Assert.Equal(1 + 5 + 10, Needed(Mean.Var(1), mixed, Method.TwoStep));
        Assert.Equal(1 + 3 + 10, Needed(Mean.Constant(), Variance.Dcc(), Method.TwoStep));
        Assert.Equal(4 + 13 + 3, Needed(Mean.Var(4), Variance.Dcc(), Method.Composite));
        Assert.Null(Admission.Fault(new Model(Mean.Zero(), Arch).Template(One).Template, One.Slice(0, 12), Method.Joint));

        static int Needed(Mean mean, Variance variance, Method method, Distribution errors = null) =>
            ((Error.TooFewRows)Admission.Fault(new Model(mean, variance, errors).Template(Three).Template,
                Three.Slice(0, 2), method)).Needed;
    }

    [Fact]
    public void Constant_collinear_and_extreme_series_are_named()
    {
        Panel With(Func<int, double> d) => new([.. Three.Names, "d"], [.. Three.Columns, ValueArray.Generate(Three.Rows, d)]);
        var (a, c) = (Three["a"], Three["c"]);
        FitOptions composite = Quick with { Method = Method.Composite };

        Assert.StartsWith("d is constant", Refusal(Mean.Zero(), Variance.Constant(), With(_ => 0)));
        Assert.StartsWith("d is constant, or", Refusal(Mean.Arma(1), Variance.Constant(), With(t => 1e9 * (t + 0.1) / 7)));
        Assert.StartsWith("a, c and d are collinear", Refusal(Mean.Constant(), Variance.Constant(), With(t => a[t] - c[t] / 50)));
        Assert.StartsWith("c and d are collinear", Refusal(Mean.Constant(), Variance.Dcc(Arch), With(t => -3 * c[t]), composite));
        Assert.Null(Admission.CollinearityFault(LeastSquaresOf(Mean.Zero(), With(t => a[t] - c[t])).Equations.InitialResiduals,
            Three.Names, inPairs: true));
        Assert.All([1e61, 1e-61],
            size => Assert.Contains("values of d", Refusal(Mean.Zero(), Variance.Constant(), With(t => size * a[t]))));
        Assert.All([1e60, 1 / 1e60], size => Assert.Contains(
            "y are not between 1e-60 and 1e60", Refusal(Mean.Zero(), Variance.Constant(), Panel.FromSeries([size, -size, size, -size]))));
        Assert.StartsWith("the regressor of c[d] and the regressor of ar1[d] are",
            Refusal(Mean.Arma(1), Variance.Constant(), With(t => t == 199 ? 1 : 2)));
        Assert.StartsWith("the regressor of mu[a] and the regressor of delta[a,d] are",
            Refusal(Mean.Constant().WithRegressors("d"), Variance.Constant(), With(_ => 2)));
    }

    [Fact]
    public void The_default_estimator_is_the_means_and_then_the_forms()
    {
        Method Of(MeanForm mean, Variance variance, Distribution errors = null) =>
            FitPlan.DefaultMethod(new(mean, variance.Template(mean.Dimension), errors ?? Distribution.Normal));
        MeanForm gstar = Gstar.Template(Two).Form;

        Assert.Equal(
            [Method.TwoStep, Method.Joint, Method.Gls, Method.Joint, Method.TwoStep, Method.Composite, Method.Joint],
            new[]
            {
                Of(gstar, Variance.Constant()), Of(gstar, Variance.Constant(), Distribution.StudentT), Of(gstar, Variance.Dcc()),
                Of(new ZeroMean(2), Variance.Ccc()), Of(new ZeroMean(50), Variance.Dcc()), Of(new ZeroMean(51), Variance.Dcc()),
                Of(new ZeroMean(51), Variance.Ccc()),
            });
    }

    [Fact]
    public void Only_a_default_search_on_one_short_series_keeps_to_one_thread()
    {
        ModelForm one = new Model(Mean.Zero(), Arch).Template(One).Template, two = new Model(Mean.Zero(), Arch).Template(Two).Template;
        Assert.Equal([true, false, false, false], new[]
        {
            FitPlan.IsSmall(one, 5999, new()), FitPlan.IsSmall(one, 6000, new()), FitPlan.IsSmall(two, 10, new()),
            FitPlan.IsSmall(one, 10, Quick),
        });
    }

    [Fact]
    public void Opg_errors_of_gls_give_way_to_robust_ones_unless_the_dates_outnumber_the_coefficients()
    {
        FitOptions opg = Quick with { Method = Method.Gls, StandardErrors = StandardErrors.Opg };
        Fit Of(int rows, FitOptions options) => new Model(Gstar, Variance.Constant()).Fit(Three.Slice(0, rows), options);
        Fit few = Of(7, opg), robust = Of(7, opg with { StandardErrors = StandardErrors.Robust });

        Assert.Equal((robust.Options, robust.Parameters), (few.Options, few.Parameters));
        Assert.Equal([true, false], new[] { few, robust }.Select(fit => fit.Warnings.Says("than its 6 coefficients")));
        Assert.All([Of(8, opg), Of(7, opg with { Method = Method.TwoStep })], fit =>
            Assert.Equal(StandardErrors.Opg, fit.Options.StandardErrors));
    }

    private static string Refusal(Mean mean, Variance variance, Panel data, FitOptions options = null) =>
        Assert.Throws<MgarchException>(() => new Model(mean, variance).Fit(data, options ?? Quick)).Message;
}
