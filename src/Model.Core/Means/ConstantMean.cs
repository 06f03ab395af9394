namespace Mgarch.Core;

/// <summary>μ_t = μ.</summary>
/// <param name="Mu">The mean of each series.</param>
public sealed record ConstantMean(ValueArray<double> Mu) : MeanForm
{
    /// <inheritdoc/>
    public override string Description => "constant mean";

    /// <inheritdoc/>
    public override int Dimension => Mu.Count;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => Mu.Map((mu, i) => new Parameter("mu", mu, i));

    internal override MeanForm WithParameters(ValueArray<double> values) => new ConstantMean(values);

    internal override ValueArray<Regression> Regressions(Panel data)
    {
        ValueArray<ValueArray<double>> ones = [ValueArray.Repeat(1.0, data.Rows)];
        return data.Columns.Map((y, i) => new Regression([new(i, y, ones)]));
    }
}
