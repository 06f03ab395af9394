using System.Runtime.CompilerServices;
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
public sealed record Egarch(double Omega, ValueArray<double> Alpha, ValueArray<double> Gamma, ValueArray<double> Beta) : CovarianceForm
{
    private const double MeanSize = 0.7978845608028654;

    /// <inheritdoc/>
    public override string Description => $"EGARCH({Orders})";

    /// <inheritdoc/>
    public override int Dimension => 1;

    /// <inheritdoc/>
    public override int Memory => Orders.Memory;

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters => new Gjr(Omega, Alpha, Gamma, Beta).Parameters;

    /// <inheritdoc/>
    public override Region Region => Region.Product(Region.Free(1 + 2 * Alpha.Count), new Autoregression(Beta.Count));

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions => [Condition.Stationary(Radius, new("persistence", 0))];

    /// <inheritdoc/>
    public override string Argument => "Each variance is an exponential, and so is positive.";

    /// <summary>|Σβ|, that of the logarithm.</summary>
    public override double Persistence => Math.Abs(Beta.Sum());

    /// <inheritdoc/>
    public override double Radius => Eigen.CompanionRadius(Beta);

    /// <summary>E[h] under normal errors; null too where it overflows.</summary>
    public override Matrix? UnconditionalCovariance =>
        IsStationary
            && Resting[0, 0] * Math.Exp(Convexities().Take(Memory + (int)(20 / (1 - Radius))).Sum()) is var h and > 0 and < double.MaxValue
            ? Matrix.FromRows([h])
            : null;

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        Alpha.Concat(Gamma).All(Negligible.Coefficient) ? Parameters[^Beta.Count..].Map(p => p.Symbol) : [];

    /// <inheritdoc/>
    public override string Approximation =>
        "Beyond one step EGARCH's variances are those under normal errors; Student t errors give no finite ones.";

    internal override Matrix Resting => Matrix.FromRows([Portable.Exp(IsStationary ? Omega / (1 - Beta.Sum()) : Omega)]);

    internal override bool HasKinks => true;

    internal override string? Caution => Alpha is [< 0, ..] && Alpha.Sum() < 0
        ? "An EGARCH alpha is negative, so large shocks lower the variance. The recursion may then never forget its start, "
            + "and the likelihood is too rough to trust. Use GJR, or more data."
        : null;

    internal override IEnumerable<Nesting> Nested =>
        Orders.Lower.Select(lower => new Nesting(new Egarch(Omega, Alpha[..lower.Arch], Gamma[..lower.Arch], Beta[..lower.Garch]), Adopt));

    private Orders Orders => new(Alpha.Count, Beta.Count);

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past) => Matrix.FromRows([Portable.Exp(
        Omega
        + Arrays.Sum(Alpha.Count, i => past.Lags[i].Shock?[0] / Math.Sqrt(past.Lags[i].Covariance[0, 0]) is { } z
            ? Alpha[i] * (Math.Abs(z) - MeanSize) + Gamma[i] * z
            : 0)
        + Arrays.Sum(Beta.Count, j => Beta[j] * Portable.Log(past.Lags[j].Covariance[0, 0])))]);

    /// <summary>Stepping without shocks gives exp E[log h]. Each shock to come raises E[h] above that by a factor of its own.</summary>
    public override IEnumerable<Matrix> Expectations(CovarianceState state)
    {
        double sum = 0;
        foreach (var (geometric, convexity) in base.Expectations(state).Zip(Convexities()))
        {
            yield return Math.Exp(sum) * geometric;
            sum += convexity;
        }
    }

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var next = new Unpacker(values, 1 + 2 * Alpha.Count + Beta.Count);
        return new Egarch(next.One(), next.Take(Alpha.Count), next.Take(Alpha.Count), next.Take(Beta.Count));
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales) =>
        this with { Omega = Omega + 2 * Math.Log(scales[0]) * (1 - Beta.Sum()) };

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) =>
        Orders.Share((0.12, 0.96), (0.25, 0.6), (0.04, 0.995)).Select(lags =>
            new Egarch(0, lags.Arch, lags.Arch.Map(alpha => -alpha / 3), lags.Garch).Rescale([Math.Sqrt(covariance[0, 0])]));

    internal override Filter CreateFilter(int dates, StartUp startUp) => new Recursions(Orders, dates, startUp);

    /// <summary>log E exp(a(|z| − E|z|) + gz) for a normal z, where a and g are its effects on log h 1, 2, … dates later.</summary>
    private IEnumerable<double> Convexities()
    {
        ValueArray<(double Size, double Sign)> earlier = ValueArray.Repeat((0.0, 0.0), Beta.Count);
        for (int lag = 0; ; lag++)
        {
            double a = (lag < Alpha.Count ? Alpha[lag] : 0) + Arrays.Sum(Beta.Count, j => Beta[j] * earlier[j].Size);
            double g = (lag < Alpha.Count ? Gamma[lag] : 0) + Arrays.Sum(Beta.Count, j => Beta[j] * earlier[j].Sign);
            yield return Math.Log(Half(a + g) + Half(a - g)) - a * MeanSize;
            earlier = earlier.Push((a, g));
        }

        static double Half(double c) => Math.Exp(c * c / 2) * SpecialFunctions.Erfc(-c / Math.Sqrt(2)) / 2;
    }

    /// <summary>The stationary autoregressions, from partial autocorrelations between −1 and 1.</summary>
    private sealed class Autoregression(int lags) : Region(lags, lags)
    {
        internal override Real[] Map(ReadOnlySpan<Real> x)
        {
            Real[] phi = [];
            foreach (Real angle in x)
            {
                Real last = angle.Apply(MostPersistence * Math.Sin(angle.Value), MostPersistence * Math.Cos(angle.Value));
                phi = [.. phi.Zip(Enumerable.Reverse(phi), (own, mirror) => own + -1 * last * mirror), last];
            }
            return phi;
        }

        internal override double[] Locate(ReadOnlySpan<double> theta)
        {
            double[] phi = theta.ToArray(), x = new double[Size];
            for (int k = Size - 1; k >= 0; k--)
            {
                double last = Math.Clamp(phi[k], -MostPersistence, MostPersistence);
                x[k] = Math.Asin(last / MostPersistence);
                phi = Arrays.Generate(k, j => (phi[j] + last * phi[k - 1 - j]) / (1 - last * last));
            }
            return x;
        }
    }

    /// <summary>Each z depends on the variance before it, so this recursion goes one date at a time.</summary>
    private sealed class Recursions(Orders orders, int dates, StartUp startUp) : Filter
    {
        private readonly int q = orders.Arch, p = orders.Garch, held = startUp == StartUp.First ? orders.Memory : 0;
        private readonly double[] logs = new double[dates], z = new double[dates], byLogs = new double[dates], byZ = new double[dates];
        private Sheet? residuals;
        private double logS;

        public override Sheet Covariances { get; } = new(1, dates);

        public override Sheet Adjoints { get; } = new(1, dates);

        public override void Load(Sheet residuals) => logS = Math.Log((this.residuals = residuals).SecondMoments()[0, 0]);

        [MethodImpl(Simd.Hot)]
        public override void Forward(ReadOnlySpan<double> theta)
        {
            Span<double> e = residuals![0], h = Covariances[0];
            for (int t = 0; t < dates; t++)
            {
                double log = theta[0];
                for (int i = 0; i < Math.Min(q, t); i++)
                    log += theta[1 + i] * (Math.Abs(z[t - 1 - i]) - MeanSize) + theta[1 + q + i] * z[t - 1 - i];
                for (int j = 0; j < p; j++)
                    log += theta[1 + 2 * q + j] * (j < t ? logs[t - 1 - j] : logS);
                double inverse = Math.Exp(-0.5 * (logs[t] = t < held ? logS : log));
                (z[t], h[t]) = (e[t] * inverse, 1 / (inverse * inverse));
            }
        }

        [MethodImpl(Simd.Hot)]
        public override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, Sheet? byResiduals)
        {
            Span<double> h = Covariances[0];
            Simd.Multiply(byLogs, Adjoints[0], h);
            Array.Clear(byZ);
            gradient.Clear();
            double byLogS = 0;
            for (int t = dates - 1; t >= 0; t--)
            {
                double slope = byLogs[t] - 0.5 * byZ[t] * z[t];
                if (t < held)
                {
                    byLogS += slope;
                    continue;
                }
                gradient[0] += slope;
                for (int i = 0; i < Math.Min(q, t); i++)
                {
                    gradient[1 + i] += slope * (Math.Abs(z[t - 1 - i]) - MeanSize);
                    gradient[1 + q + i] += slope * z[t - 1 - i];
                    byZ[t - 1 - i] += slope * (double.CopySign(1, z[t - 1 - i]) * theta[1 + i] + theta[1 + q + i]);
                }
                for (int j = 0; j < p; j++)
                {
                    gradient[1 + 2 * q + j] += slope * (j < t ? logs[t - 1 - j] : logS);
                    (j < t ? ref byLogs[t - 1 - j] : ref byLogS) += slope * theta[1 + 2 * q + j];
                }
            }
            if (byResiduals is null)
                return;
            Span<double> byE = byResiduals.Observed(0);
            for (int t = 0; t < byE.Length; t++)
                byE[t] += byZ[t] / Math.Sqrt(h[t]);
            Simd.AddScaled(byE, 2 * byLogS / Math.Exp(logS) / dates, residuals![0]);
        }
    }
}
