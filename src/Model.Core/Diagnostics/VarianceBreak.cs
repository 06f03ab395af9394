using MathNet.Numerics;

namespace Mgarch.Core;

/// <summary>
/// The test of a break in the level of a variance, at an unknown date. A break passes for persistence: GARCH follows the new
/// level by putting α + β near 1, and its standardised residuals then look clean. So the test
/// fits the rival. Its statistic is the scaled likelihood ratio of a <see cref="VarianceEquation"/> with the best single shift
/// against one with none.
/// </summary>
/// <param name="Test">The statistic and its p-value.</param>
/// <param name="Shift">The best shift.</param>
internal sealed record VarianceBreak(TestResult Test, LevelShift Shift)
{
    /// <summary>With fewer rows the test's size has not been measured.</summary>
    public const int FewestRows = 250;

    /// <summary>Each series takes two fits, which beyond this would slow a large system's diagnostics.</summary>
    public const int MostSeries = 100;

    /// <summary>Null where the rows are too few.</summary>
    /// <param name="residuals">A series about its mean.</param>
    /// <param name="regressors">The regressors of its variance, which may hold a dummy for a break that is known.</param>
    public static VarianceBreak? Find(ValueArray<double> residuals, ValueArray<ValueArray<double>> regressors)
    {
        if (residuals.Count < FewestRows)
            return null;
        EquationFit steady = EquationFit.ForSeries(residuals.Span, regressors);
        EquationFit shifted = LevelShifts.WithBest(steady, count: 1);
        double ratio = LevelShifts.Ratio(shifted, steady);
        var test = new TestResult(ratio, PValue(ratio, steady.Equation.ShareOfNews, residuals.Count), Lags: null, DegreesOfFreedom: null);
        return double.IsFinite(ratio) ? new(test, shifted.Equation.Shifts[0]) : null;
    }

    /// <summary>
    /// The largest of many ratios follows Gumbel's distribution. The more of its level a variance takes from its own shocks, the
    /// further GARCH wanders unaided, and the larger the ratio. The constants were fitted to simulations of 250 to 5000 dates,
    /// with persistences from 0 to 0.997.
    /// </summary>
    private static double PValue(double ratio, double shareOfNews, int rows)
    {
        const double Mode = 3.2, Spread = 2.05;
        double wandering = 0.62 + 230.0 / rows;
        double scaled = ratio / (1 + wandering * shareOfNews * shareOfNews);
        return -SpecialFunctions.Expm1(-Math.Exp(-(scaled - Mode) / Spread));
    }
}
