using static Mgarch.Properties.EstimationSample;

namespace Mgarch.Properties.Examples;

/// <summary>The barrier that keeps EGARCH invertible. Without α and γ, Λ is T log |β|.</summary>
public sealed class EstimationInvertibilityTests
{
    private const int Dates = 20;

    private static readonly MeanEquations Design = LeastSquaresOf(Mean.Constant(), Three.Slice(0, Dates)).Equations;

    [Theory]
    [InlineData(-0.021, "", "", 0)]
    [InlineData(-0.015, "", "2", 0.02 / 48)]
    [InlineData(-0.005, "", "2", 0.02 * 27 / 16)]
    [InlineData(0, "2", "", double.PositiveInfinity)]
    [InlineData(0.001, "2", "", double.PositiveInfinity)]
    public void The_barrier_rises_just_before_an_error_stops_fading(double growth, string violated, string binding, double height)
    {
        Solution at = Margins(new(0, [0], [0], [Math.Exp(growth / Dates)]));
        var problem = new Problem(Design, at.Form, at.Distribution, default);

        Assert.Equal(violated, string.Concat(InvertibilityBarrier.Check(Design, at, default).Violated));
        Assert.Equal(binding, string.Concat(InvertibilityBarrier.Check(Design, at, default).Binding));
        Assert.Equal(problem.Value(at) - height, Behind(problem, at.Theta).Value, Close.Rounding);
    }

    [Fact]
    public void The_gradient_includes_the_barriers()
    {
        Solution At(double beta) => Margins(new(0.01, [0.02], [-0.03], [beta]));
        double beta = Enumerable.Range(9000, 2000).Select(k => k / 1e4)
            .First(b => InvertibilityBarrier.Check(Design, At(b), default).Binding is [_]);
        Solution at = At(beta + 3e-4);
        var problem = new Problem(Design, at.Form, at.Distribution, default);
        Point point = Behind(problem, at.Theta);

        Assert.InRange(problem.Value(at) - point.Value, 1e-4, 1);
        Assert.All(point.Gradient, (slope, k) =>
        {
            double Moved(double step) => Behind(problem, [.. at.Theta.Select((x, m) => m == k ? x + step : x)]).Value;
            Close.Numbers((Moved(1e-7) - Moved(-1e-7)) / 2e-7, slope, Close.Difference);
        });
    }

    [Fact]
    public void A_constrained_fit_stops_at_the_barrier_and_an_unconstrained_one_says_that_it_passed()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), new ConstantCovariance(Matrix.Identity(1))).Simulate(60, seed: 58);
        Fit inside = Fitted(Mean.Constant(), Variance.Egarch(), data);
        Fit outside = inside.Model.Refit(data, Quick with { Unconstrained = true });

        Assert.True(inside.Converged && inside.Warnings.Says("recursion for y, which must be invertible"));
        Assert.InRange(EgarchFitTests.LogGrowth(inside), -0.02, 0);
        Assert.True(EgarchFitTests.LogGrowth(outside) > 0 && outside.Warnings.Says("not invertible on this sample for y"));
        Assert.False(inside.Warnings.Says("not invertible") || outside.Warnings.Says("must be invertible"));
    }

    /// <summary>The third of three margins, after one that is invertible and one that has no feedback.</summary>
    private static Solution Margins(Egarch last) => new(
        [0.1, 0.2, 0.3],
        new ConditionalCorrelation([new Egarch(0, [0.1], [0], [0.5]), new Garch(1, [0.1], []), last], new Uncorrelated(3)),
        Distribution.Normal);

    private static Point Behind(Problem problem, double[] theta) =>
        new LikelihoodSurface(new InvertibilityBarrier(problem), Region.Free(theta.Length), new(1)).Use(objective => objective.At(theta));
}
