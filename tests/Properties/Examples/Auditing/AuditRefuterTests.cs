using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>A model for each stage of the search, which the earlier stages cannot break.</summary>
public sealed class AuditRefuterTests
{
    /// <summary>Ten standard deviations of √(1/1.02) round to 9.9, and 1 − 0.02 × 9.9² is −0.9602. Five would not do.</summary>
    [Theory]
    [InlineData(1, "gives")]
    [InlineData(2, "and then 1 date of zero shocks give")]
    [InlineData(3, "and then 2 dates of zero shocks give")]
    public void The_smallest_round_shock_is_told_with_its_calm(int lag, string calm)
    {
        DefinitenessCheck check = Check(new Garch(1, [.. new double[lag - 1], -0.02], []));
        Assert.Equal($"alpha{lag}[x] is not at least 0, and from the unconditional covariance, the shock [9.9] {calm} an H "
            + "with the eigenvalue -0.9602.", check.Reason);
        Near([9.9, .. new double[lag - 1]], check.Refutation.Shocks.Select(shock => shock[0]));
    }

    [Fact]
    public void Without_stationarity_the_path_starts_from_the_intercept() =>
        Assert.EndsWith("from the intercept, the shock [2] gives an H with the eigenvalue -2.", Check(new Garch(4, [-1.5], [])).Reason);

    [Fact]
    public void Where_every_path_overflows_the_start_itself_may_refute()
    {
        DefinitenessCheck check = Check(new Garch(-1, [0], [-1e200]));
        Assert.EndsWith("and the intercept itself has the eigenvalue -1.", check.Reason);
        Assert.Empty(check.Refutation.Shocks);
    }

    [Fact]
    public void No_shock_beyond_the_largest_is_tried()
    {
        var refuter = new Refuter(new Garch(1, [-0.02], []), default);
        Assert.NotNull(refuter.Find(largest: 10));
        Assert.Null(refuter.Find(largest: 9));
    }

    [Fact]
    public void A_long_calm_alone_can_refute()
    {
        // The variances fall as 0.5 + 0.5 × 0.996^k, and pass the constant covariance 0.6 at k = 402.
        Refutation found = Check(new DiagonalVech(Pair(0.002, 0.6, 0.002), [Pair(0.002, 0, 0.002)], [Pair(0.996, 0, 0.996)])).Refutation;
        Assert.Equal(new double[2 * 402], found.Shocks.SelectMany(shock => shock));
        Near(0.5 * Math.Pow(0.996, 402) - 0.1, found.LeastEigenvalue);
    }

    [Fact]
    public void Tiny_units_are_not_mistaken_for_a_path_that_has_settled()
    {
        var form = new DiagonalVech(Pair(0.002, 0.6, 0.002), [Pair(0.002, 0, 0.002)], [Pair(0.996, 0, 0.996)]);
        Assert.Equal(402, Check(form.Rescale([1e-6, 1e-6])).Refutation.Shocks.Count);
    }

    [Fact]
    public void The_shock_is_not_repeated() =>
        // A second shock would add 0.2 ε² and make up for the first one's −0.01 ε².
        Assert.Equal([false, true], Check(new Garch(1, [0.2, -0.01], [])).Refutation.Shocks.Select(shock => shock[0] == 0));

    [Theory]
    [InlineData(3000, true)]
    [InlineData(3001, false)]
    public void A_calm_lasts_at_most_3000_dates(int needed, bool found)
    {
        // After the shock and k calm dates the covariance is k + 2 times its intercept, and the variances are 1.
        var form = new DiagonalVech(Pair(1, 1 / (needed + 1.5), 1), [Pair(0, 0, 0)], [Pair(0, 1, 0)]);
        Assert.Equal(found, new Refuter(form, default).Find(largest: 0) is not null);
    }

    [Fact]
    public void A_huge_shock_is_followed_by_a_long_calm()
    {
        // The covariance 100 × 0.999^k passes the variances 0.9 + 1000 × 0.99^k at k = 256.
        var form = new DiagonalVech(Pair(0.009, 0, 0.009), [Pair(0.001, 0.0001, 0.001)], [Pair(0.99, 0.999, 0.99)]);
        Refutation found = Check(form).Refutation;
        Near([1000, 1000, 1 + 256], [.. found.Shocks[0], found.Shocks.Count]);
    }

    /// <summary>The first variance is 1 + 0.5 ε1ε2 among eight series, and 1 + 0.5(ε1² − ε2²) among nine.</summary>
    [Theory]
    [InlineData(8, 0, 0.5, 2, -2)]
    [InlineData(9, 0.5, 0, 0, 2)]
    public void Pairs_are_tried_up_to_eight_series_and_single_ones_always(int n, double squares, double cross, double first, double second)
    {
        int m = n * (n + 1) / 2;
        Matrix a = Matrix.Create(m, m, (i, j) => i > 0 ? 0 : j == 0 ? squares : j == 1 ? cross : j == n ? -squares : 0);
        Near([first, second, .. new double[n - 2]], new Refuter(new FullVech(Matrix.Identity(n), [a], []), default).Find(2).Shocks[0]);
    }

    /// <summary>The first variance is 1 plus these multiples of ε1², ε1ε2 and ε2², and the model rests at I.</summary>
    [Theory]
    [InlineData(0, -0.5, 0, 2, 2)]
    [InlineData(0, 0.5, 0, 2, -2)]
    [InlineData(0.5, 0, -0.5, 0, 2)]
    [InlineData(-0.5, 0, 0.5, 2, 0)]
    public void Plain_directions_come_first_in_the_units_of_the_series(double own, double cross, double other, double first, double second)
    {
        var form = new FullVech(Matrix.Identity(2), [Matrix.FromRows([own, cross, other], [0, 0, 0], [0, 0, 0])], []);
        Refutation found = Check(form.Rescale([10, 0.01])).Refutation;
        Near([10 * first, 0.01 * second], Assert.Single(found.Shocks));
        Assert.Equal(-100, found.LeastEigenvalue, 100 * Rounding);
    }

    [Fact]
    public void Among_three_series_all_together_come_before_a_pair()
    {
        var form = new DiagonalVech(Matrix.Identity(3), [Matrix.Create(3, 3, (i, j) => i == j ? 0 : 0.5)], []);
        Near([2, 2, 2], Check(form).Refutation.Shocks[0]);
    }

    [Theory]
    [InlineData(0.1, 1, 1e3)]
    [InlineData(0.001, 1e4, 1e6)]
    public void A_narrow_cone_is_found_by_descent(double width, double unit, double size)
    {
        // The first variance is 1 + 0.01((ε1 − 2.345 ε2)² − (width ε2)²), which falls only where ε1/ε2 is within the width of 2.345.
        Matrix a = 0.01 * Matrix.FromRows([1, -2 * 2.345, 2.345 * 2.345 - width * width], [0, 0, 0], [0, 0, 0]);
        var form = new FullVech(Pair(1, 0.5, 1), [a], []).Rescale([unit, 1]);
        var shock = Assert.Single(new Refuter(form, default).Find(largest: 1e6).Shocks);
        Assert.InRange(shock[0] / unit / shock[1], 2.345 - width, 2.345 + width);
        // ε1 must pass 20/width, and its standard deviation is 1.03 before rounding.
        Assert.InRange(Math.Abs(shock[0]) / unit / size, 1, 1.04);
    }

    [Theory]
    [InlineData(5e-10, Verdict.Undecided)]
    [InlineData(2e-9, Verdict.Refuted)]
    public void An_eigenvalue_within_rounding_refutes_nothing(double excess, Verdict verdict) =>
        Assert.Equal(verdict, Check(new ConstantCovariance(Pair(1, 1 + excess, 1))).Verdict);

    [Fact]
    public void The_least_eigenvalue_is_exact_in_like_units_and_keeps_its_sign_in_unlike_ones()
    {
        Near([-1, -1, -1], new[] { Pair(1, 6, 17), Pair(0, 2, 3), Pair(0.25, 0, -1) }.Select(Least));
        // The determinant over the large eigenvalue is −3e−20, and no Rayleigh quotient lies below that.
        Assert.All([Pair(1e20, 2, 1e-20), Pair(1e-20, 2, 1e20)], h => Assert.InRange(Least(h), -3.001e-20, -1.999e-20));

        static double Least(Matrix h) => Check(new ConstantCovariance(h)).Refutation.LeastEigenvalue;
    }

    [Fact]
    public void The_search_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        new FittedModel(["x"], new ZeroMean(1), new Garch(1, [-0.02], [])).Audit(new CancellationToken(canceled: true)));

    private static DefinitenessCheck Check(CovarianceForm form) =>
        new FittedModel(ValueArray.Create("x", "y", "z")[..form.Dimension], new ZeroMean(form.Dimension), form).Audit().PositiveDefinite;
}
