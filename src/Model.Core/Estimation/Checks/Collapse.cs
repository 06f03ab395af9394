namespace Mgarch.Core;

/// <summary>
/// Recognises an unbounded likelihood: one that is raised by letting the covariance vanish on some dates.
/// </summary>
internal static class Collapse
{
    /// <summary>A conditional variance this far below the sample's has collapsed.</summary>
    public const double Ratio = 1e-10;

    public static bool Occurs(Problem problem, Solution solution, Matrix covariance)
    {
        MeanEquations equations = problem.Mean;
        if (Symmetric.Cholesky(covariance) is not { } usual)
            return false;
        // Computing every H_t is slow. A variance that shrinks by the Ratio raises its date's log density by −½ log Ratio, so H_t is
        // looked at only if some date's density stands out by nearly that much.
        DateRows terms = DateRows.Borrow(1, equations.Dates);
        double typical = problem.Value(solution, terms) / equations.Dates, highest = double.NegativeInfinity;
        foreach (double term in terms.Observed(0))
            highest = term > highest ? term : highest;
        DateRows.Return(terms);
        double logDeterminant = Symmetric.LogDeterminantFromFactor(usual);
        double floor = Gaussian.LogDensity(equations.Series, equations.Series) - 0.5 * logDeterminant;
        if (highest < Math.Min(typical, floor) - 0.4 * Math.Log(Ratio))
            return false;
        Matrix residuals = equations.ResidualsAt(solution, problem.StartUp).ToMatrix();
        CovarianceForm targeted = solution.Form.TargetGiven(residuals, problem.Conditioning);
        return targeted.PathGiven(residuals, problem.Conditioning).Any(HasCollapsed);

        // The squared diagonal of the Cholesky factor holds each series' variance given the earlier series.
        bool HasCollapsed(Matrix h) => Symmetric.Cholesky(h) is not { } factor
            || factor.Diagonal.Where((deviation, i) => deviation < Math.Sqrt(Ratio) * usual[i, i]).Any();
    }
}
