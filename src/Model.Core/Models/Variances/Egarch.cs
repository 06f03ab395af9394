using MathNet.Numerics;

namespace Mgarch.Core;

/// <summary>
/// Nelson's exponential GARCH: log h_t = ω + Σ [α_i (|z_{t−i}| − √(2/π)) + γ_i z_{t−i}] + Σ β_j log h_{t−j}, with z = ε/√h. An unknown
/// shock adds nothing. rugarch swaps the names of α and γ.
/// </summary>
/// <param name="Omega">ω.</param>
/// <param name="Alpha">α, the effect of a shock's size; one for each ARCH lag.</param>
/// <param name="Gamma">γ, the effect of its sign; one for each ARCH lag.</param>
/// <param name="Beta">β, one for each GARCH lag.</param>
public sealed record Egarch(double Omega, ValueArray<double> Alpha, ValueArray<double> Gamma, ValueArray<double> Beta)
    : CovarianceForm, IFeedbackFilter, IDependsOnShape
{
    /// <summary>E|z| for a normal z: √(2/π).</summary>
    internal const double MeanSize = 0.7978845608028654;

    /// <summary>γ, one for each ARCH lag.</summary>
    public ValueArray<double> Gamma { get => Shapes.Length(field, Alpha.Count, "Egarch.Gamma", "Alpha"); init; } =
        Shapes.Length(Gamma, Alpha.Count, "Egarch.Gamma", "Alpha");

    /// <inheritdoc/>
    public override string Description => $"EGARCH({Orders})";

    /// <inheritdoc/>
    public override int Dimension => 1;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => new Gjr(Omega, Alpha, Gamma, Beta).Parameters;

    /// <summary>Σα is not negative, and the β are those of a stationary autoregression.</summary>
    public override Region Region =>
        Region.Product(Region.Free(1), AlphaRegion, Region.Free(Gamma.Count), new StationaryAutoregressions(Beta.Count));

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions =>
        [.. Alpha.Count > 0 ? [AlphaCondition] : Array.Empty<Condition>(), Condition.Stationary(Radius, new("persistence", 0))];

    /// <inheritdoc/>
    public override string Argument => "Each variance is an exponential, and so is positive.";

    /// <summary>|Σβ|, that of the logarithm.</summary>
    public override double Persistence => Math.Abs(Beta.Sum());

    /// <inheritdoc/>
    public override double Radius => Eigen.CompanionRadius(Beta);

    /// <summary>E[h] under normal errors; null too where it overflows. An audit gives it under a model's own errors.</summary>
    public override Matrix? UnconditionalCovariance => this.UnconditionalUnder(Distribution.Normal);

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        Alpha.Concat(Gamma).All(Negligible.Coefficient) ? Parameters[^Beta.Count..].Map(p => p.Symbol) : [];

    /// <summary>What holds where the errors are not normal. Under normal ones the forecasts are exact.</summary>
    public override string Approximation =>
        "Under Student t errors EGARCH's expected variance is infinite beyond one step. The figure given in its place is "
        + "exp E[log h] under those errors, raised by the factor that normal errors would give.";

    internal override Matrix LongRunLevel => Matrix.FromRows([Portable.Exp(IsStationary ? Omega / (1 - Beta.Sum()) : Omega)]);

    internal override SearchPolicy Search => new EgarchSearch(this);

    internal override KernelSource Kernels =>
        KernelSource.OfFilter(1, (dates, startUp) => new EgarchFilter(Orders, dates, startUp), Formula);

    internal Orders Orders => new(Gamma.Count, Beta.Count);

    /// <summary>Where Σα is negative, too low a variance inflates |z|, which lowers the next variance further.</summary>
    private Condition AlphaCondition => new(
        Guarantee.Invertibility, new(Alpha.Count == 1 ? "alpha1" : "the sum of alpha", 0), "at least 0", Alpha.Sum(), Strict: false);

    /// <summary>The coordinates give Σα as a square and then the later α freely; α₁ is what they leave of the sum.</summary>
    private Region AlphaRegion => Alpha.Count == 0
        ? Region.Free(0)
        : Region.Product(new Grams(Region.Free(1), 1), Region.Free(Alpha.Count - 1))
            .Times(Matrix.Create(Alpha.Count, Alpha.Count, (i, j) => i == j ? 1 : i == 0 ? -1 : 0));

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return Matrix.FromRows([Portable.Exp(
            Omega
            + Arrays.Sum(Alpha.Count, i => past.Lags[i].Shock?[0] / Math.Sqrt(past.Lags[i].Covariance[0, 0]) is { } z
                ? Alpha[i] * (Math.Abs(z) - MeanSize) + Gamma[i] * z
                : 0)
            + Arrays.Sum(Beta.Count, j => Beta[j] * Portable.Log(past.Lags[j].Covariance[0, 0])))]);
    }

    /// <summary>E[h] under normal errors.</summary>
    public override IEnumerable<Matrix> Expectations(CovarianceState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return this.ExpectationsUnder(Distribution.Normal, state);
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, 1 + Alpha.Count + Gamma.Count + Beta.Count);
        return new Egarch(next.One(), next.Take(Alpha.Count), next.Take(Alpha.Count), next.Take(Beta.Count));
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return this with { Omega = Omega + 2 * Math.Log(scales[0]) * (1 - Beta.Sum()) };
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        return Orders.Share((0.12, 0.96), (0.25, 0.6), (0.04, 0.995)).Select(lags =>
            new Egarch(0, lags.Arch, lags.Arch.Map(alpha => -alpha / 3), lags.Garch).Rescale([Math.Sqrt(covariance[0, 0])]));
    }

    internal override void CheckShape() => _ = Gamma;

    /// <summary>Stepping without shocks gives a geometric mean. Each shock to come multiplies it by a factor of its own.</summary>
    IEnumerable<Matrix> IDependsOnShape.Expectations(CovarianceState state, Distribution errors)
    {
        double sum = 0;
        foreach (var (geometric, logFactor) in base.Expectations(state).Zip(LogFactors(errors)))
        {
            yield return Math.Exp(sum) * geometric;
            sum += logFactor;
        }
    }

    Matrix? IDependsOnShape.UnconditionalCovariance(Distribution errors)
    {
        if (!IsStationary)
            return null;
        // The convexities are second-order in the shocks' effects, so after these lags they have faded by e⁻⁴⁰.
        double convexity = LogFactors(Distribution.Normal).Take(Memory + (int)(20 / (1 - Radius))).Sum();
        double shift = Alpha.Sum() * SizeGap(errors) / (1 - Beta.Sum());
        double h = LongRunLevel[0, 0] * Math.Exp(convexity + shift);
        return h is > 0 and < double.MaxValue ? Matrix.FromRows([h]) : null;
    }

    string? IDependsOnShape.Approximation(Distribution errors) => errors == Distribution.Normal ? null : Approximation;

    /// <summary>
    /// A change d in log h follows d_t = Σ_k (β_k − ½ (α_k |z_{t−k}| + γ_k z_{t−k})) d_{t−k}, since z = ε/√h moves
    /// with it. With one lag of each kind, Λ is the sum of the logarithms of those coefficients' sizes.
    /// </summary>
    double IFeedbackFilter.LogGrowth(DateRows residuals, Conditioning given)
    {
        var filter = new EgarchFilter(Orders, residuals.Dates, given.StartUp);
        filter.Load(residuals);
        filter.Forward(Values.Span);
        ReadOnlySpan<double> z = filter.Standardised;

        // The changes on the latest dates, newest first, are kept at a unit length so that they cannot overflow.
        double[] changes = Arrays.Generate(Math.Max(Memory, 1), k => k == 0 ? 1.0 : 0);
        double growth = 0;
        for (int t = 1; t <= z.Length && double.IsFinite(growth); t++)
        {
            double next = Simd.Dot(Beta.Span, changes);
            for (int k = 0; k < Math.Min(Alpha.Count, t); k++)
                next -= 0.5 * (Alpha[k] * Math.Abs(z[t - 1 - k]) + Gamma[k] * z[t - 1 - k]) * changes[k];
            Array.Copy(changes, 0, changes, 1, changes.Length - 1);
            changes[0] = next;
            double length = Simd.Norm(changes);
            growth += Math.Log(length);
            Simd.Scale(changes, 1 / length, changes);
        }
        return growth;
    }

    /// <summary>E|z| − √(2/π). The errors are symmetric, so E|z| is the mean of −z below the median.</summary>
    private static double SizeGap(Distribution errors) => errors == Distribution.Normal ? 0 : errors.TailMean(0.5) - MeanSize;

    /// <summary>
    /// log E exp(a (|z| − √(2/π)) + gz), where a and g are a shock's effects on log h 1, 2, … dates later. That is
    /// a (E|z| − √(2/π)) plus a convexity, which is infinite under Student's t and is always taken from the normal.
    /// </summary>
    private IEnumerable<double> LogFactors(Distribution errors)
    {
        double sizeGap = SizeGap(errors);
        ValueArray<(double Size, double Sign)> earlier = ValueArray.Repeat((0.0, 0.0), Beta.Count);
        for (int lag = 0; ; lag++)
        {
            double a = (lag < Alpha.Count ? Alpha[lag] : 0) + Arrays.Sum(Beta.Count, j => Beta[j] * earlier[j].Size);
            double g = (lag < Alpha.Count ? Gamma[lag] : 0) + Arrays.Sum(Beta.Count, j => Beta[j] * earlier[j].Sign);
            yield return Math.Log(Half(a + g) + Half(a - g)) - a * MeanSize + a * sizeGap;
            earlier = earlier.Push((a, g));
        }

        static double Half(double c) => Math.Exp(c * c / 2) * SpecialFunctions.Erfc(-c / Math.Sqrt(2)) / 2;
    }

    private FormulaValues Formula() => BuiltInFormula.At(this, new EgarchFormula(Orders));
}
