using Mgarch.Core;
using Optional;

namespace Mgarch;

/// <summary>One series' summary statistics and tests. What is unavailable is null, and a warning beside it says why.</summary>
public sealed record SeriesDescription
{
    private SeriesDescription(string name) => Name = name;

    /// <summary>The series.</summary>
    public string Name { get; }

    /// <summary>The mean.</summary>
    public double Mean { get; private init; }

    /// <summary>The standard deviation, with T − 1 as the divisor.</summary>
    public double? StandardDeviation { get; private init; }

    /// <summary>The least value.</summary>
    public double Minimum { get; private init; }

    /// <summary>The greatest value.</summary>
    public double Maximum { get; private init; }

    /// <summary>The skewness, from moments divided by T.</summary>
    public double? Skewness { get; private init; }

    /// <summary>The kurtosis, from moments divided by T; it is 3 for a normal distribution.</summary>
    public double? Kurtosis { get; private init; }

    /// <summary>The autocorrelations, from lag 1.</summary>
    public ValueArray<double> Acf { get; private init; }

    /// <summary>The partial autocorrelations, from lag 1.</summary>
    public ValueArray<double> Pacf { get; private init; }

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

    /// <summary>Computes the statistics of a series, and runs the tests that need only that series.</summary>
    /// <param name="name">The series.</param>
    /// <param name="y">Its values.</param>
    /// <param name="lags">The lags of every test; by default 12, or fewer in a short series, and by AIC for the unit-root test.</param>
    /// <param name="fitted">For residuals, the lag coefficients in their own equation; null for data.</param>
    /// <param name="trend">The deterministic terms of the unit-root test.</param>
    /// <param name="unavailable">Told of each test that cannot be run, and why.</param>
    internal static SeriesDescription Describe(
        string name, ValueArray<double> y, int? lags, int? fitted, Trend trend, Action<string, Error> unavailable)
    {
        TestResult? Run(string test, Option<TestResult, Error> result)
        {
            result.MatchNone(error => unavailable(test, error));
            return result.OrNull();
        }

        bool isData = fitted is null;
        int tested = lags ?? SeriesTests.UsualLags(y.Count, fitted ?? 0);
        double[] centred = Correlogram.Centred(y);
        double size = Simd.LargestSize(centred);
        bool isConstant = size == 0;

        // The deviations are divided by the largest, so that their squares cannot overflow.
        double deviation = isConstant ? 0 : size * Math.Sqrt(centred.Sum(x => x / size * (x / size)) / (y.Count - 1));
        var shape = SeriesTests.Shape(y);
        var acf = isConstant ? [] : Correlogram.Acf(y, Math.Min(tested, y.Count - 1));
        ValueArray<double> shocks = isData ? new(centred) : y;
        var arch = SeriesTests.Arch(shocks, tested);
        return new(name)
        {
            Mean = isConstant ? y[0] : Simd.Sum(y.Span) / y.Count,
            StandardDeviation = y.Count < 2 ? null : deviation,
            Minimum = y.Min(),
            Maximum = y.Max(),
            Skewness = shape?.Skewness,
            Kurtosis = shape?.Kurtosis,
            Acf = acf,
            Pacf = Correlogram.Pacf(acf),
            Adf = isData ? Run("ADF", DickeyFuller.Test(y, lags, trend)) : null,
            Kpss = isData ? Run("KPSS", Core.Kpss.Test(y, lags, trend)) : null,
            JarqueBera = Run("Jarque-Bera", SeriesTests.JarqueBera(y)),
            LjungBox = Run("Ljung-Box", SeriesTests.LjungBox(y, tested, fitted ?? 0)),
            LjungBoxSquares = Run("Ljung-Box (squares)", SeriesTests.LjungBox(SeriesTests.Squares(shocks), tested)),
            ArchLm = Run("ARCH", arch.Map(tests => tests.Lm)),
            ArchF = arch.Map(tests => tests.F).OrNull(),
        };
    }
}
