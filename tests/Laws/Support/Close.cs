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

    /// <summary>The same where the likelihood may have kinks, at which a search stops once a step promises less than this.</summary>
    public const double MaximumAtKinks = 1e-4;

    /// <summary>The estimates of two such searches, in standard errors.</summary>
    public const double Estimate = 1e-3;

    public static void Numbers(double expected, double actual, double tolerance = Rounding, string what = "") =>
        Within(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)), what);

    /// <summary>
    /// An infinity equals only itself, and NaN nothing. A distance that is not finite excuses nothing.
    /// </summary>
    public static void Within(double expected, double actual, double distance, string what = "")
    {
        if (!IsWithin(expected, actual, distance))
            Assert.Fail($"{what} is {actual:R}, not {expected:R}");
    }

    /// <summary>Compares each entry on the scale of its row and column, so that the units do not matter.</summary>
    public static void Covariances(Matrix expected, Matrix actual)
    {
        Assert.Equal(expected.Shape, actual.Shape);
        var scales =
            expected.Diagonal.Map(variance => variance > 0 && double.IsFinite(variance) ? 1 / Math.Sqrt(variance) : 1);
        Matrices(Symmetric.Scale(expected, scales), Symmetric.Scale(actual, scales));
    }

    /// <summary>Compares each entry on the scale of the largest that is finite.</summary>
    public static void Matrices(Matrix expected, Matrix actual)
    {
        Assert.Equal(expected.Shape, actual.Shape);
        double distance = Rounding * expected.Span.ToArray().Where(double.IsFinite).Append(1).Max(Math.Abs);
        for (int e = 0; e < expected.Span.Length; e++)
            if (!IsWithin(expected.Span[e], actual.Span[e], distance))
                Assert.Fail($"{actual} is not {expected}");
    }

    public static void Vectors(ValueArray<double> expected, ValueArray<double> actual) =>
        Matrices(Matrix.FromRows(expected.ToArray()), Matrix.FromRows(actual.ToArray()));

    public static void Paths(IEnumerable<Matrix> expected, IEnumerable<Matrix> actual) =>
        Assert.All(Pairs(expected, actual), pair => Covariances(pair.First, pair.Second));

    /// <summary>Zip, for sequences that must have one length.</summary>
    public static (T First, T Second)[] Pairs<T>(IEnumerable<T> expected, IEnumerable<T> actual)
    {
        T[] left = [.. expected], right = [.. actual];
        Assert.Equal(left.Length, right.Length);
        return [.. left.Zip(right)];
    }

    /// <summary>Two fits whose series are the same, but in another order.</summary>
    public static void Reordered(Fit expected, Fit actual)
    {
        Assert.Equal(expected.Series.Order(), actual.Series.Order());
        var place = expected.Series.Map(name => actual.Series.ToList().IndexOf(name));
        Assert.True(Math.Abs(expected.LogLikelihood - actual.LogLikelihood) <= Maximum, $"{expected}\nis not\n{actual}");
        FittedPaths(expected.Covariances(), actual.Covariances().Select(h => Symmetric.Create(h.Rows, (i, j) => h[place[i], place[j]])));
    }

    /// <summary>The paths of two searches that end at one maximum.</summary>
    public static void FittedPaths(IEnumerable<Matrix> expected, IEnumerable<Matrix> actual)
    {
        foreach (var (h, other) in Pairs(expected, actual))
        {
            Assert.Equal(h.Shape, other.Shape);
            for (int i = 0; i < h.Rows; i++)
                for (int j = 0; j < h.Rows; j++)
                    Within(h[i, j], other[i, j], Estimate * Math.Sqrt(h[i, i] * h[j, j]), "An entry of H");
        }
    }

    private static bool IsWithin(double expected, double actual, double distance) =>
        expected == actual || double.IsFinite(distance) && Math.Abs(expected - actual) <= distance;
}
