namespace Mgarch.Core;

/// <summary>The stationary autoregressions, from partial autocorrelations between −1 and 1.</summary>
internal sealed class StationaryAutoregressions(int lags) : Region(lags, lags)
{
    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] phi = [];
        foreach (Real angle in x)
        {
            Real last = angle.Apply(MostPersistence * Math.Sin(angle.Value), MostPersistence * Math.Cos(angle.Value));
            phi = [.. phi.Zip(Enumerable.Reverse(phi), (own, mirror) => own + -1 * last * mirror), last];
        }
        return phi;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        double[] phi = theta.ToArray(), x = new double[Size];
        for (int k = Size - 1; k >= 0; k--)
        {
            double last = Math.Clamp(phi[k], -MostPersistence, MostPersistence);
            x[k] = Math.Asin(last / MostPersistence);
            phi = Arrays.Generate(k, j => (phi[j] + last * phi[k - 1 - j]) / (1 - last * last));
        }
        return x;
    }
}
