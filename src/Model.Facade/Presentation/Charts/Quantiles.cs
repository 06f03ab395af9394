namespace Mgarch.Report;

/// <summary>The quantiles of a standardised error, found by integrating its density, which every distribution has.</summary>
internal static class Quantiles
{
    // On a grid of sinh u, the steps are fine in the middle and still reach far enough for the heaviest tails.
    private const int Steps = 6000;
    private const double Reach = 12;

    /// <summary>
    /// For each of the first series. Where the errors are not elliptical, a series is a sum of theirs, whose weights are
    /// taken from the mean correlation.
    /// </summary>
    public static double[][] OfEach(Distribution distribution, Panel z, int series)
    {
        if (distribution.IsElliptical)
            return [.. Enumerable.Repeat(Of(distribution, z.Rows), series)];
        Matrix factor = Symmetric.Cholesky(DateRows.FromColumns(z.ToMatrix()).SecondMoments()) ?? Matrix.Identity(z.Names.Count);
        return Arrays.Generate(series, i =>
        {
            ITails tails = distribution.Along(factor.Row(i));
            return Arrays.Generate(z.Rows, k => tails.Quantile((k + 0.5) / z.Rows));
        });
    }

    /// <summary>Those at the probabilities (k + ½)/count.</summary>
    public static double[] Of(Distribution distribution, int count)
    {
        var unit = Matrix.Identity(1);
        double[] x = new double[Steps + 1], below = new double[Steps + 1];
        for (int k = 0; k <= Steps; k++)
        {
            x[k] = Math.Sinh(Reach * (2.0 * k / Steps - 1));
            if (k > 0)
                below[k] = below[k - 1] + (x[k] - x[k - 1]) * Math.Exp(distribution.LogDensity([(x[k] + x[k - 1]) / 2], unit));
        }
        double[] quantiles = new double[count];
        for (int i = 0, k = 1; i < count; i++)
        {
            double wanted = (i + 0.5) / count * below[Steps];
            while (below[k] < wanted)
                k++;
            quantiles[i] = x[k - 1] + (x[k] - x[k - 1]) * (wanted - below[k - 1]) / (below[k] - below[k - 1]);
        }
        return quantiles;
    }
}
