namespace Mgarch.Core;

/// <summary>
/// An estimate's influence function ψ_t: to first order the estimate's error is Σ_t ψ_t. Its variance is then Σ_t ψ_t², and the
/// covariance of two estimates is the sum of the products of their terms, even if they come from different steps.
/// </summary>
/// <param name="Terms">ψ_t for each date; empty where the step has no standard errors.</param>
/// <param name="Drift">How the estimate moves along each direction in which the likelihood is flat.</param>
internal sealed record Influence(double[] Terms, double[] Drift)
{
    /// <summary>
    /// A parameter that moves by more than this share of a step along a flat direction is not identified.
    /// </summary>
    private const double Drifting = 1e-3;

    /// <summary>A standard error below this is only rounding, and means that a boundary determines the parameter.</summary>
    private const double Pinned = 1e-13;

    public static Influence Unknown => new([], []);

    public bool IsKnown => Terms.Length > 0;

    /// <summary>
    /// The uncertainty of functions of some estimates, each with a row g' of the Jacobian as its gradient, and so the influence g'ψ_t.
    /// The estimates on which one function depends must all come from the same step.
    /// </summary>
    public static IEnumerable<Uncertainty> ByDeltaMethod(Matrix jacobian, Influence[] estimates)
    {
        double[][] terms = Array.ConvertAll(estimates, e => e.Terms);
        double[][] drifts = Array.ConvertAll(estimates, e => e.Drift);
        return Enumerable.Range(0, jacobian.Rows).Select(i => UncertaintyOf(jacobian.Row(i)));

        Uncertainty UncertaintyOf(ValueArray<double> gradient)
        {
            // The estimates of one step are all known or all unknown, and have terms of one length.
            Influence first = estimates[Math.Max(gradient.Span.IndexOfAnyExcept(0), 0)];
            if (!first.IsKnown)
                return new(NoErrorReason.NoCurvature);
            double size = Simd.Norm(gradient.Span);
            if (Simd.Norm(Arrays.Combine(gradient.Span, drifts, first.Drift.Length)) > Drifting * size)
                return new(NoErrorReason.Unidentified);
            int length = first.Terms.Length;
            Uncertainty found = new(NoErrorReason.None, Arrays.NormOfCombination(gradient.Span, terms, length),
                () => Arrays.Combine(gradient.Span, terms, length));
            return found.StandardError > Pinned * size ? found : new(NoErrorReason.Boundary);
        }
    }

    /// <summary>The terms of a weighted sum of estimates, which may come from different steps.</summary>
    public static double[] Sum(IEnumerable<(double Weight, Uncertainty Estimate)> parts)
    {
        double[] sum = [];
        foreach (var (weight, estimate) in parts)
        {
            double[] terms = estimate.Terms!();
            Array.Resize(ref sum, Math.Max(sum.Length, terms.Length));
            Simd.AddScaled(sum.AsSpan(0, terms.Length), weight, terms);
        }
        return sum;
    }

    /// <summary>The covariance of two estimates from their terms, of which the shorter is continued by zeros.</summary>
    public static double Covariance(double[] left, double[] right) =>
        Simd.Dot(left.AsSpan(0, Math.Min(left.Length, right.Length)), right);
}

/// <summary>Why an estimate has no standard error.</summary>
internal enum NoErrorReason
{
    None,
    Fixed,
    Boundary,
    Unidentified,
    NoCurvature,
}

/// <summary>
/// A reported parameter's standard error, or the reason why it has none. The influence terms are computed on demand, since those of every
/// parameter together could fill the memory.
/// </summary>
internal sealed record Uncertainty(NoErrorReason WhyNone, double? StandardError = null, Func<double[]>? Terms = null)
{
    public static Uncertainty FromTerms(Func<double[]> terms) => new(NoErrorReason.None, Simd.Norm(terms()), terms);

    /// <summary>The covariance of the estimates in these places, each of which has its terms.</summary>
    public static Matrix Covariance(ValueArray<Uncertainty> errors, int[] places)
    {
        double[][] terms = Array.ConvertAll(places, place => errors[place].Terms!());
        return Symmetric.Create(places.Length, (i, j) => Influence.Covariance(terms[i], terms[j]));
    }
}
