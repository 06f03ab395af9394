namespace Mgarch.Core;

/// <summary>μ_t = 0.</summary>
/// <param name="Series">The number of series.</param>
public sealed record ZeroMean(int Series) : MeanForm
{
    /// <summary>The number of series.</summary>
    public int Series { get; init => field = Shapes.AtLeast(value, 1, "ZeroMean.Series"); } =
        Shapes.AtLeast(Series, 1, "ZeroMean.Series");

    /// <inheritdoc/>
    public override string Description => "zero mean";

    /// <inheritdoc/>
    public override int Dimension => Series;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => [];

    /// <inheritdoc/>
    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        CheckStep(past, regressors);
        return ValueArray.Repeat(0.0, Series);
    }

    /// <inheritdoc/>
    public override VarMean ToVar() => new(Step(new([])), []);

    internal override MeanForm WithParameters(ValueArray<double> values) => this;

    internal override ValueArray<Regression> Regressions(Panel data) =>
        data.Columns[..Series].Map((y, i) => new Regression([new(i, y, [])]));
}
