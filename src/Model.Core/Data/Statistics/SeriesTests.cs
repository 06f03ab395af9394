using Optional;

namespace Mgarch.Core;

/// <summary>Tests of one series.</summary>
internal static class SeriesTests
{
    /// <summary>With moments divided by T; the kurtosis is 3 for a normal. Null for a constant.</summary>
    public static (double Skewness, double Kurtosis)? Shape(ValueArray<double> y)
    {
        double[] z = Correlogram.Normalised(y), squares = new double[z.Length];
        Simd.Multiply(squares, z, z);
        return Simd.Sum(squares) == 0 ? null : (Math.Sqrt(z.Length) * Simd.Dot(squares, z), z.Length * Simd.Dot(squares, squares));
    }

    public static Option<TestResult, Error> JarqueBera(ValueArray<double> y) => Checked(y, needed: 3, () =>
    {
        var (skewness, kurtosis) = Shape(y)!.Value;
        return Result.Ok(TestResult.ChiSquared(y.Count / 6.0 * (skewness * skewness + (kurtosis - 3) * (kurtosis - 3) / 4), 2));
    });

    /// <summary>Each of a mean's fitted lag coefficients takes one degree of freedom.</summary>
    public static Option<TestResult, Error> LjungBox(ValueArray<double> y, int lags, int fitted = 0) => Checked(y, lags + 2L, () =>
        Result.Unless(
            lags > fitted
                ? null : new Error.InvalidData(Invariant($"The mean leaves no degrees of freedom. Test more than {fitted} lags.")),
            () => TestResult.ChiSquared(
                y.Count * (y.Count + 2.0) * Correlogram.Acf(y, lags).Map((r, k) => r * r / (y.Count - k - 1)).Sum(), lags - fitted, lags)));

    /// <summary>Engle's regression of e² on a constant and its lags: nR², and the regression's F.</summary>
    public static Option<(TestResult Lm, TestResult F), Error> Arch(ValueArray<double> e, int lags) => Checked(e, 2L * lags + 2, () =>
    {
        int n = e.Count - lags, freedom = n - lags - 1;
        var squares = Squares(e);
        return Explain(squares[lags..], ValueArray.Generate(lags, k => squares.Slice(lags - k - 1, n))) is var (explained, left)
            ? Result.Ok((TestResult.ChiSquared(n * explained / (explained + left), lags, lags),
                TestResult.F(explained / lags / (left / freedom), lags, freedom)))
            : Result.Fail<(TestResult, TestResult)>(Degenerate);
    });

    /// <summary>
    /// Engle and Ng's joint test of sign and size bias: nR² of z_t² on a constant, 1[z_{t−1} &lt; 0], min(z_{t−1}, 0) and
    /// max(z_{t−1}, 0).
    /// </summary>
    public static Option<TestResult, Error> SignBias(ValueArray<double> z) => Checked(z, needed: 8, () =>
    {
        ValueArray<double> last = z[..^1];
        var regressors = ValueArray.Create(last.Map(x => x < 0 ? 1.0 : 0), last.Map(x => Math.Min(x, 0)), last.Map(x => Math.Max(x, 0)));
        return Explain(Squares(z)[1..], regressors) is var (explained, left)
            ? Result.Ok(TestResult.ChiSquared(last.Count * explained / (explained + left), freedom: 3, lags: 1))
            : Result.Fail<TestResult>(new Error.InvalidData("The series has too few different values on one side of zero."));
    });

    /// <summary>Scaled, so that fourth powers cannot overflow.</summary>
    public static ValueArray<double> Squares(ValueArray<double> e) =>
        Simd.LargestSize(e.Span) is > 0 and var size ? e.Map(x => x / size * (x / size)) : e;

    public static Error Degenerate => new Error.InvalidData("The series is an exact function of its own lags.");

    public static Option<T, Error> Checked<T>(ValueArray<double> y, long needed, Func<Option<T, Error>> test) =>
        y.Count < needed ? Result.Fail<T>(new Error.InvalidData(Invariant($"It needs {needed} rows, and there are {y.Count}.")))
        : y.Span.ContainsAnyExcept(y[0]) ? test()
        : Result.Fail<T>(new Error.InvalidData("The series is constant."));

    /// <summary>Twelve, but no more than a fifth of the rows, and twice what the mean has used up.</summary>
    public static int UsualLags(int rows, int fitted) => Math.Max(Math.Clamp(rows / 5, 1, 12), 2 * fitted);

    /// <summary>
    /// The sums of squares that some regressors explain beside a constant, and that they leave. Null where they are collinear, or
    /// leave nothing.
    /// </summary>
    private static (double Explained, double Left)? Explain(ValueArray<double> y, ValueArray<ValueArray<double>> regressors)
    {
        Qr qr = Qr.Decompose([ValueArray.Repeat(1.0, y.Count), .. regressors]);
        double[] residuals = y.ToArray();
        double explained = y.Count * Qr.Project(qr.Q, residuals).Skip(1).Sum(c => c * c), left = Simd.Dot(residuals, residuals);
        return qr.Dependent.Count > 0 || left == 0 ? null : (explained, left);
    }
}
