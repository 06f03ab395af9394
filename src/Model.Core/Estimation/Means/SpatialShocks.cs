namespace Mgarch.Core;

/// <summary>
/// GSTARMA's moving average Σ Θ_k ε_{t−k} in the estimator's units, where Θ_k = Σ_l diag(θ_kl) W^(l). Every series'
/// residuals then depend on the coefficients of all.
/// </summary>
internal sealed record SpatialShocks
{
    private readonly ValueArray<int> lags;

    /// <summary>For each θ of an equation, W_ij s_j / s_i; the identity for a location's own residual.</summary>
    private readonly ValueArray<Matrix> weights;
    private readonly ValueArray<bool> isOwn;

    /// <param name="terms">What each θ multiplies, in the data's units.</param>
    /// <param name="scales">s, by which the estimator has divided each series.</param>
    /// <param name="unfiltered">The residuals where δ is 0.</param>
    public SpatialShocks(ValueArray<ShockTerm> terms, ValueArray<double> scales, DateRows unfiltered)
    {
        int n = scales.Count;
        (lags, isOwn, Unfiltered) = (terms.Map(term => term.Lag), terms.Map(term => term.Weights is null), unfiltered);
        weights = terms.Map(term => term.Weights is { } w
            ? Matrix.Create(n, n, (i, j) => w[i, j] * scales[j] / scales[i])
            : Matrix.Identity(n));
    }

    public DateRows Unfiltered { get; }

    /// <summary>The δ of least squares, once that is known.</summary>
    public ValueArray<double>? First { get; init; }

    public int Lags => lags[^1];

    public object Key => (lags, isOwn);

    /// <summary>The weights, for a graph.</summary>
    public ValueArray<double> Constants => [.. weights.SelectMany(matrix => matrix.Span.ToArray())];

    private int Series => Unfiltered.Rows;

    /// <summary>Solves ε_t = x_t − Σ Θ_k ε_{t−k} in place, or its adjoint.</summary>
    public static void Invert(DateRows array, ValueArray<Matrix> theta, bool adjoint)
    {
        double[] coefficients = [.. theta.SelectMany(matrix => (-1 * matrix).Span.ToArray())];
        var recursion = new MatrixRecursion(array.Rows, theta.Count, array.Dates);
        if (adjoint)
            recursion.Backward(array, coefficients);
        else
            recursion.Forward(array, coefficients);
        DateRows.Return(recursion.Borrowed);
    }

    public ValueArray<Matrix> Matrices(MeanEquations.SeriesEquation[] bySeries, double[] delta) => ValueArray.Generate(Lags, k =>
        Matrix.Create(Series, Series, (i, j) =>
            Arrays.Sum(lags.Count, m => lags[m] == k + 1 ? delta[bySeries[i].FirstTheta + m] * weights[m][i, j] : 0)));

    /// <summary>∂ℓ/∂θ_i = −Σ_j W_ij Σ_t λ_it ε_{j,t−k}, for the adjoint λ.</summary>
    public void AddSlopes(MeanEquations.SeriesEquation[] bySeries, DateRows residuals, DateRows adjoint, Span<double> gradient)
    {
        var products = new double[Series * Series];
        for (int m = 0; m < lags.Count; m++)
        {
            if (m == 0 || lags[m] != lags[m - 1])
                DateRowProducts.Cross(products, adjoint, residuals, lags[m]);
            for (int i = 0; i < Series; i++)
                gradient[bySeries[i].FirstTheta + m] -= Simd.Dot(weights[m].RowSpan(i), products.AsSpan(i * Series));
        }
    }

    /// <summary>What each θ of one series multiplies in a graph.</summary>
    /// <param name="series">The series.</param>
    /// <param name="past">Each series' past residuals, the newest first.</param>
    /// <param name="constants">What stands for the <see cref="Constants"/>.</param>
    public IEnumerable<Node> Read(int series, Deferred[][] past, Node[] constants) => lags.Select((lag, m) => isOwn[m]
        ? past[series][lag - 1]
        : Node.Total(past.Select((other, j) => constants[(m * Series + series) * Series + j] * other[lag - 1])));
}
