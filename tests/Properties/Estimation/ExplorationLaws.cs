namespace Mgarch.Properties;

/// <summary>The likelihood that a full BEKK is explored on: its coordinates, and its kernel in single precision.</summary>
public sealed class ExplorationLaws
{
    /// <summary>The error of a sum in single precision, as a share of it.</summary>
    private const double Single = 1e-5;

    [Law(12)]
    public void Every_point_is_stationary_and_has_the_level_that_its_coordinates_give(Scenario s)
    {
        int n = Math.Max(s.Series, 2);
        var (problem, exploratory, _) = Explored(s, Variance.Bekk(s.Arch, s.Garch, terms: 1 + s.Seed % 2), n, Distribution.Normal);
        var random = new RandomSource(s.Seed);
        double[] x = Arrays.Generate(exploratory.Region.Coordinates, _ => random.Normal());
        CovarianceForm form = problem.Unpack(exploratory.ThetaAt(x), default).Form;

        // U's coordinates come last, halved, and its diagonal is in logarithms.
        Matrix half = Vech.ToLowerTriangle(Array.ConvertAll(x[^Vech.Length(n)..], each => each / 2));
        Matrix u = Matrix.Create(n, n, (i, j) => i == j ? Math.Exp(half[i, i]) : half[i, j]);
        Matrix expected = Symmetric.Gram(Symmetric.Cholesky(problem.Mean.InitialResiduals.SecondMoments()) * u);
        Assert.True(form.IsStationary);
        Assert.All(Close.Pairs(expected.Span.ToArray(), form.UnconditionalCovariance.Span.ToArray()), pair =>
            Close.Within(pair.First, pair.Second, 1e-7 * expected.LargestEntry));
    }

    [Law(6)]
    public void Every_start_of_an_asymmetric_form_meets_its_rule_of_stationarity(Scenario s)
    {
        var (problem, exploratory, random) = Explored(s, Variance.AsymmetricBekk(), 2 + s.Series % 2, Distribution.Normal);
        double[] first = exploratory.ThetaAt(exploratory.Anywhere(random));
        var varied = Enumerable.Range(0, 30).Select(_ => exploratory.ThetaAt(exploratory.Vary(first, first, random)));
        Assert.All(varied.Append(first), theta => Assert.InRange(problem.Unpack(theta, default).Form.Persistence, 0, 1));
    }

    [Law(8)]
    public void The_kernel_in_single_precision_gives_the_plain_likelihood_and_its_slopes(Scenario s)
    {
        Variance variance = s.Seed % 2 == 0 ? Variance.Bekk(1, Math.Min(s.Garch, 2)) : Variance.AsymmetricBekk();
        var (problem, exploratory, random) = Explored(s, variance, 2 + s.Series % 2, s.Arch == 1 ? s.FatTails() : Distribution.Normal);
        double[] x = exploratory.Anywhere(random), direction = Arrays.Generate(x.Length, _ => random.Normal());
        Point point = Answer(exploratory, exploratory.NewLikelihood(), [x])[0];

        double Plain(double length)
        {
            Solution at = problem.Unpack(exploratory.ThetaAt(Trial.Along(x, length, direction).X), default);
            Matrix shocks = problem.Mean.Residuals(at.Delta.Span).ToMatrix();
            return new ModelForm(new ZeroMean(shocks.Columns), at.Form, at.Distribution).LogDensities(shocks, s.StartUp).Sum();
        }
        Close.Numbers(Plain(0), point.Value, Single);
        double scale = Simd.Norm(point.Gradient) * Simd.Norm(direction);
        Close.Within((Plain(1e-6) - Plain(-1e-6)) / 2e-6, Simd.Dot(point.Gradient, direction), 100 * Single * scale);
    }

    /// <summary>The interpreter has sixteen lanes whatever the processor's vectors hold.</summary>
    [Law(4)]
    public void A_lane_gives_the_same_bits_alone_among_others_and_interpreted(Scenario s)
    {
        var (_, exploratory, random) = Explored(s, Variance.Bekk(), 2 + s.Series % 2, s.FatTails());
        double[][] points = Arrays.Generate(16, _ => exploratory.Anywhere(random));
        Array.Fill(points[3], double.NaN);
        Point[] together = Answer(exploratory, exploratory.NewLikelihood(), points);
        Point[] interpreted = Answer(exploratory, exploratory.NewLikelihood(interprets: true), points);

        Assert.Equal([3], Enumerable.Range(0, 16).Where(lane => !together[lane].IsValid));
        Assert.All(together, (point, lane) =>
        {
            foreach (Point other in (Point[])[interpreted[lane], Answer(exploratory, exploratory.NewLikelihood(), [points[lane]])[0]])
            {
                Assert.Equal(point.Value, other.Value);
                Assert.Equal(point.Gradient, other.Gradient);
            }
        });
    }

    internal static (Problem, ExploratoryProblem, RandomSource) Explored(Scenario s, Variance variance, int series, Distribution errors)
    {
        Panel data = Panel.FromArray(s.Shocks(series).ToArray());
        MeanEquations equations = MeanFit.Fit(new ConstantMean(new double[series]), data, new(), new(1)).OrThrow().Equations;
        Matrix moments = equations.InitialResiduals.SecondMoments();
        var start = new Solution(equations.Starts().First(), variance.Template(series).StartingValues(moments).First(), errors);
        var problem = new Problem(equations, start.Form, errors, s.StartUp);
        return (problem, problem.ForExploration(moments, () => start), new(s.Seed));
    }

    internal static Point[] Answer(ExploratoryProblem exploratory, ILaneLikelihood likelihood, double[][] points)
    {
        Trial[] trials = Array.ConvertAll(points, x => new Trial(x));
        var waiting = new Queue<Trial>(trials);
        Lockstep.Run(likelihood, exploratory.Region, () => waiting.TryDequeue(out Trial next) ? [next] : null, () => { }, default);
        return Array.ConvertAll(trials, trial => trial.Point);
    }
}
