namespace Mgarch.Core;

/// <summary>
/// The VECH matrices, by rows, of a stationary model in which every lag is a sum of BEKK terms. The terms of one lag are the columns
/// of a triangular factor of their Gram matrix.
/// </summary>
internal sealed class SumsOfTerms(int series, int lags)
    : Region(lags * Vech.Length(series) * Vech.Length(series), lags * Vech.Length(series * series))
{
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(series);
    private readonly Grams grams = new(Factors(series, lags), series * series);

    internal override Real[] Map(ReadOnlySpan<Real> x)
    {
        Real[] gram = grams.Map(x), theta = new Real[Size];
        int n = series, next = 0;
        for (int first = 0; first < gram.Length; first += Vech.Length(n * n))
            foreach (var (i, j) in cells.Span)
                foreach (var (k, l) in cells.Span)
                {
                    Real straight = gram[first + Vech.Index(n * n, i * n + k, j * n + l)];
                    theta[next++] = k == l ? straight : straight + gram[first + Vech.Index(n * n, i * n + l, j * n + k)];
                }
        return theta;
    }

    internal override double[] Locate(ReadOnlySpan<double> theta)
    {
        int m = cells.Count;
        var gram = new List<double>();
        for (int lag = 0; lag < lags; lag++)
        {
            var (matrix, least) = BekkCertificate.Find(new(m, m, theta.Slice(lag * m * m, m * m).ToArray()));
            // Lifted just clear of singular: a pivot that is only rounding would spoil the columns after it.
            gram.AddRange(Vech.Of(matrix + Math.Max(0, 1e-14 * matrix.LargestEntry - least) * Matrix.Identity(series * series)));
        }
        return grams.Locate([.. gram]);
    }

    private static StationaryTerms Factors(int series, int lags)
    {
        int size = series * series, length = Vech.Length(size);
        return new(series, lags * length, Arrays.Generate(lags * size, term =>
            Arrays.Generate(size, entry => entry < term % size ? -1 : term / size * length + Vech.Index(size, entry, term % size))));
    }
}
