namespace Mgarch.Core;

/// <summary>R_t = I.</summary>
/// <param name="Series">The number of series.</param>
public sealed record Uncorrelated(int Series) : CorrelationForm
{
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
    public override Matrix Step(CovarianceState past) => Matrix.Identity(Series);

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values) => this;

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) => [this];

    internal override Kernel CreateKernel(int dates, StartUp startUp) => new ConstantKernel(Series, dates, []);
}
