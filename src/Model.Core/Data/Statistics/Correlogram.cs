namespace Mgarch.Core;

/// <summary>Sample correlations over time and space. Every sum of products is divided by the full length, as is usual.</summary>
internal static class Correlogram
{
    /// <summary>The series less its mean and scaled to unit length; zeros if it is constant.</summary>
    public static double[] Normalised(ValueArray<double> y)
    {
        double[] z = Centred(y);
        double size = Simd.LargestSize(z);
        if (size > 0)
        {
            Simd.Scale(z, 1 / size, z);
            Simd.Scale(z, 1 / Simd.Norm(z), z);
        }
        return z;
    }

    /// <summary>The mean square about the mean.</summary>
    public static double Variance(ValueArray<double> y) => Math.Pow(Simd.RootMeanSquare(Centred(y)), 2);

    public static double[] Centred(ValueArray<double> y)
    {
        var z = new double[y.Count];
        if (y.Span.ContainsAnyExcept(y[0]))
            Simd.Scale(z, 1, y.Span, -Simd.Sum(y.Span) / y.Count);
        return z;
    }

    /// <summary>Σ x_t y_{t−lag}.</summary>
    public static double Lagged(double[] x, double[] y, int lag) => Simd.Dot(x.AsSpan(lag), y);

    /// <summary>For the lags from 1.</summary>
    public static ValueArray<double> Acf(ValueArray<double> y, int lags)
    {
        double[] z = Normalised(y);
        return ValueArray.Generate(lags, k => Lagged(z, z, k + 1));
    }

    /// <summary>By Durbin and Levinson's recursion.</summary>
    public static ValueArray<double> Pacf(ValueArray<double> acf)
    {
        ValueArray<double> phi = [];
        return acf.Map((r, k) =>
        {
            double last = (r - Arrays.Sum(k, j => phi[j] * acf[k - 1 - j])) / (1 - Arrays.Sum(k, j => phi[j] * acf[j]));
            phi = [.. phi.Map((earlier, j) => earlier - last * phi[k - 1 - j]), last];
            return last;
        });
    }

    /// <summary>Entry (i, j) is the correlation of series i with series j this many dates earlier.</summary>
    public static Matrix Cross(Panel data, int lag)
    {
        double[][] z = [.. data.Columns.Select(Normalised)];
        return lag == 0
            ? Symmetric.Create(z.Length, (i, j) => i == j ? 1 : Math.Clamp(Simd.Dot(z[i], z[j]), -1, 1))
            : Matrix.Create(z.Length, z.Length, (i, j) => Lagged(z[i], z[j], lag));
    }

    /// <summary>
    /// Pfeifer and Deutsch's space-time autocorrelations, and the partial ones: the last coefficient of each leading block of the
    /// Yule-Walker equations. Rows are the time lags from 1, and columns the spatial orders from 0.
    /// </summary>
    public static (Matrix Acf, Matrix? Pacf) SpaceTime(Panel data, ValueArray<Matrix> weights, int lags)
    {
        double[][] z = [.. data.Columns.Select(Centred)];
        double[][][] spatial = [z, .. weights.Select(w => Arrays.Generate(z.Length, i => Arrays.Combine(w.RowSpan(i), z, data.Rows)))];
        int orders = spatial.Length;
        // gamma[s][h, l] is the covariance of order h now with order l, s dates earlier.
        Matrix[] gamma = Arrays.Generate(lags + 1, s =>
            Matrix.Create(orders, orders, (h, l) => Arrays.Sum(z.Length, i => Lagged(spatial[h][i], spatial[l][i], s))));
        Matrix acf = Matrix.Create(lags, orders, (k, l) => gamma[k + 1][0, l] / Math.Sqrt(gamma[0][0, 0] * gamma[0][l, l]));
        if (Symmetric.Cholesky(
            Symmetric.Create(lags * orders, (r, c) => gamma[r / orders - c / orders][c % orders, r % orders])) is not { } factor)
            return (acf, null);
        var solved = Symmetric.SolveLower(factor, ValueArray.Generate(lags * orders, r => gamma[r / orders + 1][0, r % orders]));
        return (acf, new(lags, orders, solved.Map((x, r) => x / factor[r, r]).ToArray()));
    }
}
