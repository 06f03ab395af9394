using Mgarch;
using Mgarch.Core;
using static Mgarch.Core.Terms;

namespace OutsideForm;

/// <summary>
/// Noureldin, Shephard and Sheppard's rotated ARCH. The shocks are rotated to the covariance I, e = L⁻¹ε for S = LL',
/// and follow a diagonal BEKK that is targeted on I:
///   G_t = (I − AA − BB) + A e_{t−1} e_{t−1}' A + B G_{t−1} B,   H_t = L G_t L'.
/// </summary>
public static class RotatedArch
{
    public static Variance Variance { get; } = Variance.FromFormula("rotated ARCH", f =>
    {
        Term a = f.Vector("a", Domain.NotNegative, start: 0.25);
        Term b = f.Vector("b", Domain.NotNegative, start: 0.95);
        Term persistence = Hadamard(a, a) + Hadamard(b, b);
        f.Require(persistence < 1);
        f.PositiveBecause("Each a² + b² is below 1, so G is a positive diagonal plus semidefinite terms.");

        Term root = Cholesky(f.Moments);
        Term e = root.T * Inverse(f.Moments) * f.Shock;
        Term g = f.State("G", before: Identity(f.Series));
        Term news = Diagonal(a) * f.Lag(Outer(e)) * Diagonal(a);
        f.Define(g, Diagonal(1 - persistence) + news + Diagonal(b) * f.Lag(g) * Diagonal(b));
        return root * g * root.T;
    });
}
