using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>Records refuse a wrong shape or structure, and accept any values.</summary>
public sealed class FormShapeTests
{
    private static readonly Matrix I2 = Matrix.Identity(2), I3 = Matrix.Identity(3), Wide = Matrix.Zero(2, 3);
    private static readonly Matrix Skew = Matrix.FromRows([1, 0.2], [0.3, 1]), Swap = Pair(0, 1, 0);
    private static readonly Garch Garch = new(0.1, [0.1], [0.8]);
    private static readonly Gjr Gjr = new(0.1, [0.1], [0.05], [0.8]);
    private static readonly Egarch Egarch = new(0, [0.1], [-0.05], [0.9]);
    private static readonly Bekk Bekk = new(I2, [0.3 * Skew], [0.9 * I2]);
    private static readonly Dcc Dcc = new([0.05], [0.9], I2);
    private static readonly AsymmetricDcc Adcc = new([0.05], [0.9], [0.01], I2, 0.5 * I2);
    private static readonly ConditionalCorrelation Whole = new([Garch, Gjr], Dcc);
    private static readonly VarMean Var = new([0, 0], [0.5 * I2]);
    private static readonly ArmaMean Arma = new([0, 0], [[0.5, 0.5]], [[0.1, 0.1]]);
    private static readonly GstarMean Gstar = new([[[0.5, 0.4], [0.1, 0.1]]], [Swap], [0, 0]);
    private static readonly GstarMean Star = new([[[0.5, 0.5]]], [], [0, 0], IsStar: true);
    private static readonly RegressionMean Regression = new(Var, ["x"], Matrix.FromRows([1], [2]), [0]);
    private static readonly FilterEquation Scalar = FilterEquation.Scalar(0, 1, 1, 0);
    private static readonly FilterState Unit = new([0], One(1));

    private static readonly CovarianceForm[] Forms =
    [
        Garch, Gjr, Egarch, Bekk, Bekk.ToVech(), new DiagonalVech(I2, [0.1 * I2], [0.8 * I2]),
        new ConstantCovariance(I2), new Ccc(I2), new Uncorrelated(2), Dcc, new CorrectedDcc([0.05], [0.9], I2), Adcc,
        Whole,
    ];

    /// <summary>What the message must say, and a record that is wrong in that way.</summary>
    private static readonly Dictionary<string, Func<object>> Wrong = new()
    {
        ["Gjr.Gamma has length 1; it must have length 2"] = () => new Gjr(1, [0.1, 0.1], [0], []),
        ["Egarch.Gamma has length 2; it must have length 1"] = () => new Egarch(0, [0.1], [0, 0], []),
        ["Egarch.Gamma has length 0"] = () => (Egarch with { Gamma = [] }).Step(Past(new Lag(One(1), [1]))),
        ["Egarch.Gamma has length 1"] = () => new FittedModel(["a"], new ZeroMean(1), Egarch with { Alpha = [] }),
        ["Bekk.C is 2 × 3; it must be square"] = () => new Bekk(Wide, [], []),
        ["Bekk.C[0, 1] is 0.2; C must be lower triangular"] = () => Bekk with { C = Skew },
        ["Bekk.B[0] is 3 × 3; it must be 2 × 2"] = () => new Bekk(I2, [I2], [I3]),
        ["Bekk.A[0] is null"] = () => new Bekk(I2, [null], []),
        ["Bekk.A[0][0, 1] is 0.2; with the structure Diagonal"] = () =>
            new Bekk(I2, [Skew], [], BekkStructure.Diagonal),
        ["Bekk.B[0][1, 1] is 2; with the structure Scalar"] = () =>
            new Bekk(I2, [I2], [Pair(1, 0, 2)], BekkStructure.Scalar),
        ["Bekk.A has length 3; it must have Terms = 2"] = () => new Bekk(I2, [I2, I2, I2], [], Terms: 2),
        ["Bekk.Terms is 0; it must be at least 1"] = () => new Bekk(I2, [], [], Terms: 0),
        ["Bekk.Structure is 7; it must be one of Full, Diagonal, Scalar"] = () =>
            Bekk with { Structure = (BekkStructure)7 },
        ["FullVech.W must be symmetric"] = () => new FullVech(Skew, [], []),
        ["FullVech.A[0] is 2 × 2; it must be 3 × 3"] = () => new FullVech(I2, [I2], []),
        ["FullVech.B[0] is 2 × 2; it must be 3 × 3"] = () => new FullVech(I2, [I3], [I2]),
        ["DiagonalVech.W must be symmetric"] = () => new DiagonalVech(Skew, [], []),
        ["DiagonalVech.A[0] must be symmetric"] = () => new DiagonalVech(I2, [Skew], []),
        ["DiagonalVech.B[1] is 3 × 3; it must be 2 × 2"] = () => new DiagonalVech(I2, [I2], [I2, I3]),
        ["ConstantCovariance.Sigma is 0 × 0"] = () => new ConstantCovariance(Matrix.Zero(0, 0)),
        ["ConstantCovariance.Sigma[1, 0] is NaN"] = () =>
            new ConstantCovariance(Matrix.FromRows([1, 0], [double.NaN, 1])),
        ["Ccc.R[1, 0] is 0.3 and Ccc.R[0, 1] is 0.2"] = () => new Ccc(Skew),
        ["Ccc.R[1, 1] is 4; a correlation matrix must have 1"] = () => new Ccc(I2) with { R = Pair(1, 0, 4) },
        ["QBar must be symmetric"] = () => Dcc with { QBar = Skew },
        ["QBar is 2 × 3"] = () => new Dcc([], [], Wide),
        ["CorrectedDcc.QBar[0, 0] is 2"] = () => new CorrectedDcc([], [], 2 * I2),
        ["CorrectedDcc.QBar[0, 0] is 3"] = () => new CorrectedDcc([], [], I2) with { QBar = 3 * I2 },
        ["AsymmetricDcc.G has length 0; it must have length 1"] = () => new AsymmetricDcc([0.1], [], [], I2, I2),
        ["AsymmetricDcc.NBar is 3 × 3; it must be 2 × 2"] = () => new AsymmetricDcc([], [], [], I2, I3),
        ["AsymmetricDcc.NBar must be symmetric"] = () => Adcc with { NBar = Skew },
        ["Uncorrelated.Series is 0"] = () => new Uncorrelated(0),
        ["Margins is empty"] = () => new ConditionalCorrelation([], Dcc),
        ["Margins[1] is null"] = () => Whole with { Margins = [Garch, null] },
        ["Margins[0] is for 2 series; a margin must be for 1"] = () => new ConditionalCorrelation([Bekk, Garch], Dcc),
        ["Margins has length 1; it must have length 2"] = () => new ConditionalCorrelation([Garch], Dcc),
        ["Gjr.Gamma has length 0"] = () => Whole with { Margins = [Garch, Gjr with { Gamma = [] }] },
        ["AsymmetricDcc.G has length 2"] = () => Whole with { Correlation = Adcc with { G = [0, 0] } },
        ["form is for 1 series, and the mean for 2"] = () => new ModelForm(Var, Garch, Distribution.Normal),
        ["ZeroMean.Series is -1"] = () => new ZeroMean(-1),
        ["ConstantMean.Mu is empty"] = () => new ConstantMean([]),
        ["VarMean.Phi[0] is 3 × 3; it must be 2 × 2"] = () => new VarMean([0, 0], [I3]),
        ["VarMean.Phi[1] is 3 × 3; it must be 2 × 2"] = () => new VarMean(null, [I2, I3]),
        ["VarMean.C is null and Phi is empty"] = () => new VarMean(null, []),
        ["ArmaMean.Phi[0] has length 1; it must have length 2"] = () => new ArmaMean([0, 0], [[0.5]], []),
        ["ArmaMean.Theta[0] has length 2; it must have length 1"] = () => new ArmaMean(null, [[0.5]], [[0, 0]]),
        ["ArmaMean has no C, Phi or Theta"] = () => new ArmaMean(null, [], []),
        ["GstarMean.Centre is empty"] = () => new GstarMean([], [], []),
        ["GstarMean.Weights[0] is 3 × 3; it must be 2 × 2"] = () => new GstarMean([], [I3], [0, 0]),
        ["GstarMean.Phi[0] has length 2; it must be from 1 to 1"] = () => new GstarMean(Gstar.Phi, [], [0, 0]),
        ["GstarMean.Phi[0] has length 0"] = () => new GstarMean([[]], [], [0, 0]),
        ["GstarMean.Phi[0][0] has length 1; it must have length 2"] = () => new GstarMean([[[0.5]]], [], [0, 0]),
        ["GstarMean.Phi[0][0] is [0.5, 0.4]; under STAR"] = () =>
            new GstarMean(Gstar.Phi, [Swap], [0, 0], IsStar: true),
        ["RegressionMean.Delta is 2 × 2; it must be 2 × 1"] = () => new RegressionMean(Var, ["x"], I2, [0]),
        ["RegressionMean.Delta has the rows [1] and [2]"] = () =>
            new RegressionMean(Star, ["x"], Regression.Delta, [0]),
        ["RegressionMean.Centre has length 0"] = () => new RegressionMean(Var, ["x"], Regression.Delta, []),
        ["RegressionMean.Names[0] is null"] = () => Regression with { Names = [null] },
        ["RegressionMean.Inner has regressors of its own"] = () => Regression with { Inner = Regression },
        ["MeanState.Values[1] has length 1; it must have length 2"] = () => new MeanState([[0, 0], [0]]),
        ["MeanState.Shocks[0] has length 1; it must have length 2"] = () => new MeanState([[0, 0]], [[0]]),
        ["Lag.Covariance is 2 × 3"] = () => new Lag(Wide),
        ["Lag.Shock has length 1; it must have length 2"] = () => new Lag(I2, [1]),
        ["CovarianceState.Lags[0] is null"] = () => new CovarianceState([null]),
        ["CovarianceState.Parts[0] is null"] = () => new CovarianceState([], [null]),
        ["CovarianceState.Held is -1"] = () => new CovarianceState([], Held: -1),
        ["CovarianceState.Held is 1; it must be 0"] = () => new CovarianceState([], Held: 1),
        ["Condition.Guarantee is 9"] = () => Garch.Conditions[0] with { Guarantee = (Guarantee)9 },
        ["ParameterCovariance.Matrix is 2 × 2; it must be 1 × 1"] = () => new ParameterCovariance(["a"], I2),
        ["ParameterCovariance.Matrix must be symmetric"] = () => new ParameterCovariance(["a", "b"], Skew),
        ["FilterEquation.B1 is 2 × 2; it must be 1 × 2"] = () => new FilterEquation([0], One(1), I2, One(1)),
        ["Hidden.A1 is 1 × 2; it must be 1 × 1"] = () =>
            new FilterCoefficients(Scalar with { A1 = Matrix.Zero(1, 2) }, Scalar),
        ["Observed.B1 is 1 × 2; it must be 1 × 1"] = () =>
            new FilterCoefficients(Scalar, Scalar with { B1 = Matrix.Zero(1, 2) }),
        ["FilterState.Covariance must be symmetric"] = () => new FilterState([0, 0], Skew),
        ["FilterStep.Innovation has length 2"] = () =>
            new FilterStep(new(Scalar, Scalar), [0], [0, 0], One(1), 0, Unit),
        ["FilterPath.Steps[0] is null"] = () => new FilterPath([null]),
        ["startUp is 5"] = () => new FittedModel(["a"], new ZeroMean(1), startUp: (StartUp)5),
        ["series[0] is null"] = () => new FittedModel([null], new ZeroMean(1)),
        ["shock has length 3; it must have length 2"] = () => Distribution.Normal.LogDensity([1, 2, 3], I2),
        ["shock has length 1; it must have length 2"] = () => Distribution.StudentT.LogDensity([1], I2),
        ["covariance is 2 × 3"] = () => Distribution.Normal.LogDensity([1, 2], Wide),
        ["residuals is 2 × 3; it must be 2 × 2"] = () =>
            new ModelForm(Var, Bekk, Distribution.Normal).LogDensities(Wide),
        ["past.Values has length 0; the VAR(1) mean needs 1"] = () => Var.Step(new([])),
        ["past.Values[0] has length 3; it must have length 2"] = () => Gstar.Step(new([[1, 2, 3]])),
        ["past.Shocks has length 0"] = () => Arma.Step(new([[1, 2]])),
        ["regressors has length 0; it must have length 1"] = () => Regression.Step(new([[1, 2]])),
        ["value has length 1; it must have length 2"] = () => new MeanState([[1, 2]]).Push([1], []),
        ["names has length 0; omega needs names[0]"] = () => Garch.Parameters[0].Symbol.Name([]),
    };

    public static TheoryData<string> Messages => [.. Wrong.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_wrong_shape_is_named(string words) =>
        Assert.Contains(words, Assert.Throws<MgarchException>(Wrong[words]).Message);

    [Fact]
    public void A_form_that_with_leaves_inconsistent_gives_no_figure_and_enters_no_model()
    {
        CovarianceForm[] forms =
        [
            Gjr with { Alpha = [0.1, 0.1] }, Gjr with { Gamma = [0, 0] },
            Bekk with { Structure = BekkStructure.Diagonal },
            Bekk with { Terms = 2 }, Bekk with { C = I3 }, Bekk.ToVech() with { W = I3 },
            new DiagonalVech(I2, [I2], [I2]) with { W = I3 }, Whole with { Margins = [Garch] },
        ];
        foreach (CovarianceForm form in forms)
        {
            int n = form.Dimension;
            Func<object>[] uses =
            [
                () => form.Persistence, () => form.IsStationary, () => form.UnconditionalCovariance, () =>
                    form.Conditions,
                () => form.Parameters, () => form.Step(Past(new Lag(Matrix.Identity(n)), new Lag(Matrix.Identity(n)))),
                () => form.Path(Matrix.Zero(3, n)), () => form.Rescale(new double[n]),
                () => new ModelForm(new ZeroMean(n), form, Distribution.Normal),
                () => new FittedModel(Models.Names(n), new ZeroMean(n), form),
                () => new Model(Mean.Zero(), Variance.Custom(_ => form)).Fit(new double[50, n]),
            ];
            Assert.All(uses, use => Assert.Contains("must", Assert.Throws<MgarchException>(use).Message));
        }
    }

    [Fact]
    public void A_mean_that_with_leaves_inconsistent_gives_no_figure_and_enters_no_model()
    {
        MeanForm[] means =
        [
            Var with { Phi = [I3] }, Arma with { Theta = [[0.1]] }, Arma with { Phi = [[0.1]] },
            Gstar with { IsStar = true },
            Gstar with { Weights = [] }, Regression with { Names = ["x", "z"] },
        ];
        foreach (MeanForm mean in means)
        {
            Func<object>[] uses =
            [
                () => mean.Parameters, () => mean.Step(new([[1, 2]], [[1, 2]]), new double[mean.Regressors.Count]),
                () => new ModelForm(mean, Bekk, Distribution.Normal), () => new FittedModel(["a", "b"], mean),
            ];
            Assert.All(uses, use => Assert.Contains("must", Assert.Throws<MgarchException>(use).Message));
        }
    }

    [Fact]
    public void With_may_change_the_properties_that_must_agree_in_any_order()
    {
        var longer = new Gjr(0.1, [0.1, 0.02], [0.05, 0.04], [0.8]);

        Assert.Equal(longer, Gjr with { Alpha = [0.1, 0.02], Gamma = [0.05, 0.04] });
        Assert.Equal(longer, Gjr with { Gamma = [0.05, 0.04] } with { Alpha = [0.1, 0.02] });
        Near(0.965, (Gjr with { Alpha = [0.1, 0.02], Gamma = [0.05, 0.04] }).Persistence);
        Near(0.9, (Bekk with { Structure = BekkStructure.Scalar, A = [0.3 * I2] }).Persistence);
    }

    [Fact]
    public void Every_form_refuses_arguments_for_another_number_of_series()
    {
        foreach (CovarianceForm form in Forms)
        {
            int n = form.Dimension;
            Matrix own = Matrix.Identity(n), larger = Matrix.Identity(n + 1);
            CovarianceState state = form.Start(own, StartUp.Presample);
            Refuses("s is", () => form.Start(larger, StartUp.Presample));
            Refuses("startUp is 3", () => form.Start(own, (StartUp)3));
            Refuses("covariance is", () => form.Advance(state, larger, null));
            Refuses("shock has length", () => form.Advance(state, own, new double[n + 1]));
            Refuses("residuals is", () => form.Path(larger));
            Refuses("residuals is", () => form.Path(larger, state));
            Refuses("residuals is", () => form.Target(larger, StartUp.Presample));
            Refuses("scales has length", () => form.Rescale(new double[n + 1]));
            Assert.Throws<ArgumentException>("values", () => form.WithParameters(new double[form.ParameterCount + 1]));
            if (form.Memory == 0)
                continue;
            Refuses("past.", () => form.Step(Past()));
            Refuses("past.", () => form.Step(Past(new Lag(larger))));
            Refuses("past.", () => form.Next(new([new(larger)], Held: 1)));
        }

        static void Refuses(string words, Func<object> call) =>
            Assert.Contains(words, Assert.Throws<MgarchException>(call).Message);
    }

    [Fact]
    public void Inadmissible_values_can_be_built_and_are_not_guaranteed()
    {
        Matrix indefinite = Matrix.FromRows([1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]);
        CovarianceForm[] forms =
        [
            Garch with { Alpha = [-0.1] }, new ConstantCovariance(Pair(-1, 0, 1)),
            Whole with { Correlation = new Ccc(Pair(1, 1.2, 1)) },
            new ConditionalCorrelation([Garch, Garch, Garch], new Ccc(indefinite)),
        ];
        Assert.All(forms, form => Assert.Equal(Verdict.Refuted, Audit(form).PositiveDefinite.Verdict));
        Assert.False(Audit(Garch with { Beta = [0.95] }).IsStationary);

        static Audit Audit(CovarianceForm form) =>
            new FittedModel(Models.Names(form.Dimension), new ZeroMean(form.Dimension), form).Audit();
    }

    [Fact]
    public void A_matrix_that_is_off_by_rounding_is_accepted_in_any_units_and_can_be_saved()
    {
        Matrix r = Matrix.FromRows([1 + 2e-16, 0.1 + 0.2], [0.3, 1]);
        foreach (CovarianceForm form in (
            CovarianceForm[])[new ConstantCovariance(1e12 * r), Whole with { Correlation = new Ccc(r) }])
        {
            var model = new FittedModel(["a", "b"], Var, form);
            Assert.Equal(model, Model.Parse(model.ToJson()));
        }
        Assert.Throws<MgarchException>(() => new ConstantCovariance(1e-20 * Skew));
    }
}
