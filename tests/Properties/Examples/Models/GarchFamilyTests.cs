namespace Mgarch.Properties.Examples;

public sealed class GarchFamilyTests
{
    [Theory]
    [InlineData(0.1, 0.2, 0.7, true)]
    [InlineData(0.1, 0, 0, true)]
    [InlineData(0.1, 0.5, 0.9, true)]
    [InlineData(0, 0.06, 0.94, true)]
    [InlineData(0, 0.5, 0, false)]
    [InlineData(-0.1, 0.2, 0.7, false)]
    [InlineData(0.1, -0.01, 0.7, false)]
    [InlineData(0.1, 0.2, -0.01, false)]
    public void The_guarantee_needs_no_negative_coefficient_and_a_positive_omega_or_beta(double omega, double a, double b, bool holds) =>
        Assert.Equal(holds, new Garch(omega, [a], [b]).GuaranteesPositiveDefiniteness);
}
