using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// The filter written out for one drifting coefficient, with its exact gradient, in the estimator's units. θ holds the regression's
/// δ, the coefficient's stationary variance and φ, then ω, α and β. It keeps nothing between calls, so threads can share it.
/// </summary>
/// <param name="residuals">The residuals of least squares.</param>
/// <param name="basis">The two orthogonal regressors along which δ moves.</param>
/// <param name="x">The regressor, scaled to a unit mean square.</param>
internal sealed class TrackingLikelihood(double[] residuals, double[][] basis, double[] x) : IProblem, ILikelihood
{
    /// <summary>
    /// Positions in θ. <see cref="Spread"/> is the coefficient's stationary variance q/(1 − φ²). It is estimated in place of q because
    /// the likelihood stays smooth in it as |φ| nears 1.
    /// </summary>
    public const int Spread = 2, Phi = 3, Omega = 4, Alpha = 5, Beta = 6, Count = 7;

    public string Description => "drifting coefficient";

    public int Dates => x.Length;

    public int Means => Spread;

    public bool IsExact => true;

    public T Use<T>(Func<ILikelihood, T> work) => work(this);

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
    {
        Dual value = Run(theta, terms, []);
        for (int k = 0; k < Count; k++)
            gradient[k] = value.Slopes[k];
        return Likelihood.Defined(value.Value, gradient);
    }

    public (double Value, Moments[] Path) Filter(ReadOnlySpan<double> theta)
    {
        var path = new Moments[Dates];
        return (Run(theta, [], path).Value, path);
    }

    [MethodImpl(Simd.Hot)]
    private Dual Run(ReadOnlySpan<double> theta, Span<double> terms, Span<Moments> path)
    {
        Dual first = Dual.Parameter(theta, 0), second = Dual.Parameter(theta, 1);
        Dual spread = Dual.Parameter(theta, Spread), phi = Dual.Parameter(theta, Phi);
        Dual omega = Dual.Parameter(theta, Omega), alpha = Dual.Parameter(theta, Alpha), beta = Dual.Parameter(theta, Beta);
        Dual carried = phi * phi, q = spread * (1 - carried), persistence = alpha + beta;

        // The residuals at the coefficient's mean are noise plus drift. The GARCH starts from the noise's share of their mean square.
        Dual share = omega * (omega + spread * (1 - persistence)).Inverse();

        // That mean square is 1 + |δ|², because the basis is orthogonal to the least-squares residuals.
        Dual square = 1 + first * first + second * second;
        Dual h = omega + persistence * share * square, m = 0, p = spread;
        double sum = 0, constant = Math.Log(2 * Math.PI);
        Lanes slopes = Lanes.Zero;
        double[] ones = basis[0], centred = basis[1];
        for (int t = 0; t < x.Length; t++)
        {
            Dual v = residuals[t] - ones[t] * first - centred[t] * second - x[t] * m;
            Dual drift = x[t] * x[t] * p, variance = h + drift, precision = variance.Inverse();
            Dual weighted = v * precision, noiseShare = h * precision, noise = h * weighted;
            Dual filtered = m + x[t] * p * weighted, gamma = p * noiseShare;

            double distance = v.Value * weighted.Value, term = -0.5 * (constant + Math.Log(variance.Value) + distance);
            sum += term;
            slopes += 0.5 * (distance - 1) * precision.Value * variance.Slopes - weighted.Value * v.Slopes;
            if (!terms.IsEmpty)
                terms[t] = term;
            if (!path.IsEmpty)
                path[t] = new(filtered, gamma.Value, v.Value, variance.Value, h.Value);

            // The noise is not observed, so its expected square given the data drives the variance.
            h = omega + alpha * (noise * noise + drift * noiseShare) + beta * h;
            m = phi * filtered;
            p = carried * gamma + q;
        }
        return new(sum, slopes);
    }

    /// <summary>One date. The deviation is the filtered coefficient's from its mean, and γ is its variance.</summary>
    internal readonly record struct Moments(Dual Deviation, double Gamma, double Innovation, double Variance, double Noise);
}
