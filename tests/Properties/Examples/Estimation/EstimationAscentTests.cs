using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>BFGS and its line search, on functions whose steps can be worked out on paper.</summary>
public sealed class EstimationAscentTests
{
    [Theory]
    // The right curvature, a step that is cut to its longest, and one that rises steeply but is at its longest already.
    [InlineData(0.4, 1, new[] { 0.4 })]
    [InlineData(3, 1, new[] { 0.5 })]
    [InlineData(-100, 1, new[] { -0.5 })]
    // A short step is taken four times as far until the slope has fallen by a tenth, or it is long enough.
    [InlineData(0.4, 0.01, new[] { 0.004, 0.016, 0.064 })]
    [InlineData(100, 0.002, new[] { 0.2, 0.8 })]
    // A long one is cut to the peak of a cubic, but to no less than a twentieth at once.
    [InlineData(0.1, 3, new[] { 0.3, 0.1 })]
    [InlineData(0.004, 100, new[] { 0.4, 0.02, 0.004 })]
    // This one gains, but less than Armijo's share of what its slope promised.
    [InlineData(0.1, 1.9999, new[] { 0.19999, 0.1 })]
    [InlineData(0.1, 1.999, new[] { 0.1999 })]
    public void A_line_search_on_a_parabola_tries_these_points(double top, double inverse, double[] expected) =>
        Near(expected, Trials(Toy.Parabola(top), inverse));

    [Fact]
    public void The_peak_of_a_cubic_is_found_at_once()
    {
        // x + 5x² − 200x³/3 has its peak at 0.1.
        Toy Cubic() => Toy.Of(x => x + 5 * x * x - 200 * x * x * x / 3, x => 1 + 10 * x - 200 * x * x);
        Near([0.3, 0.1], Trials(Cubic(), 0.3));

        // The first trial is still steep, and the second overshoots, so the cubic is fitted between them.
        Near([0.05, 0.2, 0.1], Trials(Cubic(), 0.05));
    }

    [Fact]
    public void A_trial_below_an_earlier_one_is_too_long_although_it_gains()
    {
        // A straight rise to 0.06, and then a fall.
        static Toy Roof(double fall) => Toy.Of(x => Math.Min(x, 0.06 - fall * (x - 0.06)), x => x < 0.06 ? 1 : -fall);

        Near([0.04, 0.16], Trials(Roof(0.05), 0.04));
        Assert.InRange(Trials(Roof(0.3), 0.04)[2], 0.04, 0.16);
    }

    [Fact]
    public void An_undefined_point_is_a_step_too_long_and_the_search_bisects_towards_it()
    {
        Toy toy = Toy.Parabola(10, limit: 0.3);
        Bfgs ascent = Climb(toy, One(1), iterations: 1);
        double[] trials = [.. toy.Trials.Skip(1).Select(x => x[0])];

        Near([0.5, 0.125, 0.3125, 0.171875, 0.2421875], trials[..5]);
        Assert.Equal(30, trials.Length);
        Assert.Equal(trials.Where(x => x <= 0.3).Max(), ascent.Best.X[0]);
    }

    [Fact]
    public void At_a_cliff_the_search_keeps_its_highest_trial_and_stops_when_the_gap_is_lost_in_rounding()
    {
        Assert.All([0.05, 0.06, 0.07, 0.08], edge =>
        {
            Toy toy = Toy.Of(x => 1e12 + (x < edge ? x : 0.01), _ => 1);
            double best = Climb(toy, One(0.04), iterations: 1).Best.X[0];

            Assert.Equal(toy.Trials.Select(x => x[0]).Where(x => x < edge).Max(), best);
            Assert.InRange(toy.Trials.Count, 4, 25);
        });

        // A trial that is no higher than the one before is too long.
        Assert.InRange(Trials(Toy.Of(x => Math.Min(x, 0.04), _ => 1), 0.04)[2], 0.04, 0.16);
    }

    [Fact]
    public void An_ascent_does_not_move_from_an_undefined_point_downhill_or_within_rounding()
    {
        Assert.Empty(Trials(Toy.Parabola(1, limit: -1), 1));
        Assert.Empty(Trials(Toy.Parabola(1), -1));
        Assert.Empty(Trials(Toy.Of(x => 1e20 + x, _ => 1), 1));
        Assert.Empty(Trials(Toy.Of(x => 1e3 + 1e-7 * x, _ => 1e-7), 1));

        // The gradient points up and the value is flat.
        Toy flat = Toy.Of(_ => 1, _ => 1);
        Assert.Equal([0], Climb(flat, One(1), iterations: 5).Best.X);
        Assert.InRange(flat.Trials.Count, 2, 31);
    }

    [Fact]
    public void The_second_step_follows_the_Bfgs_update()
    {
        Matrix a = Pair(2, 0.5, 1), first = Pair(0.3, 0.1, 0.6);
        ValueArray<double> b = [0.3, -0.2];
        Toy toy = Toy.Quadratic(a, b);
        Climb(toy, first, iterations: 2);

        // H₊ = (I − ρ s y') H (I − ρ y s') + ρ s s', with y = As and ρ = 1/y's.
        ValueArray<double> s = first * b, y = a * s;
        double rho = 1 / (s[0] * y[0] + s[1] * y[1]);
        Matrix left = Matrix.Identity(2) - rho * Matrix.Create(2, 2, (i, j) => s[i] * y[j]);
        var step = (left * first * left.Transpose() + rho * Matrix.Outer(s)) * b.Map((slope, i) => slope - y[i]);
        Near([.. s], toy.Trials[1]);
        Near([s[0] + step[0], s[1] + step[1]], toy.Trials[2]);
    }

    [Fact]
    public void A_step_over_upward_curvature_leaves_the_guess_as_it_was()
    {
        Toy toy = Toy.Of(x => x + x * x, x => 1 + 2 * x);
        Near([0.5, 1], Trials(toy, 1, iterations: 2));
    }

    /// <summary>The first step gains 0.06 of the 0.08 that there is, and the second has the slope 0.04.</summary>
    [Theory]
    [InlineData(0.021, 0.2)]
    [InlineData(0.019, 0.4)]
    public void An_ascent_pauses_when_the_next_step_promises_less_than_the_tolerance(double tolerance, double end) =>
        Near(end, Climb(Toy.Parabola(0.4), One(0.5), iterations: 2, tolerance).Best.X[0]);

    /// <summary>The first step gains 0.0792, and the second promises 0.0008.</summary>
    [Theory]
    [InlineData(0.0080, 0.36)]
    [InlineData(0.0079, 0.4)]
    public void But_not_after_a_step_that_gained_ten_times_the_tolerance(double tolerance, double end) =>
        Near(end, Climb(Toy.Parabola(0.4), One(0.9), iterations: 2, tolerance).Best.X[0]);

    [Fact]
    public void The_objective_carries_the_gradient_through_the_region_and_can_be_cancelled()
    {
        Toy toy = Toy.Parabola(10, limit: 20);
        var surface = new LikelihoodSurface(toy, new Grams(Region.Free(1), 1), new(1));
        Point point = surface.Use(objective => objective.Along([1], 4, [0.5]));

        Near([3, -0.5, 6], [point.X[0], point.Value, point.Gradient[0]]);
        Assert.Equal([0], surface.Use(objective => objective.At([5])).Gradient);
        Assert.Throws<OperationCanceledException>(() =>
            (surface with { Runner = new(1, null, new(canceled: true)) }).Use(objective => objective.At([1])));
    }

    private static Bfgs Climb(Toy toy, Matrix inverse, int iterations, double tolerance = 0) => toy.Over(inverse.Rows).Use(objective =>
        new Bfgs(objective.At(new double[inverse.Rows]), inverse).Climb(objective, tolerance, iterations));

    private static double[] Trials(Toy toy, double inverse, int iterations = 1)
    {
        Climb(toy, One(inverse), iterations);
        return [.. toy.Trials.Skip(1).Select(x => x[0])];
    }
}
