namespace Mgarch.Laws;

/// <summary>Every tolerance of the laws.</summary>
internal static class Close
{
    /// <summary>Two exact computations, which differ by rounding.</summary>
    public const double Rounding = 1e-9;

    /// <summary>An exact derivative and a finite difference.</summary>
    public const double Difference = 1e-5;

    /// <summary>The log-likelihoods of two searches that end at one maximum.</summary>
    public const double Maximum = 1e-5;

    /// <summary>The estimates of two such searches, in standard errors.</summary>
    public const double Estimate = 1e-3;

    public static void Numbers(double expected, double actual, double tolerance = Rounding, string what = "") =>
        Assert.True(Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected)), $"{what} is {actual:R}, not {expected:R}");

    /// <summary>Compares each entry on the scale of its row and column, so that the units do not matter.</summary>
    public static void Covariances(Matrix expected, Matrix actual)
    {
        var scales = expected.Diagonal.Map(variance => variance > 0 ? 1 / Math.Sqrt(variance) : 1);
        Matrices(Symmetric.Scale(expected, scales), Symmetric.Scale(actual, scales));
    }

    public static void Matrices(Matrix expected, Matrix actual) =>
        Assert.True((expected - actual).LargestEntry <= Rounding * Math.Max(1, expected.LargestEntry), $"{actual} is not {expected}");

    public static void Vectors(ValueArray<double> expected, ValueArray<double> actual) =>
        Matrices(Matrix.FromRows(expected.ToArray()), Matrix.FromRows(actual.ToArray()));

    public static void Paths(IEnumerable<Matrix> expected, IEnumerable<Matrix> actual)
    {
        Matrix[] left = [.. expected], right = [.. actual];
        Assert.Equal(left.Length, right.Length);
        Assert.All(left, (h, t) => Covariances(h, right[t]));
    }

    /// <summary>Two fits whose series are the same, but in another order.</summary>
    public static void Reordered(Fit expected, Fit actual)
    {
        var place = expected.Series.Map(name => actual.Series.ToList().IndexOf(name));
        Assert.True(Math.Abs(expected.LogLikelihood - actual.LogLikelihood) <= Maximum, $"{expected}\nis not\n{actual}");
        FittedPaths(expected.Covariances(), actual.Covariances().Select(h => Symmetric.Create(h.Rows, (i, j) => h[place[i], place[j]])));
    }

    /// <summary>The paths of two searches that end at one maximum.</summary>
    public static void FittedPaths(IEnumerable<Matrix> expected, IEnumerable<Matrix> actual)
    {
        foreach (var (h, other) in expected.Zip(actual))
            foreach (var (i, j) in Vech.Cells(h.Rows))
                Assert.Equal(h[i, j], other[i, j], Estimate * Math.Sqrt(h[i, i] * h[j, j]));
    }
}
