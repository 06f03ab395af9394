namespace Mgarch.Core;

/// <summary>
/// The generalised space-time autoregression: z_t = Σ_k Σ_l Φ_kl W^(l) z_{t−k} + ε_t, where z is y less its centre, each Φ_kl is
/// diagonal and W^(0) is the identity.
/// </summary>
/// <param name="Phi">For each time lag, and in it each spatial order from 0, the diagonal of Φ_kl.</param>
/// <param name="Weights">W^(l), from order 1. Row i weighs the neighbours of location i.</param>
/// <param name="Centre">What is subtracted from each series. It is fixed, and is not recomputed from new data.</param>
/// <param name="IsStar">Whether this is Pfeifer and Deutsch's STAR, in which all locations have the same coefficients.</param>
public sealed record GstarMean(
    ValueArray<ValueArray<ValueArray<double>>> Phi, ValueArray<Matrix> Weights, ValueArray<double> Centre, bool IsStar = false) : MeanForm
{
    /// <summary>What is subtracted from each series.</summary>
    public ValueArray<double> Centre { get; init => field = Shapes.NotEmpty(value, "GstarMean.Centre"); } =
        Shapes.NotEmpty(Centre, "GstarMean.Centre");

    /// <summary>W^(l), from order 1.</summary>
    public ValueArray<Matrix> Weights { get => Matching(field, Centre); init; } = Matching(Weights, Centre);

    /// <summary>For each time lag and spatial order, the diagonal of Φ_kl.</summary>
    public ValueArray<ValueArray<ValueArray<double>>> Phi
    {
        get => Matching(field, Weights.Count, Centre.Count, IsStar);
        init;
    } = Matching(Phi, Weights.Count, Centre.Count, IsStar);

    /// <inheritdoc/>
    public override string Description =>
        Invariant($"{(IsStar ? "STAR" : "GSTAR")}({Lags};{string.Join(',', Phi.Map(orders => Invariant($"{orders.Count - 1}")))}) mean");

    /// <inheritdoc/>
    public override int Dimension => Centre.Count;

    /// <inheritdoc/>
    public override int Lags => Phi.Count;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
    [
        .. from i in Enumerable.Range(0, IsStar ? 1 : Dimension)
           let phi = Phi
           let separator = Lags > 9 || Weights.Count > 9 ? "_" : ""
           from term in Terms
           select new Parameter(
               Invariant($"phi{term.Lag + 1}{separator}{term.Order}"), phi[term.Lag][term.Order][i], IsStar ? [] : [i]),
    ];

    internal override int LagCoefficients => Parameters.Count;

    internal override int Centres => Centre.Any(centre => centre != 0) ? Dimension : 0;

    internal override bool IsPerSeries => false;

    internal override bool IsPooled => IsStar;

    internal override Method? PreferredMethod => Method.Gls;

    internal override ValueArray<Matrix> SpatialWeights => Weights;

    private ValueArray<(int Lag, int Order)> Terms => [.. Phi.SelectMany((orders, k) => orders.Map((_, l) => (k, l)))];

    /// <inheritdoc/>
    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        CheckStep(past, regressors);
        var (phi, weights) = (Phi, Weights);
        double[] mean = Centre.ToArray();
        foreach (var (k, l) in Terms.Span)
        {
            var z = past.Values[k].Map((y, i) => y - Centre[i]);
            Simd.AddProduct(mean, 1, phi[k][l].Span, (l == 0 ? z : weights[l - 1] * z).Span);
        }
        return new(mean);
    }

    /// <inheritdoc/>
    public override VarMean ToVar()
    {
        var weights = Weights;
        var lags = Phi.Map(orders => Matrix.FromDiagonal(orders[0]).Plus(orders.Count - 1, l =>
            Matrix.Create(Dimension, Dimension, (i, j) => orders[l + 1][i] * weights[l][i, j])));
        return new(Matrix.Identity(Dimension).Plus(Lags, k => -1 * lags[k]) * Centre, lags);
    }

    internal override void CheckShape() => _ = Phi;

    internal override MeanForm WithParameters(ValueArray<double> values)
    {
        int count = Terms.Count, next = -1;
        return this with { Phi = Phi.Map(orders => orders.Map(_ => Diagonal(++next))) };

        ValueArray<double> Diagonal(int term) => ValueArray.Generate(Dimension, i => values[(IsStar ? 0 : i * count) + term]);
    }

    internal override ValueArray<Regression> Regressions(Panel data)
    {
        double[][] z = Arrays.Generate(Dimension, i => data.Columns[i].Map(y => y - Centre[i]).ToArray());
        var terms = Terms;
        var equations = ValueArray.Generate(Dimension, i =>
        {
            ValueArray<ValueArray<double>> spatial = [new(z[i]),
                .. Weights.Map(w => new ValueArray<double>(Arrays.Combine(w.RowSpan(i), z, data.Rows)))];
            return new Equation(i, Lagged(spatial[0], 0), terms.Map(term => Lagged(spatial[term.Order], term.Lag + 1)));
        });
        return IsStar ? [new(equations)] : equations.Map(equation => new Regression([equation]));
    }

    private static ValueArray<Matrix> Matching(ValueArray<Matrix> weights, ValueArray<double> centre) =>
        Shapes.Sizes(weights, centre.Count, "GstarMean.Weights", "a row and a column for each Centre");

    private static ValueArray<ValueArray<ValueArray<double>>> Matching(
        ValueArray<ValueArray<ValueArray<double>>> phi, int highestOrder, int series, bool isStar)
    {
        for (int k = 0; k < phi.Count; k++)
        {
            if (phi[k].Count < 1 || phi[k].Count > highestOrder + 1)
            {
                string rule =
                    Invariant($"from 1 to {highestOrder + 1}: spatial order 0, then at most one for each of Weights");
                throw Shapes.Fault($"GstarMean.Phi[{k}] has length {phi[k].Count}; it must be {rule}.");
            }
            for (int l = 0; l < phi[k].Count; l++)
            {
                var diagonal = phi[k][l];
                if (diagonal.Count != series)
                    Shapes.Length(diagonal, series, Invariant($"GstarMean.Phi[{k}][{l}]"));
                if (isStar && diagonal.Span.ContainsAnyExcept(diagonal[0]))
                    throw Shapes.Fault($"GstarMean.Phi[{k}][{l}] is {diagonal}; under STAR its entries must be equal.");
            }
        }
        return phi;
    }
}
