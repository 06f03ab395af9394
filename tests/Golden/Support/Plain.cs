using Mgarch.Core;

namespace Mgarch.Golden;

/// <summary>Carries the scalar arithmetic of a test to and from the library.</summary>
internal static class Plain
{
    /// <summary>The 97.5% point of the standard normal.</summary>
    public const double Z = 1.959963984540054;

    public static Panel Data(FittedModel model, double[][] rows) => Panel.FromArray(Matrix.FromRows(rows).ToArray(), [.. model.Series]);

    /// <summary>H after each shock in turn, from the unconditional covariance.</summary>
    public static Matrix[] After(FittedModel model, params double[][] shocks)
    {
        CovarianceForm form = model.Covariance;

        // A path gives H before each row, so one more row is needed to see the last shock's effect.
        var rows = Matrix.FromRows([.. shocks, new double[form.Dimension]]);
        return [.. form.Path(rows, form.Start(form.UnconditionalCovariance, StartUp.Presample)).Skip(1)];
    }

    public static double Square(double x) => x * x;

    public static double Determinant(Matrix h) => h[0, 0] * h[1, 1] - h[1, 0] * h[0, 1];

    /// <summary>Equal but for rounding, whatever the units.</summary>
    public static void AssertClose(double expected, double actual, double share = 1e-12)
    {
        // Otherwise the tolerance would be infinite, or NaN would equal NaN.
        Assert.True(double.IsFinite(expected), $"The expected value is {expected}.");
        Assert.Equal(expected, actual, share * Math.Abs(expected));
    }

    public static void AssertVech((double H11, double H21, double H22) expected, Matrix actual)
    {
        AssertClose(expected.H11, actual[0, 0]);
        AssertClose(expected.H21, actual[1, 0]);
        AssertClose(expected.H21, actual[0, 1]);
        AssertClose(expected.H22, actual[1, 1]);
    }
}
