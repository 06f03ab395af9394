namespace Mgarch.Core;

/// <summary>ARMA for each series: y_t = c + Σ φ_i y_{t−i} + Σ θ_j ε_{t−j} + ε_t, where ε before the sample is 0.</summary>
/// <param name="C">The intercept of each series, or null for none.</param>
/// <param name="Phi">For each lag of the series, one coefficient for each series.</param>
/// <param name="Theta">For each lag of the residuals, one coefficient for each series.</param>
public sealed record ArmaMean(ValueArray<double>? C, ValueArray<ValueArray<double>> Phi, ValueArray<ValueArray<double>> Theta) : MeanForm
{
    /// <inheritdoc/>
    public override string Description => Invariant($"ARMA({Phi.Count},{Theta.Count}) mean") + (C is null ? " without intercept" : "");

    /// <inheritdoc/>
    public override int Dimension => (C ?? Phi.Concat(Theta).First()).Count;

    /// <inheritdoc/>
    public override int Lags => Phi.Count;

    /// <inheritdoc/>
    public override ValueArray<ValueArray<double>> MovingAverage => Theta;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
    [
        .. Enumerable.Range(0, Dimension).SelectMany<int, Parameter>(i =>
        [
            .. C is { } c ? [new("c", c[i], i)] : Array.Empty<Parameter>(),
            .. Parameter.OfLags("ar", Phi.Map(phi => phi[i]), [i]),
            .. Parameter.OfLags("ma", Theta.Map(theta => theta[i]), [i]),
        ]),
    ];

    internal override int LagCoefficients => Dimension * (Phi.Count + Theta.Count);

    /// <inheritdoc/>
    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default) => ValueArray.Generate(Dimension, i =>
        (C?[i] ?? 0)
        + Arrays.Sum(Phi.Count, k => Phi[k][i] * past.Values[k][i])
        + Arrays.Sum(Theta.Count, j => Theta[j][i] * past.Shocks[j][i]));

    /// <inheritdoc/>
    public override VarMean ToVar() => new(C ?? ValueArray.Repeat(0.0, Dimension), Phi.Map(Matrix.FromDiagonal));

    internal override MeanForm WithParameters(ValueArray<double> values)
    {
        Matrix byEquation = new(Dimension, values.Count / Dimension, values.ToArray());
        int next = 0;
        return new ArmaMean(C is null ? C : Next(default), Phi.Map(Next), Theta.Map(Next));

        ValueArray<double> Next(ValueArray<double> _) => byEquation.Column(next++);
    }

    internal override ValueArray<Regression> Regressions(Panel data) => data.Columns[..Dimension].Map((y, i) =>
        new Regression([new(i, Lagged(y, 0), [.. Ones(data, C is not null), .. Phi.Map((_, k) => Lagged(y, k + 1))])], Theta.Count));
}
