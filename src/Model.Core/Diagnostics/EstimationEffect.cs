namespace Mgarch.Core;

/// <summary>
/// What estimating the mean does to a portmanteau test of the standardised residuals.
/// </summary>
/// <remarks>
/// Ljung and Box's and Hosking's Q is |c|², where c stacks √T times the d autocovariances of the whitened residuals w.
/// To first order c = Σ_t (m_t + G ψ_t), where m_t stacks w_t w'_{t−l}/√T, G is the derivative of c by the mean's
/// coefficients, and ψ_t is their influence function. Only where the estimator sets G'c to zero does each coefficient
/// take one degree of freedom. Least squares under a changing variance does not, and adds to Q instead.
/// So Q is a weighted sum of χ² (Francq, Roy and Zakoïan, 2005). Along the columns of G its weights are the
/// eigenvalues of Σ u_t u_t', where u_t holds m_t + G ψ_t in an orthonormal basis of those columns. Off them they are 1,
/// unless the correlation moves.
/// </remarks>
internal static class EstimationEffect
{
    /// <summary>The time grows with the square of the number of coefficients.</summary>
    public const int MostCoefficients = 1000;

    /// <summary>A column of G with less than this share of its length off the earlier columns adds no direction.</summary>
    private const double Dependent = 1e-7;

    /// <summary>The test with its p-value under the estimator that was used.</summary>
    /// <param name="statistic">Q.</param>
    /// <param name="lags">The lags that Q sums over.</param>
    /// <param name="whitened">The standardised residuals z that Q was computed from, whitened.</param>
    /// <param name="coefficients">The coefficients of their mean.</param>
    /// <param name="correlationMoves">Whether the conditional correlation of z changes over time.</param>
    public static TestResult Test(
        double statistic, int lags, WhitenedSeries whitened, ValueArray<MeanCoefficient> coefficients, bool correlationMoves)
    {
        var (w, inverseRoot) = whitened;
        double weight = correlationMoves ? MeanWeight(w, lags) : 1;
        double all = (double)w.Rows * w.Rows * lags;
        if (coefficients.Count == 0)
            return TestResult.WeightedChiSquared(statistic, all * weight, all * weight * weight, lags);
        Matrix precision = Symmetric.Gram(inverseRoot.Transpose());
        Column[] columns = [.. coefficients.Select(coefficient => Column.ForCoefficient(coefficient, w, lags))];
        Matrix gram = Symmetric.Create(columns.Length, (k, m) => columns[k].Dot(columns[m], precision));

        // G'(m_t + G ψ_t), for each coefficient over the dates. Row i of C₀⁻¹z is what weighs series i's slope in G'm_t.
        var weighted = new DateRows(w.Rows, w.Dates);
        DateRowProducts.AddMixed(weighted, inverseRoot.Span, transposed: true, w, lag: 0);
        double[][] influences = [.. coefficients.Select(coefficient => coefficient.Influence)];
        double[][] terms = Arrays.Generate(columns.Length, k => Arrays.Combine(gram.RowSpan(k), influences, w.Dates));
        for (int k = 0; k < columns.Length; k++)
            columns[k].AddProjection(terms[k], w, weighted, lags);

        double[][] u = InOrthonormalBasis(terms, gram);
        double others = Math.Max(0, all - u.Length);
        var (sum, sumOfSquares) = Eigenvalues(u, w.Dates);
        return TestResult.WeightedChiSquared(statistic, others * weight + sum, others * weight * weight + sumOfSquares, lags);
    }

    /// <summary>
    /// The mean variance of an entry of c, which is the mean of |w_t|² |w_{t−l}|² / N². It is 1 where w has a constant conditional
    /// covariance, and more where a moving correlation makes the lengths |w_t| cluster.
    /// </summary>
    private static double MeanWeight(DateRows w, int lags)
    {
        var lengths = new double[w.Dates];
        for (int i = 0; i < w.Rows; i++)
            Simd.AddProduct(lengths, 1.0 / w.Rows, w[i], w[i]);
        return Enumerable.Range(1, lags).Average(lag => Correlogram.Lagged(lengths, lengths, lag) / (w.Dates - lag));
    }

    /// <summary>L⁻¹ times the terms, where LL' = G'G, without the rows of dependent columns.</summary>
    private static double[][] InOrthonormalBasis(double[][] terms, Matrix gram)
    {
        Matrix factor = Symmetric.Factor(gram, Dependent, out _);
        int[] independent = [.. Enumerable.Range(0, terms.Length).Where(k => factor[k, k] > 0)];
        foreach (int k in independent)
        {
            foreach (int earlier in independent.TakeWhile(m => m < k))
                Simd.AddScaled(terms[k], -factor[k, earlier], terms[earlier]);
            Simd.Scale(terms[k], 1 / factor[k, k], terms[k]);
        }
        return Array.ConvertAll(independent, k => terms[k]);
    }

    /// <summary>
    /// The sum of the eigenvalues of Ω = Σ u_t u_t', and that of their squares. The second is Σ (u_s'u_t)² over s ≠ t,
    /// because the terms with s = t would bias it upwards.
    /// </summary>
    private static (double Sum, double SumOfSquares) Eigenvalues(double[][] u, int dates)
    {
        Matrix omega = Symmetric.Create(u.Length, (k, m) => Simd.Dot(u[k], u[m]));
        var lengths = new double[dates];
        foreach (double[] row in u)
            Simd.AddProduct(lengths, 1, row, row);
        return (Simd.Sum(lengths), Simd.Dot(omega.Span, omega.Span) - Simd.Dot(lengths, lengths));
    }

    /// <summary>
    /// One column of G. For each series i that the coefficient moves, it holds L⁻¹e_i ⊗ a_i, where a_i stacks
    /// Σ_t (∂z_it/∂β) w_{t−l} over the lags, each times the weight that Q gives that lag.
    /// </summary>
    private sealed class Column((int Series, double[] Products)[] parts)
    {
        public static Column ForCoefficient(MeanCoefficient coefficient, DateRows w, int lags) => new(
        [
            .. coefficient.Slopes.Select(slope => (slope.Series, Arrays.Generate(lags * w.Rows, e =>
            {
                var (lag, series) = (e / w.Rows + 1, e % w.Rows);
                return Weight(w, lag) * Simd.Dot(slope.ByDate, w.Lagged(series, lag));
            }))),
        ]);

        private (int Series, double[] Products)[] Parts => parts;

        public double Dot(Column other, Matrix precision) => parts.Sum(own =>
            other.Parts.Sum(theirs => precision[own.Series, theirs.Series] * Simd.Dot(own.Products, theirs.Products)));

        /// <summary>Adds this column times m_t to each date's term.</summary>
        public void AddProjection(double[] terms, DateRows w, DateRows weighted, int lags)
        {
            foreach (var (series, products) in parts)
            {
                var past = new double[w.Dates];
                for (int lag = 1; lag <= lags; lag++)
                    for (int other = 0; other < w.Rows; other++)
                        Simd.AddScaled(past, Weight(w, lag) * products[(lag - 1) * w.Rows + other], w.Lagged(other, lag));
                Simd.AddProduct(terms, 1, past, weighted[series]);
            }
        }

        private static double Weight(DateRows w, int lag) => 1 / Math.Sqrt(w.Dates - lag);
    }
}
