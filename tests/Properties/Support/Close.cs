namespace Mgarch.Properties;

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

    public static void Paths(IEnumerable<Matrix> expected, IEnumerable<Matrix> actual) =>
        Assert.All(expected.Zip(actual), pair => Covariances(pair.First, pair.Second));
}
