using static Mgarch.Core.BuiltInFormula;

namespace Mgarch.Core;

/// <summary>
/// Aielli's corrected DCC, whose recursion is driven by x = z √diag Q in place of z. Then E[xx'] is Q, which makes the estimate of
/// Q̄ consistent.
/// </summary>
/// <param name="A">a, one for each ARCH lag.</param>
/// <param name="B">b, one for each GARCH lag.</param>
/// <param name="QBar">Q̄, the mean of xx' scaled to a unit diagonal.</param>
public sealed record CorrectedDcc(ValueArray<double> A, ValueArray<double> B, Matrix QBar)
    : DynamicCorrelation(A, B, Shapes.Correlation(QBar, "CorrectedDcc.QBar"))
{
    /// <inheritdoc/>
    public override string Description => $"corrected DCC({Orders})";

    /// <inheritdoc/>
    public override ValueArray<Parameter> Targeted => Parameter.OfTriangle("Qbar", QBar, diagonal: false);

    /// <inheritdoc/>
    public override CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        CheckDate(past, covariance, shock);
        CheckLags(past);
        Matrix q = Q(past);
        return past.Push(new(q, shock?.Map((z, i) => z * Math.Sqrt(q[i, i]))));
    }

    /// <summary>The diagonal of Q does not depend on the rest of Q̄, so x is found series by series.</summary>
    public override CovarianceForm Target(Matrix residuals, StartUp startUp)
    {
        CheckResiduals(residuals);
        DateRows z = DateRows.FromColumns(residuals), x = new(z.Rows, z.Dates);
        new CorrectedDriver(Orders).Forward(Values.Span, z, x, z.Dates);
        return this with { QBar = Symmetric.ToCorrelation(x.SecondMoments()) };
    }

    internal override int TargetedCount => Vech.Length(Dimension - 1);

    internal override (Driver Driver, Matrix Target)[] Drivers => [(new CorrectedDriver(Orders), QBar)];

    internal override KernelSource Kernels => KernelsOf(Formula);

    internal override Bindings AsWritten(Lag lag) => new(default)
    {
        Shock = lag.Shock!.Value.Map((x, i) => x / Math.Sqrt(lag.Covariance[i, i])),
        Inputs = [.. lag.Covariance.Diagonal, .. lag.Covariance.Span],
    };

    private protected override Matrix CheckedTarget(Matrix qBar) => Shapes.Correlation(qBar, "CorrectedDcc.QBar");

    internal override DynamicCorrelation With((ValueArray<double> A, ValueArray<double> B) lags, Matrix covariance) =>
        base.With(lags, Symmetric.ToCorrelation(covariance));

    private FormulaValues Formula() => BuiltInFormula.At(this, f =>
    {
        var (a, b) = DeclareWeights(f);
        // q is the diagonal of Q, which does not depend on Q̄.
        Term ones = Terms.Diagonal(Terms.Identity(Dimension));
        Term q = f.State("q", before: ones);
        Term x = Terms.Hadamard(f.Shock, Terms.Sqrt(q));
        f.Define(q, ones
            + OverLags(a, (alpha, i) => alpha * (f.Lag(Terms.Hadamard(x, x), i, before: 1) - 1))
            + OverLags(b, (beta, j) => beta * (f.Lag(q, j) - 1)));
        return Correlation(f, a, b, x, Terms.ToCorrelation(f.SampleMean("xx", Terms.Outer(x))), extra: 0);
    });
}
