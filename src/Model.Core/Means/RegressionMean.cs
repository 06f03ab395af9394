namespace Mgarch.Core;

/// <summary>Any mean with exogenous regressors added: μ_t + Δ (x_t − centre).</summary>
/// <param name="Inner">The mean without them.</param>
/// <param name="Names">The regressors.</param>
/// <param name="Delta">One row for each series and one column for each regressor. Under STAR all rows are equal.</param>
/// <param name="Centre">What is subtracted from each regressor: zero, unless the series are centred in place of an intercept.</param>
public sealed record RegressionMean(MeanForm Inner, ValueArray<string> Names, Matrix Delta, ValueArray<double> Centre) : MeanForm
{
    /// <inheritdoc/>
    public override string Description => $"{Inner.Description} with regressors ({string.Join(", ", Names)})";

    /// <inheritdoc/>
    public override int Dimension => Inner.Dimension;

    /// <inheritdoc/>
    public override int Lags => Inner.Lags;

    /// <inheritdoc/>
    public override ValueArray<ValueArray<double>> MovingAverage => Inner.MovingAverage;

    /// <inheritdoc/>
    public override ValueArray<string> Regressors => Names;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
    [
        .. ByEquation(Inner.Parameters).SelectMany<ValueArray<Parameter>, Parameter>((own, i) =>
        [
            .. own[..^MovingAverage.Count],
            .. Delta.Row(i).Map((delta, k) => new Parameter("delta", delta, IsPooled ? [Dimension + k] : [i, Dimension + k])),
            .. own[^MovingAverage.Count..],
        ]),
    ];

    internal override int LagCoefficients => Inner.LagCoefficients;

    internal override bool IsPerSeries => Inner.IsPerSeries;

    internal override bool IsPooled => Inner.IsPooled;

    internal override Method? PreferredMethod => Inner.PreferredMethod;

    /// <inheritdoc/>
    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        var effect = Delta * regressors.Map((x, k) => x - Centre[k]);
        return Inner.Step(past).Map((mean, i) => mean + effect[i]);
    }

    /// <inheritdoc/>
    public override VarMean ToVar() => Inner.ToVar();

    internal override MeanForm WithParameters(ValueArray<double> values)
    {
        var equations = ByEquation(values);
        int last = equations[0].Count - MovingAverage.Count, first = last - Names.Count;
        return this with
        {
            Inner = Inner.WithParameters([.. equations.SelectMany(own => own[..first].Concat(own[last..]))]),
            Delta = Matrix.Create(Dimension, Names.Count, (i, k) => equations[IsPooled ? 0 : i][first + k]),
        };
    }

    internal override ValueArray<Regression> Regressions(Panel data)
    {
        var columns = data.Columns[Dimension..].Map((x, k) => Lagged(x, 0).Map(value => value - Centre[k]));
        return Inner.Regressions(data).Map(regression =>
            regression with { Equations = regression.Equations.Map(e => e with { Columns = [.. e.Columns, .. columns] }) });
    }

    private ValueArray<ValueArray<T>> ByEquation<T>(ValueArray<T> items)
    {
        int equations = IsPooled ? 1 : Dimension, each = items.Count / equations;
        return ValueArray.Generate(equations, i => items.Slice(i * each, each));
    }
}
