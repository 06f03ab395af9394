using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>ℓ = ℓ_correlation(z) − ½ Σ log h, where each margin's filter gives h and z = ε/√h.</summary>
internal sealed class MarginsKernel(Filter[] margins, int[] counts, Kernel correlation, int dates) : Kernel
{
    private readonly DateRows z = DateRows.Borrow(margins.Length, dates), byZ = DateRows.Borrow(margins.Length, dates);
    private DateRows? residuals;

    public override IEnumerable<DateRows?> Borrowed => [.. margins.SelectMany(margin => margin.Borrowed), .. correlation.Borrowed, z, byZ];

    public override (int Series, double Weight)? Marginal => correlation.Marginal;

    public override void Load(DateRows residuals)
    {
        this.residuals = residuals;
        for (int i = 0; i < margins.Length; i++)
            margins[i].Load(residuals.Row(i));
    }

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        var variances = new LogProduct();
        int first = 0;
        for (int i = 0; i < margins.Length; first += counts[i++])
        {
            margins[i].Forward(theta.Slice(first, counts[i]));
            margins[i].Covariances.Padding(0).Fill(1);
            variances.Multiply(Standardise(i));
        }
        if (!variances.IsValid)
            return double.NegativeInfinity;
        correlation.Load(z);
        double value = correlation.Evaluate(theta[first..], radial, new(outputs.Gradient[first..], byZ, outputs.Terms));
        if (!double.IsFinite(value))
            return double.NegativeInfinity;

        first = 0;
        for (int i = 0; i < margins.Length; first += counts[i++])
        {
            DateRows? byResiduals = outputs.ByResiduals?.Row(i);
            ReturnToMargin(i, (byResiduals ?? byZ.Row(i))[0].AsLanes(), outputs.Terms.AsLanes());
            margins[i].Adjoints.Padding(0).Clear();
            margins[i].Backward(theta.Slice(first, counts[i]), outputs.Gradient.Slice(first, counts[i]), byResiduals);
            if (!outputs.Terms.IsEmpty)
                margins[i].AddTargetEffects(outputs.Terms);
        }
        return value - 0.5 * Simd.Total(variances.Log());
    }

    /// <summary>
    /// Sets z = ε/√h for one series, and returns Π h. It stores 1/√h in the margin's adjoints, where <see cref="ReturnToMargin"/> reads
    /// it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private LogProduct Standardise(int i)
    {
        Span<Lanes> h = margins[i].Covariances[0].AsLanes(), scale = margins[i].Adjoints[0].AsLanes();
        Span<Lanes> e = residuals![i].AsLanes(), standardised = z[i].AsLanes();
        for (int t = 0; t < h.Length; t++)
            standardised[t] = e[t] * (scale[t] = Lanes.One / Vector512.Sqrt(h[t]));
        return LogProduct.FromFactors(h);
    }

    /// <summary>The chain rule through z = ε/√h: ∂ℓ/∂h = −(1 + z ∂ℓ/∂z)/(2h), and ∂ℓ/∂ε = (∂ℓ/∂z)/√h.</summary>
    [MethodImpl(Simd.Hot)]
    private void ReturnToMargin(int i, Span<Lanes> byE, Span<Lanes> terms)
    {
        Span<Lanes> byH = margins[i].Adjoints[0].AsLanes(), standardised = z[i].AsLanes(), slope = byZ[i].AsLanes();
        Simd.AddLogarithms(terms, 1, byH);
        for (int t = 0; t < byH.Length; t++)
        {
            Lanes scale = byH[t];
            byH[t] = -0.5 * scale * scale * Simd.Fma(slope[t], standardised[t], Lanes.One);
            byE[t] = slope[t] * scale;
        }
    }
}
