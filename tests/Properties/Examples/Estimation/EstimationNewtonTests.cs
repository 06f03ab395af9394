using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>Second derivatives, and the check of a maximum.</summary>
public sealed class EstimationNewtonTests
{
    [Fact]
    public void The_curvature_of_a_quadratic_is_its_matrix_and_the_scores_are_its_gradient()
    {
        Curvature found = Curvature.At(Toy.Quadratic(Pair(4, 1, 9e6), [1, 2]).Over(2), [0.5, 0], withScores: true);

        Assert.All([4, 1, 1, 9e6], (entry, k) => Close.Numbers(entry, found.Information.Span[k], Numerical));
        Assert.All([-4, -1, -1, -9e6], (entry, k) => Close.Numbers(entry, found.Cross.Span[k], Numerical));
        Assert.All([-1, 1.5], (slope, k) => Close.Numbers(slope, Assert.Single(found.Scores[k]), Numerical));
        Assert.All([1, 1.0 / 3], (scale, k) => Close.Numbers(scale, found.Scales[k], Numerical));
        Assert.Empty(Curvature.At(Toy.Parabola(0).Over(), [0], withScores: false).Scores);
    }

    [Fact]
    public void The_step_shortens_on_a_stiff_function_and_beside_an_undefined_point()
    {
        Toy stiff = Toy.Of(x => Math.Cos(1e5 * x), x => -1e5 * Math.Sin(1e5 * x)), plain = Toy.Parabola(0);
        Toy rough = new(x => (0, [0])) { IsExact = false };

        Close.Numbers(1e10, Curvature.At(stiff.Over(), [0], withScores: false).Information[0, 0], Numerical);
        Close.Numbers(1, Curvature.At(Toy.Parabola(0, limit: 1e-6).Over(), [0], withScores: false).Information[0, 0]);
        Assert.Null(Curvature.At(Toy.Parabola(0, limit: 0).Over(), [0], withScores: false));
        Assert.All([(plain, 1e-5), (rough, 2e-4)], each =>
        {
            Curvature.At(each.Item1.Over(), [0], withScores: false);
            Assert.Equal([each.Item2, -each.Item2], each.Item1.Trials.Select(x => x[0]));
        });
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2e-7, 1)]
    [InlineData(-2e-7, -1)]
    public void Standard_errors_take_the_curvature_between_the_kinks(double kink, double sharpness)
    {
        LikelihoodSurface surface =
            Toy.Of(x => -x * x - sharpness * Math.Abs(x - kink), x => -2 * x - sharpness * Math.Sign(x - kink)).Over();

        Close.Numbers(2, Curvature.At(surface with { Kinked = 1 }, [0], withScores: true).Information[0, 0], Numerical);
        Assert.InRange(Math.Abs(Curvature.At(surface with { Kinked = 1 }, [0], withScores: false).Information[0, 0]), 1e4, 1e6);
        Assert.InRange(Math.Abs(Curvature.At(surface, [0], withScores: true).Information[0, 0]), 1e4, 1e6);
        Assert.NotNull(Curvature.At(Toy.Parabola(0, limit: 4e-7).Over() with { Kinked = 1 }, [0], withScores: true));
        Assert.Null(Curvature.At(Toy.Parabola(0, limit: 2e-7).Over() with { Kinked = 1 }, [0], withScores: true));
    }

    [Fact]
    public void The_curvature_names_its_stage_and_keeps_to_three_short_intervals_at_a_kink()
    {
        var (toy, progress) = (Toy.Parabola(0), new Recorder());
        LikelihoodSurface surface = toy.Over() with { Runner = new(1, progress), Kinked = 1 };
        Curvature.At(surface, [0], withScores: true);
        Near([-1, -3, 1, -1, 3, 1], toy.Trials.Select(x => 1e7 * x[0]));
        Curvature.At(surface, [0], withScores: false);

        Assert.Equal(["standard errors", "checking the maximum"], progress.Reports.Select(report => report.Stage).Distinct());
    }

    [Fact]
    public void Upward_curvature_is_stepped_along_as_if_it_were_downward_and_is_no_saddle_without_a_gain()
    {
        // The value is flat, so nothing gains. The step is the gradient over the size of the curvature, with a floor.
        Toy toy = Toy.Of(_ => 0, x => 0.4 + 4 * x), level = Toy.Of(_ => 0, x => 4 * x);

        Assert.False(Newton.Finish(toy.Over(), toy.At(0)).Converged);
        Assert.Contains(toy.Trials, x => Math.Abs(x[0] - 0.4 / (4 + Curvature.Flat)) < 1e-9);
        Assert.True(Newton.Finish(level.Over(), level.At(0)).Converged);
    }

    [Fact]
    public void The_last_digits_take_at_most_four_steps()
    {
        // The curvature at the start is twice that elsewhere, so each step goes half of the way.
        Toy toy = Toy.Of(_ => 1, x => x > 1.0009 ? -0.001 - 2 * (x - 1.001) : 1 - x);
        Assert.Equal(1 + 0.001 / 16, Newton.Finish(toy.Over(), toy.At(1.001)).Point.X[0], 1e-6);
    }

    [Fact]
    public void Newton_finishes_at_the_maximum_of_a_stiff_quadratic()
    {
        Matrix a = Pair(2, 1e3, 1e9);
        Toy toy = Toy.Quadratic(a, a * new[] { 3, 0.001 });
        var (point, converged) = Newton.Finish(toy.Over(2), toy.At(0, 0));

        Assert.True(converged);
        Assert.Equal([3, 0.001], point.X, (x, y) => Math.Abs(x - y) < 1e-7);
    }

    [Fact]
    public void Newton_does_not_call_a_slope_a_wall_or_a_false_gradient_a_maximum()
    {
        Toy[] toys = [Toy.Of(x => x, _ => 1), Toy.Parabola(1, limit: 0), Toy.Parabola(1, limit: -1), Toy.Of(_ => 0, x => 1 - x)];

        Assert.All(toys, toy => Assert.False(Newton.Finish(toy.Over(), toy.At(0)).Converged));
        // Twelve rounds of 110 longest steps; and one round only, where it gains nothing.
        Near(660, toys[0].Trials[^1][0]);
        Assert.InRange(toys[3].Trials.Count, 4, 33);
        Assert.True(Newton.Finish(new Toy(_ => (0, [])).Over(0), new([], 0, [])).Converged);
    }

    /// <summary>The value is flat, so no step gains, and the gradient g promises g²/2.</summary>
    [Theory]
    [InlineData(0.0014, 0, true)]
    [InlineData(0.0015, 0, false)]
    [InlineData(0.014, 1, true)]
    [InlineData(0.015, 1, false)]
    public void A_point_has_converged_if_a_step_promises_less_than_the_tolerance(double gradient, int kinked, bool converged)
    {
        Toy toy = Toy.Of(_ => 0, x => gradient - x);
        Assert.Equal(converged, Newton.Finish(toy.Over() with { Kinked = kinked }, toy.At(0)).Converged);
    }

    /// <summary>c x² − x⁴ − y² is level at the origin, and has its maxima at x = ±√(c/2).</summary>
    [Theory]
    [InlineData(2, 0)]
    [InlineData(0.01, 0)]
    [InlineData(2, 1)]
    [InlineData(2, -1)]
    public void Newton_leaves_a_saddle_on_whichever_side_is_open(double c, int closed)
    {
        Toy toy = new(v => (closed * v[0] > 1e-4 ? double.NegativeInfinity : c * v[0] * v[0] - Math.Pow(v[0], 4) - v[1] * v[1],
            [2 * c * v[0] - 4 * Math.Pow(v[0], 3), -2 * v[1]]));
        var (point, converged) = Newton.Finish(toy.Over(2), toy.At(0, 0));

        Assert.True(converged);
        Assert.Equal(Math.Sqrt(c / 2), Math.Abs(point.X[0]), Numerical);
    }

    [Fact]
    public void A_flat_direction_is_no_saddle_and_is_not_stepped_along()
    {
        // Upward by less than counts, beside a slope that the other coordinate must climb.
        Toy toy = Toy.Quadratic(Pair(-9e-4, 0, 100), [0, 20]);
        var (point, converged) = Newton.Finish(toy.Over(2), toy.At(0, 0));

        Assert.True(converged);
        Assert.Equal([0, 0.2], point.X, (x, y) => Math.Abs(x - y) < 1e-8);
    }

    [Fact]
    public void The_last_digits_come_from_the_gradient_and_never_at_a_loss()
    {
        // The value is lost in rounding, and the gradient is not.
        Toy large = Toy.Of(x => 1e12 - 0.5 * (x - 1) * (x - 1), x => 1 - x);
        Assert.Equal(1, Newton.Finish(large.Over(), large.At(1.001)).Point.X[0], 2e-8);

        Toy cliff = Toy.Of(x => x < 1.0005 ? 0.999 : 1, x => 1 - x);
        Assert.Equal(1.001, Newton.Finish(cliff.Over(), cliff.At(1.001)).Point.X[0]);

        Toy steeper = Toy.Of(_ => 1, x => x < 1.0005 ? 1 : 1 - x);
        Assert.Equal(1.001, Newton.Finish(steeper.Over(), steeper.At(1.001)).Point.X[0]);
    }

    [Theory]
    [InlineData(5e-6, 1e6, 0)]
    [InlineData(9e-6, 1e5, 0)]
    [InlineData(5e-6, 1, 5e-6)]
    [InlineData(9e-4, 1e9, 0)]
    [InlineData(9e-4, 1e6, 9e-4)]
    [InlineData(1e-3, 1e9, 1e-3)]
    public void A_coordinate_next_to_zero_is_put_there_if_that_costs_only_rounding(double top, double level, double expected)
    {
        Toy toy = Toy.Of(x => -level - (x - top) * (x - top), x => 2 * (top - x));
        Assert.Equal(expected, Newton.Finish(toy.Over(), toy.At(top)).Point.X[0]);
    }
}
