namespace Mgarch.Core;

/// <summary>Bollerslev's constant conditional correlation: R_t = R.</summary>
/// <param name="R">The correlation matrix.</param>
public sealed record Ccc(Matrix R) : CorrelationForm, IMomentForm
{
    /// <summary>The correlation matrix.</summary>
    public Matrix R { get; init => field = Shapes.Correlation(value, "Ccc.R"); } = Shapes.Correlation(R, "Ccc.R");

    /// <inheritdoc/>
    public override string Description => "CCC";

    /// <inheritdoc/>
    public override int Dimension => R.Rows;

    /// <inheritdoc/>
    public override int Memory => 0;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => Parameter.OfTriangle("rho", R, diagonal: false);

    /// <inheritdoc/>
    public override Region Region => Region.Correlation(Dimension);

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions => [Condition.Definite("R", R)];

    /// <inheritdoc/>
    public override string Argument => "R is positive definite.";

    /// <inheritdoc/>
    public override double Persistence => 0;

    /// <inheritdoc/>
    public override Matrix UnconditionalCovariance => R;

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return R;
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values) => new Ccc(WithEntries(Dimension, values));

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return [new Ccc(Symmetric.ToCorrelation(covariance))];
    }

    /// <summary>The same correlation as a DCC with a = b = 0.</summary>
    public Dcc ToDcc() => new([0], [0], R);

    CovarianceForm IMomentForm.FromMoments(Matrix s) => new Ccc(Symmetric.ToCorrelation(s));

    (double, double, double) IMomentForm.Slopes(Matrix s, int i, int j)
    {
        double scale = 1 / Math.Sqrt(s[i, i] * s[j, j]), rho = s[i, j] * scale;
        return (scale, -0.5 * rho / s[i, i], -0.5 * rho / s[j, j]);
    }

    /// <summary>The symmetric matrix with a unit diagonal and these entries below it, by columns.</summary>
    internal static Matrix WithEntries(int size, ValueArray<double> values)
    {
        Matrix below = new Unpacker(values, Vech.Length(size - 1)).Symmetric(size - 1);
        return Symmetric.Create(size, (i, j) => i == j ? 1 : below[i - 1, j]);
    }

    internal override KernelSource Kernels =>
        KernelSource.OfConstant(Dimension, Vech.Cells(Dimension, diagonal: false), Formula);

    private FormulaValues Formula() => BuiltInFormula.At(this, f => f.Matrix("rho", Pattern.Symmetric, Domain.Correlation, f.Moments));
}
