namespace Mgarch.Core;

/// <summary>Vectors in which the squares of each group of entries sum to less than 1: a group x becomes x · sin|x| / |x|.</summary>
internal sealed class Balls(int size, int[][] groups) : Region(size, size)
{
    private static double Radius => Math.Sqrt(MostPersistence);

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] y = x.ToArray();
        foreach (int[] group in groups)
        {
            Real square = 0;
            foreach (int k in group)
                square += x[k] * x[k];
            double s = square.Value, r = Math.Sqrt(s);
            double sinc = s < 1e-6 ? 1 - s / 6 + s * s / 120 : Math.Sin(r) / r;
            double slope = s < 1e-6 ? s / 60 - 1.0 / 6 : (Math.Cos(r) - sinc) / (2 * s);
            Real factor = square.Apply(Radius * sinc, Radius * slope);
            foreach (int k in group)
                y[k] = x[k] * factor;
        }
        return y;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        double[] x = theta.ToArray();
        foreach (int[] group in groups)
        {
            double norm = Math.Sqrt(Arrays.Sum(group.Length, k => x[group[k]] * x[group[k]]));
            foreach (int k in group)
                x[k] *= norm == 0 ? 1 : Math.Asin(Math.Min(1, norm / Radius)) / norm;
        }
        return x;
    }
}
