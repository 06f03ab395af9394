using MathNet.Numerics;
using static Mgarch.Core.Terms;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Mgarch.Properties.Examples;

/// <summary>Every function and operator of a formula gives what Math.NET or the runtime gives on plain numbers.</summary>
public sealed class TermsTests
{
    private const int Size = 3;

    /// <summary>Each takes two full matrices with entries of either sign.</summary>
    private static readonly Dictionary<string, (Func<Term, Term, Term> Formula, Func<Dense, Dense, Dense> Plain)> Functions = new()
    {
        ["Exp"] = ((a, _) => Exp(a), (a, _) => a.Map(Math.Exp)),
        ["Log"] = ((a, _) => Log(a + 5), (a, _) => a.Map(x => Math.Log(x + 5))),
        ["Sqrt"] = ((a, _) => Sqrt(a + 5), (a, _) => a.Map(x => Math.Sqrt(x + 5))),
        ["Sin"] = ((a, _) => Sin(a), (a, _) => a.Map(Math.Sin)),
        ["Cos"] = ((a, _) => Cos(a), (a, _) => a.Map(Math.Cos)),
        ["LogGamma"] = ((a, _) => LogGamma(a + 5), (a, _) => a.Map(x => Math.Log(SpecialFunctions.Gamma(x + 5)))),
        ["NormalCdf"] = ((a, _) => NormalCdf(a), (a, _) => a.Map(x => MathNet.Numerics.Distributions.Normal.CDF(0, 1, x))),
        ["Abs"] = ((a, _) => Abs(a), (a, _) => a.Map(Math.Abs)),
        ["Min"] = (Min, (a, b) => a.Map2(Math.Min, b)),
        ["Max"] = (Max, (a, b) => a.Map2(Math.Max, b)),
        ["Pow"] = ((a, b) => Pow(a + 5, b) + Pow(a, 3) + Pow(b, 9),
            (a, b) => (a + 5).PointwisePower(b) + a.PointwisePower(3) + b.PointwisePower(9)),
        ["Hadamard"] = (Hadamard, (a, b) => a.PointwiseMultiply(b)),
        ["If"] = ((a, b) => If(a < b, 2 * a, b) + If(a >= 0, 1, b), (a, b) => a.Map2((x, y) => (x < y ? 2 * x : y) + (x >= 0 ? 1 : y), b)),
        ["Outer"] = ((a, _) => Outer(Diagonal(a)), (a, _) => a.Diagonal().OuterProduct(a.Diagonal())),
        ["Sum"] = ((a, b) => Sum(a) * b, (a, b) => a.Enumerate().Sum() * b),
        ["Diagonal"] = ((a, _) => Diagonal(Diagonal(a)), (a, _) => Dense.Build.DenseOfDiagonalVector(a.Diagonal())),
        ["Identity"] = ((a, _) => a + Identity(Size), (a, _) => a + Dense.Build.DenseIdentity(Size)),
        ["FromEntries"] =
            ((a, b) => FromEntries(2, Size, (i, j) => a[i, j] - b[j, i]), (a, b) => (a - b.Transpose()).SubMatrix(0, 2, 0, Size)),
        ["ToCorrelation"] = ((a, _) => ToCorrelation(a * a.T), (a, _) => a.NormalizeRows(2) * a.NormalizeRows(2).Transpose()),
        ["Cholesky"] = ((a, _) => Cholesky(a * a.T), (a, _) => (a * a.Transpose()).Cholesky().Factor),
        ["Inverse"] = ((a, _) => Inverse(a), (a, _) => a.Inverse()),
        ["Inverse of a symmetric matrix"] = ((a, _) => Inverse(a + a.T), (a, _) => (a + a.Transpose()).Inverse()),
        ["Inverse with zeros on the diagonal"] = (
            (a, _) => Inverse(a - Diagonal(Diagonal(a))), (a, _) => (a - Dense.Build.DenseOfDiagonalVector(a.Diagonal())).Inverse()),
        ["Inverse with a small pivot"] = (
            (a, _) => Inverse(FromEntries(Size, Size, (i, j) => i + j == 0 ? 1e-14 * a[i, j] : a[i, j])),
            (a, _) => a.MapIndexed((i, j, x) => i + j == 0 ? 1e-14 * x : x).Inverse()),
        ["arithmetic"] = ((a, b) => -(a * b.T) + a / b - 2 * b, (a, b) => -(a * b.Transpose()) + a.PointwiseDivide(b) - 2 * b),
        ["comparisons"] = (
            (a, b) => (a < b) + 2 * (a > b) + 4 * (a <= Max(a, b)) + 8 * (a >= Max(a, b)), (a, b) => a.Map2((x, y) => x < y ? 5.0 : 14, b)),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Fact]
    public void No_function_is_left_out() =>
        Assert.Empty(typeof(Terms).GetMethods().Where(method => method.IsStatic).Select(method => method.Name).Except(Functions.Keys));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_function_and_its_derivative_are_those_of_the_plain_calculation(string name)
    {
        const double Step = 1e-6;
        var (formula, plain) = Functions[name];
        Term result = formula(Symbols(0), Symbols(Size * Size));
        var random = new RandomSource(1);
        Dense Draw() => Dense.Build.Dense(Size, Size, (_, _) => random.Uniform(0.3, 2) * (random.Uniform() < 0.5 ? -1 : 1));
        for (int trial = 0; trial < 20; trial++)
        {
            Dense a = Draw(), b = Draw(), da = Draw(), db = Draw();
            double[] direction = [.. da.ToRowMajorArray(), .. db.ToRowMajorArray()];
            var at = new Bindings([.. a.ToRowMajorArray(), .. b.ToRowMajorArray()]);
            Dense slope = (plain(a + Step * da, b + Step * db) - plain(a - Step * da, b - Step * db)) / (2 * Step);

            Agree(plain(a, b), new Evaluator(result.Entries).At(at), 1e-10);
            Agree(slope, new Evaluator(Arithmetic.Tangents(result.Entries, symbol => direction[symbol.Index])).At(at), 1e-5);
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1.5)]
    [InlineData(0, -1.5)]
    [InlineData(-2, 0.5)]
    [InlineData(double.NaN, 1.5)]
    public void A_power_at_the_edge_of_its_domain_is_the_runtimes(double x, double y) =>
        Assert.Equal(Math.Pow(x, y), new Evaluator(Pow(Symbols(0)[0, 0], Symbols(0)[0, 1]).Entries).At(new([x, y]))[0]);

    [Theory]
    [InlineData(-10)]
    [InlineData(-9)]
    [InlineData(11)]
    [InlineData(12)]
    public void A_negative_number_has_every_whole_power(int y) =>
        Close.Within(1, new Evaluator(Pow(Symbols(0)[0, 0], y).Entries).At(new([-1.5]))[0] / Math.Pow(-1.5, y), 1e-13);

    [Fact]
    public void The_text_of_a_term_has_the_brackets_that_its_meaning_needs()
    {
        var (a, b, c) = (Symbols(0)[0, 0].Called("a"), Symbols(0)[0, 1].Called("b"), Symbols(0)[0, 2].Called("c"));
        Term power = Pow(a, b);
        (Term Term, string Text)[] expected =
        [
            (a / b * c, "(a / b) c"), (a / (b * c), "a / (b c)"), (a * (b / c), "a (b / c)"), (a * b / c, "a b / c"),
            (a / (b / c), "a / (b / c)"), (a - b / c, "a − b / c"), (a - (b - c), "a − (b − c)"), (a / (b * b), "a / b²"),
            (Pow(power, c), "(a^b)^c"), (power * power, "(a^b)²"), (Pow(a, b * c), "a^(b c)"), (Pow(-a, b), "(−a)^b"),
            (2 * (3 * a), "2 · 3 a"), (a * -b, "a (−b)"), (Pow(Symbols(0), 2), "A^∘2"), (Inverse(Symbols(0)).T, "(A⁻¹)′"),
        ];

        Assert.All(expected, each => Assert.Equal(each.Text, each.Term.ToString()));
    }

    private static Term Symbols(int first) => new(Size, Size, (i, j) => Core.Node.Symbol(Role.Parameter, first + i * Size + j), "A");

    private static void Agree(Dense expected, double[] found, double tolerance)
    {
        double size = 1 + expected.Enumerate().Max(Math.Abs);
        Assert.All(Close.Pairs(expected.ToRowMajorArray(), found), pair => Close.Within(pair.First, pair.Second, tolerance * size));
    }
}
