using Mgarch.Core;

namespace Mgarch;

/// <summary>Whether an interval or a value at risk was violated as often as it should be, and at independent times.</summary>
/// <param name="Observations">The number of one-step forecasts.</param>
/// <param name="Violations">How many of them were violated.</param>
/// <param name="Expected">How many should be, on average.</param>
/// <param name="Kupiec">The likelihood-ratio test that the rate of violations is 1 − level: χ²(1).</param>
/// <param name="Independence">Christoffersen's test that a violation does not change the chance of the next: χ²(1). It is null unless
/// some forecasts follow a violation and some do not.</param>
/// <param name="Christoffersen">His test of conditional coverage, which is the sum of those two: χ²(2).</param>
public sealed record CoverageTest(
    int Observations, int Violations, double Expected, TestResult Kupiec, TestResult? Independence, TestResult? Christoffersen)
{
    /// <summary>Tests a run of one-step forecasts.</summary>
    /// <param name="violations">For each date in turn, whether its forecast was violated.</param>
    /// <param name="level">The probability of no violation, such as 0.99.</param>
    /// <exception cref="MgarchException">There are no forecasts, or the level is not between 0 and 1.</exception>
    public static CoverageTest FromViolations(IEnumerable<bool> violations, double level)
    {
        ArgumentNullException.ThrowIfNull(violations);
        bool?[] dates = [.. violations.Select(violated => (bool?)violated)];
        Error? error = dates.Length == 0 ? new Error.InvalidData("There are no forecasts to test. Give at least one.") : null;
        return Result.Unless(error ?? Forecaster.Fault(horizon: 1, level), () => Compute(dates, level)).OrThrow();
    }

    /// <summary>
    /// Kupiec's and Christoffersen's likelihood-ratio tests. Each date is true for a violation, and null where it has no forecast. The
    /// dates on either side of a null do not count as successive.
    /// </summary>
    internal static CoverageTest Compute(bool?[] dates, double level)
    {
        int hits = dates.Count(date => date == true), calm = dates.Count(date => date == false);
        double kupiec = LikelihoodRatio(BernoulliMaximum(calm, hits), calm * Math.Log(level) + hits * Math.Log(1 - level));
        var (n00, n01, n10, n11) = (Pairs(false, false), Pairs(false, true), Pairs(true, false), Pairs(true, true));
        double independence =
            LikelihoodRatio(BernoulliMaximum(n00, n01) + BernoulliMaximum(n10, n11), BernoulliMaximum(n00 + n10, n01 + n11));
        bool testable = n00 + n01 > 0 && n10 + n11 > 0;
        var test = new CoverageTest(
            calm + hits, hits, (calm + hits) * (1 - level), TestResult.ChiSquared(kupiec, 1),
            testable ? TestResult.ChiSquared(independence, 1) : null, testable ? TestResult.ChiSquared(kupiec + independence, 2) : null);
        return Cautioned(test, level);

        int Pairs(bool before, bool after) => dates.Zip(dates.Skip(1)).Count(pair => pair.First == before && pair.Second == after);
    }

    /// <summary>The maximum of a Bernoulli log-likelihood, with 0 log 0 = 0.</summary>
    private static double BernoulliMaximum(int zeros, int ones) =>
        zeros == 0 || ones == 0 ? 0 : zeros * Math.Log((double)zeros / (zeros + ones)) + ones * Math.Log((double)ones / (zeros + ones));

    /// <summary>
    /// The likelihood-ratio statistic. It is kept from falling below zero, as it can by rounding where the two are equal.
    /// </summary>
    private static double LikelihoodRatio(double free, double restricted) => Math.Max(0, 2 * (free - restricted));

    /// <summary>
    /// Adds a caution where the χ² is a poor approximation, because few violations, or few successive ones, are expected.
    /// </summary>
    private static CoverageTest Cautioned(CoverageTest test, double level)
    {
        const double EnoughViolations = 30, EnoughPairs = 4;
        const string FewViolations = "Few violations are expected, so Kupiec's χ² is rough and may err either way.";
        const string FewPairs = "Few violations are expected on successive dates, so Christoffersen's tests do not hold "
            + "their size, and mostly reject too seldom.";
        bool fewPairs = test.Expected * (1 - level) < EnoughPairs;
        return test with
        {
            Kupiec = test.Kupiec.CautionedIf(test.Expected < EnoughViolations, FewViolations),
            Independence = test.Independence?.CautionedIf(fewPairs, FewPairs),
            Christoffersen = test.Christoffersen?.CautionedIf(fewPairs, FewPairs),
        };
    }
}
