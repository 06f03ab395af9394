namespace Mgarch.Core;

/// <summary>H_t = Σ.</summary>
/// <param name="Sigma">The covariance.</param>
public sealed record ConstantCovariance(Matrix Sigma) : CovarianceForm, IMomentForm
{
    /// <summary>The covariance.</summary>
    public Matrix Sigma { get; init => field = Shapes.Symmetric(value, "ConstantCovariance.Sigma"); } =
        Shapes.Symmetric(Sigma, "ConstantCovariance.Sigma");

    /// <inheritdoc/>
    public override string Description => "constant covariance";

    /// <inheritdoc/>
    public override int Dimension => Sigma.Rows;

    /// <inheritdoc/>
    public override int Memory => 0;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => Parameter.OfTriangle("Sigma", Sigma);

    /// <inheritdoc/>
    public override Region Region => Region.PositiveDefinite(Dimension);

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions => [Condition.Definite("Sigma", Sigma)];

    /// <inheritdoc/>
    public override string Argument => "The covariance is constant and positive definite.";

    /// <inheritdoc/>
    public override double Persistence => 0;

    /// <inheritdoc/>
    public override Matrix UnconditionalCovariance => Sigma;

    internal override bool IsConstantMatrix => true;

    internal override SearchPolicy Search => new ConstantCovarianceSearch(this);

    internal override KernelSource Kernels =>
        KernelSource.OfConstant(Dimension, Vech.Cells(Dimension), Formula);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return Sigma;
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values) =>
        new ConstantCovariance(new Unpacker(values, Vech.Length(Dimension)).Symmetric(Dimension));

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return new ConstantCovariance(Symmetric.Scale(Sigma, scales));
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return [new ConstantCovariance(covariance)];
    }

    CovarianceForm IMomentForm.FromMoments(Matrix s) => new ConstantCovariance(s);

    (double, double, double) IMomentForm.Slopes(Matrix s, int i, int j) => (1, 0, 0);

    private FormulaValues Formula() =>
        BuiltInFormula.At(this, f => f.Matrix("Sigma", Pattern.Symmetric, Domain.PositiveDefinite, f.Moments, Units.Variance));
}
