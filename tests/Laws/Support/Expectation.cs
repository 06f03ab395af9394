using MathNet.Numerics.Integration;

namespace Mgarch.Laws;

/// <summary>E[H] some dates after the next, by averaging the form's step over a tree of shocks.</summary>
internal static class Expectation
{
    private static readonly GaussLegendreRule HalfLine = new(0, 10, 28);

    /// <summary>
    /// The 2N shocks ±√N L e_i have the mean 0 and the covariance LL' = H, so the average over their tree is the exact expectation
    /// of anything that is linear in εε'. They are symmetric, which makes it exact for GJR too.
    /// </summary>
    public static Matrix OfLinear(CovarianceForm form, CovarianceState state, int ahead)
    {
        int n = form.Dimension;
        Matrix h = form.Next(state), root = Math.Sqrt(n) * Symmetric.Cholesky(h);
        return ahead == 0 ? h : 0.5 / n * Matrix.Zero(n, n).Plus(2 * n, k =>
            OfLinear(form, form.Advance(state, h, root.Column(k / 2).Map(x => k % 2 == 0 ? x : -x)), ahead - 1));
    }

    /// <summary>Under normal errors, by quadrature on each side of zero, where a step may have a kink.</summary>
    public static double OfOneSeries(CovarianceForm form, CovarianceState state, int ahead)
    {
        Matrix h = form.Next(state);
        return ahead == 0 ? h[0, 0] : Arrays.Sum(HalfLine.Order, k =>
        {
            double z = HalfLine.GetAbscissa(k);
            return HalfLine.GetWeight(k) * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI) * (After(z) + After(-z));
        });

        double After(double z) => OfOneSeries(form, form.Advance(state, h, ValueArray.Create(z * Math.Sqrt(h[0, 0]))), ahead - 1);
    }
}
