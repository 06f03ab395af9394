namespace Mgarch.Golden;

/// <summary>
/// The figures were computed apart from the library, as G statistics 2 Σ O log(O/E) of the counts and of the tables of transitions
/// given here, with the tails erfc √(x/2) of χ²(1) and exp(−x/2) of χ²(2).
/// </summary>
public sealed class CoverageTests
{
    [Theory]
    // Transitions 447, 13 / 13, 26: too many, and in runs.
    [InlineData(40, 3, 500, 0.95, 39, 7.1022403814, 7.6987662116e-3, 105.6942962645, 8.6034657851e-25, 3.2102827004e-25)]
    // 979, 10 / 10, 0: exactly as many as expected.
    [InlineData(100, 1, 1000, 0.99, 10, 0, 1, 0.2022279151, 0.6529285152, 0.9038300288)]
    // 207, 21 / 21, 0.
    [InlineData(12, 1, 250, 0.95, 21, 5.0972453999, 2.3963870334e-2, 3.8739092448, 4.9042166844e-2, 1.1270379000e-2)]
    public void Kupiec_and_Christoffersen_are_the_likelihood_ratios_of_the_counts(
        int period, int run, int dates, double level, int violations, double kupiec, double pKupiec, double independence,
        double pIndependence, double pBoth)
    {
        var test = CoverageTest.FromViolations(Enumerable.Range(0, dates).Select(t => t % period >= 7 && t % period < 7 + run), level);

        Assert.Equal((dates, violations), (test.Observations, test.Violations));
        Assert.Equal(kupiec, test.Kupiec.Statistic, 1e-9);
        Assert.Equal(independence, test.Independence.Statistic, 1e-9);
        Assert.Equal(kupiec + independence, test.Christoffersen.Statistic, 1e-9);
        Assert.Equal(1, test.Kupiec.PValue / pKupiec, 1e-6);
        Assert.Equal(1, test.Independence.PValue / pIndependence, 1e-6);
        Assert.Equal(1, test.Christoffersen.PValue / pBoth, 1e-6);
    }

    [Fact]
    public void Without_a_violation_there_is_only_Kupiecs_test()
    {
        var test = CoverageTest.FromViolations(new bool[250], 0.99);

        Assert.Equal(-500 * Math.Log(0.99), test.Kupiec.Statistic, 1e-9);
        Assert.Equal(0.0249815031, test.Kupiec.PValue, 1e-9);
        Assert.Equal((null, null), (test.Independence, test.Christoffersen));
        Assert.Contains("no forecasts", Assert.Throws<MgarchException>(() => CoverageTest.FromViolations([], 0.99)).Message);
        Assert.Contains("level is 99", Assert.Throws<MgarchException>(() => CoverageTest.FromViolations([true], 99)).Message);
    }
}
