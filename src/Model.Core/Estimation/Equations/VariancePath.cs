using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// The path of a <see cref="VarianceEquation"/>, and its quasi-likelihood. That is Student's t with fixed degrees of freedom,
/// whose score is bounded, so that no single date can decide a test. The errors need not follow that t: where the z_t are
/// independent and alike, another distribution changes only the scale of h.
/// </summary>
/// <param name="X">x_t, the shocks that the recursion reads, over √g_t.</param>
/// <param name="Q">q_t = h_t/g_t.</param>
/// <param name="Squares">z_t² = ε_t²/h_t.</param>
/// <param name="SumOfLogLevels">Σ log g_t.</param>
internal sealed record VariancePath(double[] X, double[] Q, double[] Squares, double SumOfLogLevels)
{
    private const double Nu = 8;

    /// <summary>ℓ = −½ Σ [log h_t + (ν + 1) log(1 + z_t²/(ν − 2))], less its constant; −∞ where a variance is not positive.</summary>
    public double LogLikelihood { get; } = ValueOf(Q, Squares) - SumOfLogLevels / 2;

    /// <summary>u_t = (ν + 1) z_t²/(ν − 2 + z_t²) − 1, which is twice the derivative of ℓ by log h_t.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] Scores()
    {
        var u = new double[Squares.Length];
        for (int t = 0; t < u.Length; t++)
            u[t] = (Nu + 1) * Squares[t] / (Nu - 2 + Squares[t]) - 1;
        return u;
    }

    /// <summary>c, the mean of −∂u_t/∂ log h_t, given u. The information about θ is ½ c D'D.</summary>
    public static double Curvature(double[] u) => (Nu + (Nu - 1) * Simd.Sum(u) / u.Length - Simd.Dot(u, u) / u.Length) / (Nu + 1);

    /// <summary>ℓ without the levels g. It takes one logarithm for a block of dates, whose product is far from overflow.</summary>
    [MethodImpl(Simd.Hot)]
    private static double ValueOf(double[] q, double[] squares)
    {
        const int Block = 12;
        double sum = 0;
        for (int first = 0; first < q.Length; first += Block)
        {
            double variances = 1, tails = 1;
            for (int t = first; t < Math.Min(first + Block, q.Length); t++)
            {
                if (!(q[t] > 0))
                    return double.NegativeInfinity;
                variances *= q[t];
                tails *= 1 + squares[t] * (1 / (Nu - 2));
            }
            sum += Math.Log(variances) + (Nu + 1) * Math.Log(tails);
        }
        return double.IsFinite(sum) ? -sum / 2 : double.NegativeInfinity;
    }
}
