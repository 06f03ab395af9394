using Mgarch;
using Mgarch.Core;
using static Mgarch.Core.Terms;

namespace OutsideForm;

/// <summary>
/// The generalised error distribution, with a shape ν for each series. It is normal at ν = 2, and Laplace's at ν = 1:
///   f(z) = ν exp(−|z/λ|^ν) / (2 λ Γ(1/ν)),   where λ² = Γ(1/ν) / Γ(3/ν) gives z a unit variance.
/// </summary>
public static class Ged
{
    public static Distribution Distribution { get; } = Distribution.PerSeries("GED", f =>
    {
        Term nu = f.Parameter("nu", Domain.Between(1, 10), start: 1.5);
        Term lambda = Exp(0.5 * (LogGamma(1 / nu) - LogGamma(3 / nu)));
        return Log(nu / (2 * lambda)) - LogGamma(1 / nu) - Pow(Abs(f.Shock / lambda), nu);
    });
}
