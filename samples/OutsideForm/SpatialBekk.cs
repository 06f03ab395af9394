using Mgarch;
using Mgarch.Core;
using static Mgarch.Core.Terms;

namespace OutsideForm;

/// <summary>
/// A BEKK with spatial structure, after Caporin and Paruolo. Each series responds to its own shock, and to the mean of
/// the others' in standard deviations, so spillovers cost N parameters and not N²:
///   H_t = W + u_{t−1} u_{t−1}' + B H_{t−1} B,   u_i = a_i ε_i + d_i s_i (mean of ε_j/s_j over j ≠ i).
/// </summary>
public static class SpatialBekk
{
    public static Variance Variance { get; } = Variance.FromFormula("spatial BEKK", f =>
    {
        Term w = f.Matrix("W", Pattern.Symmetric, Domain.PositiveDefinite, start: 0.05 * f.Moments, Units.Variance);
        Term own = f.Vector("a", Domain.NotNegative, start: 0.25);
        Term spillover = f.Vector("d", Domain.Free, start: 0);
        Term b = Diagonal(f.Vector("b", Domain.NotNegative, start: 0.94));
        f.PositiveBecause("W is positive definite, and the other terms are semidefinite.");

        Term s = Sqrt(f.SampleMean("variance", Hadamard(f.Shock, f.Shock)));
        Term others = (Sum(f.Shock / s) - f.Shock / s) / (f.Series - 1);
        Term u = Hadamard(own, f.Shock) + Hadamard(spillover, Hadamard(s, others));
        return w + f.Lag(Outer(u)) + b * f.Lag(f.Covariance) * b;
    });
}
