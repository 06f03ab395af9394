using Mgarch.Core;
using Optional;

namespace Mgarch;

/// <summary>One series' summary statistics and tests. What is unavailable is null, and a warning beside it says why.</summary>
public sealed record SeriesDescription
{
    /// <param name="name">The series.</param>
    /// <param name="y">Its values.</param>
    /// <param name="lags">The lags of every test; by default 12, or fewer in a short series, and by AIC for the unit-root test.</param>
    /// <param name="fitted">For residuals, the lag coefficients in their own equation; null for data.</param>
    /// <param name="trend">The deterministic terms of the unit-root test.</param>
    /// <param name="unavailable">Told of each test that cannot be run, and why.</param>
    internal SeriesDescription(string name, ValueArray<double> y, int? lags, int? fitted, Trend trend, Action<string, Error> unavailable)
    {
        int tested = lags ?? SeriesTests.UsualLags(y.Count, fitted ?? 0);
        double[] centred = Correlogram.Centred(y);
        double size = Simd.LargestSize(centred);
        (Name, Mean, Minimum, Maximum) = (name, size == 0 ? y[0] : Simd.Sum(y.Span) / y.Count, y.Min(), y.Max());
        StandardDeviation = y.Count < 2 ? null : size == 0 ? 0 : size * Math.Sqrt(centred.Sum(x => x / size * (x / size)) / (y.Count - 1));
        var shape = SeriesTests.Shape(y);
        (Skewness, Kurtosis) = (shape?.Skewness, shape?.Kurtosis);
        Acf = size == 0 ? [] : Correlogram.Acf(y, Math.Min(tested, y.Count - 1));
        Pacf = Correlogram.Pacf(Acf);

        ValueArray<double> e = fitted is null ? new(centred) : y;
        Adf = fitted is null ? Run("ADF", DickeyFuller.Test(y, lags, trend)) : null;
        Kpss = fitted is null ? Run("KPSS", Core.Kpss.Test(y, lags, trend)) : null;
        JarqueBera = Run("Jarque-Bera", SeriesTests.JarqueBera(y));
        LjungBox = Run("Ljung-Box", SeriesTests.LjungBox(y, tested, fitted ?? 0));
        LjungBoxSquares = Run("Ljung-Box (squares)", SeriesTests.LjungBox(SeriesTests.Squares(e), tested));
        var arch = SeriesTests.Arch(e, tested);
        (ArchLm, ArchF) = (Run("ARCH", arch.Map(tests => tests.Lm)), arch.Match<TestResult?>(tests => tests.F, _ => null));

        TestResult? Run(string test, Option<TestResult, Error> result)
        {
            result.MatchNone(error => unavailable(test, error));
            return result.OrNull();
        }
    }

    /// <summary>The series.</summary>
    public string Name { get; }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation, with T − 1 as the divisor.</summary>
    public double? StandardDeviation { get; }

    /// <summary>The least value.</summary>
    public double Minimum { get; }

    /// <summary>The greatest value.</summary>
    public double Maximum { get; }

    /// <summary>The skewness, from moments divided by T.</summary>
    public double? Skewness { get; }

    /// <summary>The kurtosis, from moments divided by T; it is 3 for a normal distribution.</summary>
    public double? Kurtosis { get; }

    /// <summary>The autocorrelations, from lag 1.</summary>
    public ValueArray<double> Acf { get; }

    /// <summary>The partial autocorrelations, from lag 1.</summary>
    public ValueArray<double> Pacf { get; }

    /// <summary>The augmented Dickey-Fuller test of a unit root. It is not run on residuals.</summary>
    public TestResult? Adf { get; internal init; }

    /// <summary>The KPSS test, whose null hypothesis is that there is no unit root. It is not run on residuals.</summary>
    public TestResult? Kpss { get; internal init; }

    /// <summary>The test of normality.</summary>
    public TestResult? JarqueBera { get; internal init; }

    /// <summary>The test of no autocorrelation.</summary>
    public TestResult? LjungBox { get; internal init; }

    /// <summary>The same test of the squares, which are taken about the mean for data.</summary>
    public TestResult? LjungBoxSquares { get; internal init; }

    /// <summary>Engle's test of no ARCH effect, as nR².</summary>
    public TestResult? ArchLm { get; internal init; }

    /// <summary>The same regression's F test.</summary>
    public TestResult? ArchF { get; internal init; }

    /// <summary>
    /// Engle and Ng's joint test that the sign and the size of the last residual say nothing of the next one's square. It is run on
    /// residuals alone, where they take enough values on each side of zero.
    /// </summary>
    public TestResult? SignBias { get; internal init; }

    /// <summary>
    /// The test that the variance keeps one level, against a break at an unknown date. It is run on the residuals of up to 100 series
    /// that have at least 250 rows.
    /// </summary>
    public TestResult? VarianceBreak { get; internal init; }

    /// <summary>The date, or the row, at which that break would fit best. It means little unless the test rejects.</summary>
    public string? BreakDate { get; internal init; }
}
