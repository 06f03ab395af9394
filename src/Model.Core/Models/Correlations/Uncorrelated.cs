namespace Mgarch.Core;

/// <summary>R_t = I.</summary>
/// <param name="Series">The number of series.</param>
public sealed record Uncorrelated(int Series) : CorrelationForm
{
    /// <summary>The number of series.</summary>
    public int Series { get; init => field = Shapes.AtLeast(value, 1, "Uncorrelated.Series"); } =
        Shapes.AtLeast(Series, 1, "Uncorrelated.Series");

    /// <inheritdoc/>
    public override string Description => "no correlation";

    /// <inheritdoc/>
    public override int Dimension => Series;

    /// <inheritdoc/>
    public override int Memory => 0;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => [];

    /// <inheritdoc/>
    public override Region Region => Region.Free(0);

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions => [];

    /// <inheritdoc/>
    public override string Argument => "The covariances are zero.";

    /// <inheritdoc/>
    public override double Persistence => 0;

    /// <inheritdoc/>
    public override Matrix UnconditionalCovariance => Matrix.Identity(Series);

    /// <inheritdoc/>
    public override string? Approximation => null;

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return Matrix.Identity(Series);
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        _ = new Unpacker(values, expected: 0);
        return this;
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return [this];
    }

    internal override KernelSource Kernels => KernelSource.OfConstant(Series, [], Formula);

    /// <summary>A diagonal H that never changes.</summary>
    internal CovarianceForm WithConstantVariances() =>
        new ConditionalCorrelation(ValueArray.Repeat<CovarianceForm>(new Garch(1, [], []), Series), this);

    private FormulaValues Formula() => BuiltInFormula.At(this, f => Terms.Identity(f.Series));
}
