namespace Mgarch.Core;

/// <summary>
/// The factor by which tails that are heavier than the model's inflate a likelihood ratio. The ratio is then Σ λ_k χ²(1), where
/// the λ are the eigenvalues of V_H⁻¹ V_R, for the Hessian and the robust covariances of the parameters that are tested (Foutz
/// and Srivastava). Satorra and Bentler divide it by their mean.
/// </summary>
/// <remarks>
/// That mean is often estimated too low. Under a normal likelihood and elliptical errors no λ is below Mardia's kurtosis as a
/// multiple of the normal's, which is far easier to estimate, so that is taken as a floor.
/// </remarks>
internal sealed class SatorraBentlerScale(Estimate estimate, Conditioning given)
{
    private readonly ValueArray<Uncertainty> robust = estimate.UncertaintiesOf(StandardErrors.Robust);
    private readonly ValueArray<Uncertainty> hessian = estimate.UncertaintiesOf(StandardErrors.Hessian);
    private readonly double floor = estimate.Model.Distribution.IsNormal ? Math.Max(1, Kurtosis(estimate, given)) : 1;

    /// <summary>For a test of these parameters. Those without a standard error, as on a boundary, are left out.</summary>
    public double ForTestOf(ValueArray<int> places)
    {
        int[] known = [.. places.Where(place => robust[place].Terms is not null && hessian[place].Terms is not null)];
        if (known.Length == 0 || Symmetric.Cholesky(Uncertainty.Covariance(hessian, known)) is not { } factor)
            return floor;
        double trace = Symmetric.Congruence(Symmetric.InvertLower(factor), Uncertainty.Covariance(robust, known)).Diagonal.Sum();
        return Math.Max(floor, trace / known.Length);
    }

    /// <summary>The mean of (z'z)², divided by N(N + 2).</summary>
    private static double Kurtosis(Estimate estimate, Conditioning given)
    {
        int n = estimate.Model.Mean.Dimension;
        return Bootstrap.Standardised(estimate, given).Average(z => Math.Pow(Simd.Dot(z, z), 2)) / (n * (n + 2));
    }
}
