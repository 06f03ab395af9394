using static Mgarch.Properties.Expect;
using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>
/// Coverage tests of short runs, in which x is a violation, a dot is none and a space is a date without a forecast.
/// Each statistic is worked out as G = 2 Σ O log(O/E).
/// </summary>
public sealed class RiskCoverageTests
{
    [Fact]
    public void Every_field_of_a_coverage_test()
    {
        CoverageTest test = CoverageTest.FromViolations("......xxxx..x".Select(mark => mark == 'x'), 0.8);

        // After no violation come 6 of none and 2; after one come 1 and 3. The table's margins are 8, 4 and 7, 5.
        double kupiec = G((8, 10.4), (5, 2.6));
        double independence = G((6, 8 * 7 / 12.0), (2, 8 * 5 / 12.0), (1, 4 * 7 / 12.0), (3, 4 * 5 / 12.0));
        TestResult[] results = [test.Kupiec, test.Independence, test.Christoffersen];
        Assert.Equal((13, 5), (test.Observations, test.Violations));
        Near(2.6, test.Expected);
        Near([kupiec, independence, kupiec + independence], results.Select(result => result.Statistic));
        Assert.Equal([1, 1, 2], results.Select(result => result.DegreesOfFreedom.Value));
        Near(Math.Exp(-(kupiec + independence) / 2), test.Christoffersen.PValue);
    }

    [Theory]
    [InlineData("....", false)]
    [InlineData("...x", false)]
    [InlineData("xxx.", false)]
    [InlineData("..x ..", false)]
    [InlineData(".x.", true)]
    [InlineData("..xx", true)]
    [InlineData("..x.", true)]
    [InlineData(".xx.", true)]
    public void Independence_needs_a_forecast_after_a_violation_and_one_after_none(string marks, bool testable)
    {
        CoverageTest test = Of(marks);

        Assert.Equal((testable, testable), (test.Independence is not null, test.Christoffersen is not null));
    }

    [Fact]
    public void An_empty_cell_adds_nothing()
    {
        Near(G((4, 3.2)), Of(".. ..").Kupiec.Statistic);
        Near(G((3, 0.6)), Of("xxx").Kupiec.Statistic);
        Near(G((1, 0.5), (1, 0.5)), Of(".x.").Independence.Statistic);
    }

    [Fact]
    public void A_test_needs_forecasts_and_a_level()
    {
        Refused("no forecasts", () => CoverageTest.FromViolations([], 99));
        Refused("level is 99", () => CoverageTest.FromViolations([true], 99));
    }

    private static CoverageTest Of(string marks) =>
        CoverageTest.Compute([.. marks.Select(mark => mark == ' ' ? default(bool?) : mark == 'x')], 0.8);

    private static double G(params (double Observed, double Expected)[] cells) =>
        2 * cells.Sum(cell => cell.Observed * Math.Log(cell.Observed / cell.Expected));
}
