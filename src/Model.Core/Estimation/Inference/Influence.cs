namespace Mgarch.Core;

/// <summary>
/// An estimate's influence function: to first order its error is the sum of one term for each date. The terms' sum of squares is
/// its variance, and a later step that uses the estimate inherits them.
/// </summary>
/// <param name="Terms">Each date's term; empty where the step has no standard errors.</param>
/// <param name="Drift">How the estimate moves along each direction in which the likelihood is flat.</param>
internal sealed record Influence(double[] Terms, double[] Drift)
{
    public static Influence Unknown => new([], []);

    public bool IsKnown => Terms.Length > 0;

    /// <summary>The uncertainty of each row of the Jacobian times the estimates, which are all of one step.</summary>
    public static IEnumerable<Uncertainty> Through(Matrix jacobian, Influence[] estimates)
    {
        double[][] terms = Array.ConvertAll(estimates, e => e.Terms), drifts = Array.ConvertAll(estimates, e => e.Drift);
        for (int i = 0; i < jacobian.Rows; i++)
        {
            ValueArray<double> row = jacobian.Row(i);
            double size = Simd.Norm(row.Span);
            yield return !estimates[0].IsKnown ? new(Gap.NoCurvature)
                : Simd.Norm(Arrays.Combine(row.Span, drifts, drifts[0].Length)) > 1e-3 * size ? new(Gap.Unidentified)
                : Uncertainty.Of(() => Arrays.Combine(row.Span, terms, terms[0].Length)) is var found
                    && found.StandardError > 1e-13 * size ? found
                : new(Gap.Boundary);
        }
    }
}

/// <summary>Why an estimate has no standard error.</summary>
internal enum Gap
{
    None,
    Boundary,
    Unidentified,
    NoCurvature,
}

/// <summary>A reported parameter's standard error, and a way to compute its influence terms again without holding them all.</summary>
internal sealed record Uncertainty(Gap Gap, double? StandardError = null, Func<double[]>? Terms = null)
{
    public static Uncertainty Of(Func<double[]> terms) => new(Gap.None, Simd.Norm(terms()), terms);
}
