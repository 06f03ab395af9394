namespace Mgarch.Core;

/// <summary>Any mean with exogenous regressors added: μ_t + Δ (x_t − centre).</summary>
/// <param name="Inner">The mean without them.</param>
/// <param name="Names">The regressors.</param>
/// <param name="Delta">One row for each series and one column for each regressor. Under STAR all rows are equal.</param>
/// <param name="Centre">What is subtracted from each regressor: zero, unless the series are centred in place of an intercept.</param>
public sealed record RegressionMean(MeanForm Inner, ValueArray<string> Names, Matrix Delta, ValueArray<double> Centre) : MeanForm
{
    /// <summary>The mean without the regressors.</summary>
    public MeanForm Inner { get; init => field = WithoutRegressors(value); } = WithoutRegressors(Inner);

    /// <summary>The regressors.</summary>
    public ValueArray<string> Names { get; init => field = Shapes.NoNulls(value, "RegressionMean.Names"); } =
        Shapes.NoNulls(Names, "RegressionMean.Names");

    /// <summary>One row for each series and one column for each regressor.</summary>
    public Matrix Delta
    {
        get => Matching(field, Inner, Names);
        init => field = Shapes.NotNull(value, nameof(Delta));
    } = Matching(Shapes.NotNull(Delta, nameof(Delta)), Inner, Names);

    /// <summary>What is subtracted from each regressor.</summary>
    public ValueArray<double> Centre { get => Matching(field, Names); init; } = Matching(Centre, Names);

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

    internal override int Centres => Inner.Centres;

    internal override bool IsPerSeries => Inner.IsPerSeries;

    internal override bool IsPooled => Inner.IsPooled;

    internal override Method? PreferredMethod => Inner.PreferredMethod;

    internal override ValueArray<Matrix> SpatialWeights => Inner.SpatialWeights;

    /// <inheritdoc/>
    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        CheckStep(past, regressors);
        var effect = Delta * regressors.Map((x, k) => x - Centre[k]);
        return Inner.Step(past).Map((mean, i) => mean + effect[i]);
    }

    /// <inheritdoc/>
    public override VarMean ToVar() => Inner.ToVar();

    internal override void CheckShape() => _ = (Delta, Centre);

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
        var columns = data.Columns.Slice(Dimension, Names.Count).Map((x, k) => Lagged(x, 0).Map(value => value - Centre[k]));
        return Inner.Regressions(data).Map(regression =>
            regression with { Equations = regression.Equations.Map(e => e with { Columns = [.. e.Columns, .. columns] }) });
    }

    private static MeanForm WithoutRegressors(MeanForm inner) => Checked(inner, nameof(Inner)) is RegressionMean
        ? throw Shapes.Fault(
            $"RegressionMean.Inner has regressors of its own; it must have none. List them all in Names.")
        : inner.Formula is not null || inner.ReadsCovariance
            ? throw Shapes.Fault($"RegressionMean.Inner is a formula, or reads H. Give its Mean the regressors.")
        : inner;

    private static ValueArray<double> Matching(ValueArray<double> centre, ValueArray<string> names) =>
        Shapes.Length(centre, names.Count, "RegressionMean.Centre", "of Names");

    private static Matrix Matching(Matrix delta, MeanForm inner, ValueArray<string> names)
    {
        const string Name = "RegressionMean.Delta";
        Shapes.Size(delta, inner.Dimension, names.Count, Name, "a row for each series and a column for each of Names");
        for (int i = 1; inner.IsPooled && i < delta.Rows; i++)
            if (!delta.RowSpan(i).SequenceEqual(delta.RowSpan(0)))
                throw Shapes.Fault(
                    $"{Name} has the rows {delta.Row(0)} and {delta.Row(i)}; under STAR they must be equal.");
        return delta;
    }
}
