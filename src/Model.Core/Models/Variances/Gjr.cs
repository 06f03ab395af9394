namespace Mgarch.Core;

/// <summary>
/// Glosten, Jagannathan and Runkle's GARCH: h_t = ω + Σ (α_i + γ_i [ε_{t−i} &lt; 0]) ε²_{t−i} + Σ β_j h_{t−j}. An unknown shock is
/// negative half of the time.
/// </summary>
/// <param name="Omega">ω.</param>
/// <param name="Alpha">α, one for each ARCH lag.</param>
/// <param name="Gamma">γ, which is added to α after a negative shock; one for each ARCH lag.</param>
/// <param name="Beta">β, one for each GARCH lag.</param>
public sealed record Gjr(double Omega, ValueArray<double> Alpha, ValueArray<double> Gamma, ValueArray<double> Beta) : CovarianceForm
{
    /// <summary>γ, one for each ARCH lag.</summary>
    public ValueArray<double> Gamma { get => Shapes.Length(field, Alpha.Count, "Gjr.Gamma", "Alpha"); init; } =
        Shapes.Length(Gamma, Alpha.Count, "Gjr.Gamma", "Alpha");

    /// <inheritdoc/>
    public override string Description => $"GJR({Symmetric.Orders})";

    /// <inheritdoc/>
    public override int Dimension => 1;

    /// <inheritdoc/>
    public override int Memory => Math.Max(Gamma.Count, Beta.Count);

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
        [new("omega", Omega, 0), .. Parameter.OfLags("alpha", Alpha, [0]), .. Parameter.OfLags("gamma", Gamma, [0]),
            .. Parameter.OfLags("beta", Beta, [0])];

    /// <summary>α/2, (α + γ)/2 and β are not negative, and sum to less than 1.</summary>
    public override Region Region
    {
        get
        {
            int q = Gamma.Count, size = 2 * q + Beta.Count;
            Matrix map = Matrix.Create(size, size, (i, j) => i >= 2 * q ? (i == j ? 1 : 0) : i == j ? 2 : j == i - q ? -2 : 0);
            return Region.Product(Region.Positive(), Region.Simplex(size).Times(map));
        }
    }

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions =>
    [
        .. new Garch(Omega, Alpha, Beta).Conditions[..^1],
        .. Gamma.Map((gamma, i) => Condition.NotNegative(new(Invariant($"(alpha{i + 1} + gamma{i + 1})"), Alpha[i] + gamma, 0))),
        Symmetric.Conditions[^1],
    ];

    /// <inheritdoc/>
    public override string Argument => Symmetric.Argument;

    /// <summary>Σα + Σγ/2 + Σβ.</summary>
    public override double Persistence => Symmetric.Persistence;

    /// <inheritdoc/>
    public override double Radius => Symmetric.Radius;

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance => Symmetric.UnconditionalCovariance;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified => Symmetric.Unidentified;

    internal override SearchPolicy Search => new GjrSearch(this);

    internal override KernelSource Kernels => KernelSource.OfFormula(Formula());

    internal override ErrorFeature PersistenceDependsOn => ErrorFeature.Skewness;

    /// <summary>The GARCH with the same expectations under symmetric errors.</summary>
    internal Garch Symmetric => new(Omega, Gamma.Map((gamma, i) => Alpha[i] + gamma / 2), Beta);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past) => Step(past, shareOfFalls: 0.5);

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, 1 + Alpha.Count + Gamma.Count + Beta.Count);
        return new Gjr(next.One(), next.Take(Alpha.Count), next.Take(Alpha.Count), next.Take(Beta.Count));
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return this with { Omega = Omega * scales[0] * scales[0] };
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return Symmetric.StartingValues(covariance).Select(start => WithAsymmetry(start, 1));
    }

    internal override void CheckShape() => _ = Gamma;

    internal override Garch GarchUnder(Func<ErrorPoints> errors)
    {
        double shareOfFalls = ShareOfFalls(errors());
        return new(Omega, Gamma.Map((gamma, i) => Alpha[i] + shareOfFalls * gamma), Beta);
    }

    /// <summary>E[h] on each date ahead under these errors, without end.</summary>
    internal IEnumerable<Matrix> Expectations(CovarianceState state, ErrorPoints errors)
    {
        double shareOfFalls = ShareOfFalls(errors);
        while (true)
        {
            Matrix variance = state.Held > 0 ? Next(state) : Step(state, shareOfFalls);
            yield return variance;
            state = Advance(state, variance, shock: null);
        }
    }

    /// <summary>A GJR with the same persistence as a GARCH. Its γ is the tilt times the GARCH's α, and its own α is less by γ/2.</summary>
    internal static Gjr WithAsymmetry(CovarianceForm garch, double tilt)
    {
        var (omega, alpha, beta) = (Garch)garch;
        return new(omega, alpha.Map(a => a * (1 - tilt / 2)), alpha.Map(a => a * tilt), beta);
    }

    /// <summary>The weight of γ in the persistence: E min(z, 0)², which is ½ under symmetric errors.</summary>
    private static double ShareOfFalls(ErrorPoints errors) => errors.Mean(z => z < 0 ? z * z : 0);

    private Matrix Step(CovarianceState past, double shareOfFalls)
    {
        CheckLags(past);
        return Matrix.FromRows([
            Omega
            + Arrays.Sum(Alpha.Count, i =>
                (Alpha[i] + Gamma[i] * (past.Lags[i].Shock is [var e] ? (e < 0 ? 1 : 0) : shareOfFalls))
                * past.Lags[i].Square[0, 0])
            + Arrays.Sum(Beta.Count, j => Beta[j] * past.Lags[j].Covariance[0, 0])]);
    }

    private FormulaValues Formula() => BuiltInFormula.At(this, new GarchFormula(new(Alpha.Count, Beta.Count), IsAsymmetric: true));
}
