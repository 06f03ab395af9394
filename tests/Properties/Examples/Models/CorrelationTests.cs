namespace Mgarch.Properties.Examples;

public sealed class CorrelationTests
{
    [Theory]
    [InlineData(0.05, 0.6, 0.9)]
    [InlineData(0.05, 0.9, 0.95)]
    public void The_persistence_is_the_largest_of_the_parts_and_the_long_run_is_D_R_D(double a, double b, double persistence)
    {
        // The unconditional variances are 4 and 9, and the scaled target has a correlation of 1/4.
        var form = new ConditionalCorrelation(
            [new Garch(0.8, [0.1], [0.7]), new Garch(0.9, [0.2], [0.7])], new Dcc([a], [b], Matrix.FromRows([2, 1], [1, 8])));

        Close.Numbers(persistence, form.Persistence);
        Close.Matrices(Matrix.FromRows([4, 1.5], [1.5, 9]), form.UnconditionalCovariance);
    }

    [Theory]
    [InlineData(0.1, 0.8, 0.5, true)]
    [InlineData(0, 0, -0.99, true)]
    [InlineData(0.25, 0.75, 0.5, false)]
    [InlineData(-0.01, 0.8, 0.5, false)]
    [InlineData(0.1, -0.01, 0.5, false)]
    [InlineData(0.1, 0.8, 1, false)]
    public void The_guarantee_needs_a_definite_target_and_weights_inside_the_simplex(double a, double b, double rho, bool holds)
    {
        var margin = new Garch(0.1, [0.1], [0.8]);
        var form = new ConditionalCorrelation([margin, margin], new Dcc([a], [b], Matrix.FromRows([1, rho], [rho, 1])));

        Assert.Equal(holds, form.GuaranteesPositiveDefiniteness);
        Assert.False((form with { Margins = [margin, margin with { Omega = -1 }] }).GuaranteesPositiveDefiniteness);
    }
}
