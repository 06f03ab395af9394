namespace Mgarch.Core;

/// <summary>Bollerslev's GARCH for one series: h_t = ω + Σ α_i ε²_{t−i} + Σ β_j h_{t−j}. With no β it is Engle's ARCH.</summary>
/// <param name="Omega">ω.</param>
/// <param name="Alpha">α, one for each ARCH lag.</param>
/// <param name="Beta">β, one for each GARCH lag.</param>
public sealed record Garch(double Omega, ValueArray<double> Alpha, ValueArray<double> Beta) : CovarianceForm
{
    /// <inheritdoc/>
    public override string Description => Beta.Count == 0 ? Invariant($"ARCH({Alpha.Count})") : $"GARCH({Orders})";

    /// <inheritdoc/>
    public override int Dimension => 1;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
        [new("omega", Omega, 0), .. Parameter.OfLags("alpha", Alpha, [0]), .. Parameter.OfLags("beta", Beta, [0])];

    /// <inheritdoc/>
    public override Region Region => Region.Product(Region.Positive(), Region.Simplex(Alpha.Count + Beta.Count));

    /// <summary>ω may be 0 where a GARCH lag keeps the variance positive.</summary>
    public override ValueArray<Condition> Conditions =>
    [
        Condition.Positive(Parameters[0]) with { Strict = Omega != 0 || Beta.Sum() <= 0 },
        .. Parameters[1..].Map(Condition.NotNegative),
        Condition.Stationary(Radius, new("persistence", 0)),
    ];

    /// <inheritdoc/>
    public override string Argument => "Each variance is a sum of terms that are not negative, and one of them is positive.";

    /// <inheritdoc/>
    public override double Persistence => Math.Abs(Alpha.Sum() + Beta.Sum());

    /// <inheritdoc/>
    public override double Radius => Orders.Radius(Alpha, Beta);

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance => IsStationary ? Matrix.FromRows([Omega / (1 - Alpha.Sum() - Beta.Sum())]) : null;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        Alpha.All(Negligible.Coefficient) ? Parameter.OfLags("beta", Beta, [0]).Map(p => p.Symbol) : [];

    internal Orders Orders => new(Alpha.Count, Beta.Count);

    internal override SearchPolicy Search => new GarchSearch(this);

    internal override KernelSource Kernels =>
        KernelSource.OfFilter(1, (dates, startUp) => new DiagonalFilter(1, Orders, dates, startUp), Formula);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return Matrix.FromRows([
            Omega
            + Arrays.Sum(Alpha.Count, i => Alpha[i] * past.Lags[i].Square[0, 0])
            + Arrays.Sum(Beta.Count, j => Beta[j] * past.Lags[j].Covariance[0, 0])]);
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, 1 + Alpha.Count + Beta.Count);
        return new Garch(next.One(), next.Take(Alpha.Count), next.Take(Beta.Count));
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
        return (Beta.Count == 0 ? Orders.Share((0.2, 0)) : Orders.Share((0.08, 0.88), (0.15, 0.5), (0.015, 0.98)))
            .Select(lags => Around(covariance, lags));
    }

    /// <summary>The same model as a diagonal VECH of one series.</summary>
    public DiagonalVech ToDiagonalVech() =>
        new(Matrix.FromRows([Omega]), Alpha.Map(a => Matrix.FromRows([a])), Beta.Map(b => Matrix.FromRows([b])));

    /// <summary>The GARCH with these coefficients whose unconditional variance is the given one.</summary>
    internal static Garch Around(Matrix covariance, (ValueArray<double> Arch, ValueArray<double> Garch) lags) =>
        new(covariance[0, 0] * (1 - lags.Arch.Sum() - lags.Garch.Sum()), lags.Arch, lags.Garch);

    private FormulaValues Formula() => BuiltInFormula.At(this, new GarchFormula(Orders, IsAsymmetric: false));
}
