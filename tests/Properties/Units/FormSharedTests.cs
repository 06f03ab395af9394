using static Mgarch.Properties.Units.Expect;

namespace Mgarch.Properties.Units;

/// <summary>One small example of each form, against what a search assumes of all of them.</summary>
public sealed class FormSharedTests
{
    private static readonly Dictionary<string, Func<CovarianceForm>> Templates = new()
    {
        ["constant"] = () => new ConstantCovariance(I),
        ["arch"] = () => new Garch(1, [0, 0], []),
        ["garch"] = () => new Garch(1, [0, 0], [0]),
        ["diagonal vech"] = () => new DiagonalVech(I, [I, I], [I]),
        ["vech"] = () => new FullVech(I, [Matrix.Identity(3)], [Matrix.Identity(3)]),
        ["bekk"] = () => new Bekk(I, [I, I], [I]),
        ["diagonal bekk"] = () => new Bekk(I, [I, I], [I], BekkStructure.Diagonal),
        ["scalar bekk"] = () => new Bekk(I, [I, I], [I], BekkStructure.Scalar),
        ["ccc"] = () => new ConditionalCorrelation([new Garch(1, [0], [0]), new Garch(1, [0], [])], new Ccc(I)),
        ["dcc"] = () => new ConditionalCorrelation([new Garch(1, [0], [0]), new Garch(1, [0], [0])], new Dcc([0, 0], [0], I)),
    };

    public static TheoryData<string> Kinds => [.. Templates.Keys];

    private static Matrix I => Matrix.Identity(2);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_start_is_admissible_lies_in_the_region_and_has_the_given_covariance(string kind)
    {
        CovarianceForm template = Templates[kind]();
        Assert.NotEmpty(template.StartingValues(Covariance(template)));
        Assert.All(template.StartingValues(Covariance(template)), start =>
        {
            Assert.Equal(template.Description, start.Description);
            Assert.Equal("", Failures(start));
            Near(Covariance(template), start.UnconditionalCovariance);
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
    public void A_kernel_gives_the_likelihood_of_the_plain_definition(string kind)
    {
        CovarianceForm form = Start(kind);
        Matrix shocks = Matrix.Create(9, form.Dimension, (t, i) => Math.Sin(t * t + 2 * i));
        var problem = new Problem(Design.Given(Sheet.Of(shocks)), form, Distribution.Normal, StartUp.Presample);
        var plain = new ModelForm(new ZeroMean(form.Dimension), form.Target(shocks, StartUp.Presample), Distribution.Normal);

        Assert.NotNull(form.CreateKernel(shocks.Rows, StartUp.Presample));
        Near(plain.LogDensities(shocks).Sum(), problem.Value(new([], form, Distribution.Normal)));
    }

    [Fact]
    public void A_constant_covariance_is_its_own_step_and_its_own_moment()
    {
        var form = new ConstantCovariance(Pair(4, 3, 9));
        Assert.Equal("constant covariance { Sigma[1,1] = 4, Sigma[2,1] = 3, Sigma[2,2] = 9 }", form.ToString());
        Assert.Equal(Pair(4, 3, 9), form.Next(form.AtRest));
        Assert.Equal(new ConstantCovariance(Pair(16, 18, 81)), form.Rescale([2, 3]));
        Assert.Equal(form, ((IMomentForm)new ConstantCovariance(I)).FromMoments(Pair(4, 3, 9)));
        Assert.Equal("Sigma", Failures(new ConstantCovariance(Pair(4, 6, 9))));
        Assert.Empty(form.Nested);
    }

    private static Matrix Covariance(CovarianceForm form) => form.Dimension == 1 ? One(2) : Pair(2, 0.3, 0.5);

    private static CovarianceForm Start(string kind) => Templates[kind]().StartingValues(Covariance(Templates[kind]())).First();
}
