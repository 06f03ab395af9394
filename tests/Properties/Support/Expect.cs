namespace Mgarch.Properties;

/// <summary>Comparisons with figures that were worked out on paper, which differ from the code's only by rounding.</summary>
internal static class Expect
{
    public const double Rounding = 1e-12;

    /// <summary>An exact derivative or integral, and a finite difference or sum.</summary>
    public const double Numerical = 1e-5;

    public static void Near(double expected, double? actual) => Close.Within(expected, actual.Value, Rounding);

    public static void Near(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= Rounding);

    public static void Near(Matrix expected, Matrix actual) =>
        Assert.True((expected - actual).Span.ToArray().All(x => Math.Abs(x) <= Rounding), $"{actual} is not {expected}");

    /// <summary>The symmetric 2 × 2 matrix with this vech.</summary>
    public static Matrix Pair(double first, double both, double second) => Matrix.FromRows([first, both], [both, second]);

    public static string Names(IEnumerable<Symbol> symbols) => string.Join(' ', symbols.Select(symbol => symbol.Name(["x", "y", "z"])));

    public static string Names(IEnumerable<Parameter> parameters) => Names(parameters.Select(parameter => parameter.Symbol));

    public static string Failures(CovarianceForm form) => Names(form.Conditions.Where(c => !c.Holds).Select(c => c.Subject));

    /// <summary>A state from its dates, newest first.</summary>
    public static CovarianceState Past(params ValueArray<Lag> lags) => new(lags);

    public static Matrix One(double value) => Matrix.FromRows([value]);
}
