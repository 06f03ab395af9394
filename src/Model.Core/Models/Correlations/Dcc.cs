namespace Mgarch.Core;

/// <summary>
/// Engle's dynamic conditional correlation: Q_t = (1 − Σa − Σb) Q̄ + Σ a_i z_{t−i}z'_{t−i} + Σ b_j Q_{t−j}, and R_t is Q_t scaled
/// to a unit diagonal.
/// </summary>
/// <param name="A">a, one for each ARCH lag.</param>
/// <param name="B">b, one for each GARCH lag.</param>
/// <param name="QBar">Q̄, the mean of zz'.</param>
public sealed record Dcc(ValueArray<double> A, ValueArray<double> B, Matrix QBar) : DynamicCorrelation(A, B, QBar)
{
    /// <inheritdoc/>
    public override string Description => $"DCC({Orders})";

    internal override int TargetedCount => Vech.Length(Dimension);

    internal override (Driver Driver, Matrix Target)[] Drivers => [(new IdentityDriver(), QBar)];

    internal override KernelSource Kernels => KernelsOf(Formula);

    private protected override Kernel CreateKernel(int dates) => Orders == new Orders(1, 1) && Dimension >= DccSearchKernel.FewestSeries
        ? new DccSearchKernel(Dimension, dates, () => base.CreateKernel(dates))
        : base.CreateKernel(dates);

    private FormulaValues Formula() => BuiltInFormula.At(this, f =>
    {
        var (a, b) = DeclareWeights(f);
        return Correlation(f, a, b, f.Shock, f.Moments, extra: 0);
    });
}
