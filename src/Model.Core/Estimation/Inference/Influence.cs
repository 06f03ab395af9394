namespace Mgarch.Core;

/// <summary>
/// An estimate's influence function: to first order its error is the sum of one term for each date. The terms' sum of
/// squares is its variance, and a later step that uses the estimate inherits them.
/// </summary>
/// <param name="Terms">Each date's term; empty where the step has no standard errors.</param>
/// <param name="Drift">How the estimate moves along each direction in which the likelihood is flat.</param>
internal sealed record Influence(double[] Terms, double[] Drift)
{
    /// <summary>
    /// A parameter that moves by more than this share of a step along a flat direction is not identified.
    /// </summary>
    private const double Drifting = 1e-3;

    /// <summary>A standard error below this is rounding: a boundary pins the parameter.</summary>
    private const double Pinned = 1e-13;

    public static Influence Unknown => new([], []);

    public bool IsKnown => Terms.Length > 0;

    /// <summary>
    /// The uncertainty of each row of the Jacobian times the estimates. Those that a row uses are all of one step.
    /// </summary>
    public static IEnumerable<Uncertainty> ByDeltaMethod(Matrix jacobian, Influence[] estimates)
    {
        double[][] terms = Array.ConvertAll(estimates, e => e.Terms);
        double[][] drifts = Array.ConvertAll(estimates, e => e.Drift);
        return Enumerable.Range(0, jacobian.Rows).Select(i => UncertaintyOf(jacobian.Row(i)));

        Uncertainty UncertaintyOf(ValueArray<double> gradient)
        {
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
/// A reported parameter's standard error, and a way to compute its influence terms again without holding them all.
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
