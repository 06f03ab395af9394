using System.Runtime.CompilerServices;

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

    internal override IEnumerable<Nesting> Nested => Symmetric.Orders.Lower
        .Select<Orders, CovarianceForm>(lower => new Gjr(Omega, Alpha[..lower.Arch], Gamma[..lower.Arch], Beta[..lower.Garch]))
        .Prepend(Symmetric).Select(smaller => new Nesting(smaller, Adopt));

    /// <summary>The GARCH with the same expectations.</summary>
    private Garch Symmetric => new(Omega, Gamma.Map((gamma, i) => Alpha[i] + gamma / 2), Beta);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckLags(past);
        return Matrix.FromRows([
            Omega
            + Arrays.Sum(Alpha.Count, i =>
                (Alpha[i] + Gamma[i] * (past.Lags[i].Shock is [var e] ? (e < 0 ? 1 : 0) : 0.5))
                * past.Lags[i].Square[0, 0])
            + Arrays.Sum(Beta.Count, j => Beta[j] * past.Lags[j].Covariance[0, 0])]);
    }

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
        return Symmetric.StartingValues(covariance).Select(start => Tilt(start, 1));
    }

    internal override void CheckShape() => _ = Gamma;

    internal override int RandomStarts(int dates) => 4;

    internal override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        Tilt(Symmetric.RandomStart(covariance, random), random.Uniform(-1.9, 1.9));

    internal override Filter CreateFilter(int dates, StartUp startUp) => new Recursions(Symmetric.Orders, dates, startUp);

    private static Gjr Tilt(CovarianceForm garch, double tilt)
    {
        var (omega, alpha, beta) = (Garch)garch;
        return new(omega, alpha.Map(a => a * (1 - tilt / 2)), alpha.Map(a => a * tilt), beta);
    }

    /// <summary>Row 0 of the inputs is ε², and row 1 is ε² where ε is negative.</summary>
    private sealed class Recursions(Orders orders, int dates, StartUp startUp) : Filter
    {
        private readonly int q = orders.Arch, p = orders.Garch, held = startUp == StartUp.First ? Math.Min(orders.Memory, dates) : 0;
        private readonly Sheet inputs = new(2, dates, orders.Arch), negative = new(1, dates);
        private readonly Recursion recursion = new(orders.Garch);
        private Sheet? residuals;
        private double s;

        public override Sheet Covariances { get; } = new(1, dates, orders.Garch);

        public override Sheet Adjoints { get; } = new(1, dates, orders.Memory);

        [MethodImpl(Simd.Hot)]
        public override void Load(Sheet residuals)
        {
            Span<Lanes> e = (this.residuals = residuals)[0].AsLanes(), below = negative[0].AsLanes();
            for (int t = 0; t < e.Length; t++)
                below[t] = Vector512.MinNative(e[t], Lanes.Zero);
            Simd.Multiply(inputs[0], residuals[0], residuals[0]);
            Simd.Multiply(inputs[1], negative[0], negative[0]);
            s = Simd.Sum(inputs[0]) / dates;
            inputs.Window(0, -q, q).Fill(s);
            inputs.Window(1, -q, q).Fill(s / 2);
            Covariances.Window(0, -p, p).Fill(s);
        }

        public override void Forward(ReadOnlySpan<double> theta)
        {
            Covariances[0].Fill(theta[0]);
            for (int k = 0; k < 2 * q; k++)
                Simd.AddScaled(Covariances[0], theta[1 + k], inputs.Lagged(k / q, k % q + 1));
            Covariances[0][..held].Fill(s * (1 - Simd.Sum(theta[(1 + 2 * q)..])));
            recursion.Set(theta[(1 + 2 * q)..]);
            recursion.Forward(Covariances, 0);
        }

        public override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, Sheet? byResiduals)
        {
            recursion.Backward(Adjoints, 0);
            ReadOnlySpan<double> alpha = theta.Slice(1, q), gamma = theta.Slice(1 + q, q), beta = theta[(1 + 2 * q)..];
            double byS = 0;
            for (int t = 0; t < Math.Min(orders.Memory, dates); t++)
                byS += Adjoints.At(0, t) * (t < held
                    ? 1 - Simd.Sum(beta[..Math.Min(t, p)])
                    : Simd.Sum(alpha[Math.Min(t, q)..]) + Simd.Sum(gamma[Math.Min(t, q)..]) / 2 + Simd.Sum(beta[Math.Min(t, p)..]));
            Adjoints[0][..held].Clear();
            gradient[0] = Simd.Sum(Adjoints[0]);
            for (int k = 0; k < 2 * q + p; k++)
                gradient[1 + k] = Simd.Dot(Adjoints[0], k < 2 * q ? inputs.Lagged(k / q, k % q + 1) : Covariances.Lagged(0, k - 2 * q + 1));
            if (byResiduals is null)
                return;
            Simd.AddScaled(byResiduals[0], 2 * byS / dates, residuals![0]);
            for (int k = 0; k < 2 * q; k++)
                Simd.AddProduct(byResiduals[0], 2 * theta[1 + k], Adjoints.Lagged(0, -(k % q + 1)), k < q ? residuals[0] : negative[0]);
        }
    }
}
