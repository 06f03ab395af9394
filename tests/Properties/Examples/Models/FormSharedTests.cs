using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>One small example of each form, against what a search assumes of all of them.</summary>
public sealed class FormSharedTests
{
    private static readonly Dictionary<string, Func<CovarianceForm>> Templates = new()
    {
        ["constant"] = () => new ConstantCovariance(I),
        ["arch"] = () => new Garch(1, [0, 0], []),
        ["garch"] = () => new Garch(1, [0, 0], [0]),
        ["gjr"] = () => new Gjr(1, [0, 0], [0, 0], [0, 0, 0]),
        ["egarch"] = () => new Egarch(1, [0, 0], [0, 0], [0, 0, 0]),
        ["diagonal vech"] = () => new DiagonalVech(I, [I, I], [I]),
        ["vech"] = () => new FullVech(I, [Matrix.Identity(3)], [Matrix.Identity(3)]),
        ["bekk"] = () => new Bekk(I, [I, I], [I]),
        ["diagonal bekk"] = () => new Bekk(I, [I, I], [I], BekkStructure.Diagonal),
        ["scalar bekk"] = () => new Bekk(I, [I, I], [I], BekkStructure.Scalar),
        ["ccc"] = () => new ConditionalCorrelation([new Garch(1, [0], [0]), new Garch(1, [0], [])], new Ccc(I)),
        ["dcc"] = () => WithMargins(new Dcc([0, 0], [0], I)),
        ["corrected dcc"] = () => WithMargins(new CorrectedDcc([0, 0], [0, 0], I)),
        ["asymmetric dcc"] = () => WithMargins(new AsymmetricDcc([0, 0], [0], [0, 0], I, 0.5 * I)),
    };

    public static TheoryData<string> Kinds => [.. Templates.Keys];

    private static Matrix I => Matrix.Identity(2);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_start_is_admissible_lies_in_the_region_and_rests_at_the_given_covariance(string kind)
    {
        CovarianceForm template = Templates[kind]();
        // A coefficient that starts at zero is on a fold of its region, where the search has no slope.
        Assert.DoesNotContain(0, Start(kind).Parameters.Where(p => p.Symbol.Series is not [_, _, ..]).Select(p => p.Value));
        Assert.All(template.StartingValues(Covariance(template)), start =>
        {
            Assert.Equal(template.Description, start.Description);
            Assert.Equal("", Failures(start));
            Near(Covariance(template), start.LongRunLevel);
        });
        double[] values = Start(kind).Values.ToArray();
        Assert.Equal(values, template.Region.At(template.Region.Locate(values)), (left, right) => Math.Abs(left - right) < 1e-9);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Other_points_of_the_region_are_admissible(string kind)
    {
        CovarianceForm start = Start(kind);
        var random = new RandomSource(1);
        double[] centre = start.Region.Locate(start.Values.Span);
        // Where a point of a full BEKK or VECH would not be stationary, its region gives NaN.
        double[][] points =
        [
            .. Arrays.Generate(20, k => start.Region.At(Array.ConvertAll(centre, x => x + k / 20.0 * random.Normal())))
                .Where(values => values.All(double.IsFinite)).TakeLast(4),
        ];
        Assert.Equal(["", "", "", ""], points.Select(values => Failures(start.WithParameters(values))));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Values_are_unpacked_in_the_order_of_the_parameters_and_counted(string kind)
    {
        CovarianceForm template = Templates[kind]();
        var values = ValueArray.Generate(template.ParameterCount, k => k + 1.0);
        Assert.Equal(values, template.WithParameters(values).Values);
        Assert.Throws<ArgumentException>("values", () => template.WithParameters([.. values, 0]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_kernel_gives_the_plain_likelihood_and_its_derivatives_under_either_start_up(string kind)
    {
        const double Step = 1e-6;
        // Far from the edge of the region, so that every term counts and the differences are accurate.
        CovarianceForm form = Start(kind) is var start ? start.WithParameters(start.Values.Map(x => x == 0 ? 0 : 0.6 * x + 0.02)) : null;
        Panel data = Panel.FromArray(Matrix.Create(11, form.Dimension, (t, i) => 2 * Math.Sin(t * t + 2 * i + 4)).ToArray());
        var mean = new ConstantMean(ValueArray.Repeat(0.1, form.Dimension));
        LeastSquares leastSquares = LeastSquares.Fit(mean, mean.Regressions(data), data.Names).OrThrow();
        double[] theta = new Solution(leastSquares.Delta(mean.Mu), form, Distribution.Normal).Theta;

        Assert.All(Enum.GetValues<StartUp>(), startUp =>
        {
            var gradient = new double[theta.Length];
            var problem = new Problem(leastSquares.Equations, form, Distribution.Normal, startUp);
            Assert.True(problem.Use(likelihood => likelihood.IsExact));
            // Twice, because a kernel keeps its buffers.
            Near([Plain(0, 0), Plain(0, 0)], problem.Use(likelihood => Arrays.Generate(2, _ => likelihood.Evaluate(theta, gradient, []))));
            Assert.All(gradient, (slope, k) => Assert.Equal((Plain(k, Step) - Plain(k, -Step)) / (2 * Step), slope, Numerical));

            double Plain(int moved, double by)
            {
                var at = ValueArray.Generate(theta.Length, k => theta[k] + (k == moved ? by : 0));
                Matrix residuals = leastSquares.Equations.Residuals(at.Span[..form.Dimension]).ToMatrix();
                CovarianceForm targeted = form.WithParameters(at[form.Dimension..]).Target(residuals, startUp);
                return new ModelForm(mean, targeted, Distribution.Normal).LogDensities(residuals, startUp).Sum();
            }
        });
    }

    [Fact]
    public void A_constant_covariance_is_its_own_step_and_its_own_moment()
    {
        var form = new ConstantCovariance(Pair(4, 3, 9));
        Assert.Equal("constant covariance { Sigma[1,1] = 4, Sigma[2,1] = 3, Sigma[2,2] = 9 }", form.ToString());
        Assert.Equal(Pair(4, 3, 9), form.Next(form.LongRunState));
        Assert.Equal(new ConstantCovariance(Pair(16, 18, 81)), form.Rescale([2, 3]));
        Assert.Equal(form, ((IMomentForm)new ConstantCovariance(I)).FromMoments(Pair(4, 3, 9)));
        Assert.Equal("Sigma", Failures(new ConstantCovariance(Pair(4, 6, 9))));
        Assert.Empty(form.Search.Nested);
    }

    private static ConditionalCorrelation WithMargins(CorrelationForm correlation) =>
        new([new Garch(1, [0], [0]), new Garch(1, [0], [0])], correlation);

    private static Matrix Covariance(CovarianceForm form) => form.Dimension == 1 ? One(2) : Pair(2, 0.3, 0.5);

    private static CovarianceForm Start(string kind) => Templates[kind]().StartingValues(Covariance(Templates[kind]())).First();
}
