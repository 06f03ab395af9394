namespace Mgarch.Core;

/// <summary>μ_t = μ.</summary>
/// <param name="Mu">The mean of each series.</param>
public sealed record ConstantMean(ValueArray<double> Mu) : MeanForm
{
    /// <summary>The mean of each series.</summary>
    public ValueArray<double> Mu { get; init => field = Shapes.NotEmpty(value, "ConstantMean.Mu"); } =
        Shapes.NotEmpty(Mu, "ConstantMean.Mu");

    /// <inheritdoc/>
    public override string Description => "constant mean";

    /// <inheritdoc/>
    public override int Dimension => Mu.Count;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => Mu.Map((mu, i) => new Parameter("mu", mu, i));

    /// <inheritdoc/>
    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        CheckStep(past, regressors);
        return Mu;
    }

    /// <inheritdoc/>
    public override VarMean ToVar() => new(Mu, []);

    internal override MeanForm WithParameters(ValueArray<double> values) => new ConstantMean(values);

    internal override ValueArray<Regression> Regressions(Panel data)
    {
        var ones = Ones(data);
        return data.Columns[..Dimension].Map((y, i) => new Regression([new(i, y, ones)]));
    }
}
