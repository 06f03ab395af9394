namespace Mgarch.Core;

/// <summary>
/// Wald's test: W = (Rθ̂ − r)' (R V R')⁻¹ (Rθ̂ − r) is χ² with one degree of freedom for each restriction.
/// </summary>
/// <param name="estimate">The fit, with the kind of standard error that gives V.</param>
/// <param name="columns">The names of its series and regressors.</param>
/// <param name="isConstrained">Whether it was kept within the admissible set.</param>
internal sealed class Wald(Estimate estimate, ValueArray<string> columns, bool isConstrained)
{
    public const string NoMaximum = "The fit found no maximum, so the test is not to be relied on.";

    private const string Refit = "Fit again with the hypothesis fixed, and compare the likelihoods.";

    /// <summary>
    /// An equation's standard error, or its distance from the hypothesis, counts as zero below this share of its terms' own.
    /// </summary>
    private const double Negligible = 1e-5;

    private readonly DeltaMethod delta = new(estimate);

    public HypothesisTest Test(Hypothesis hypothesis)
    {
        HypothesisTest test = WithoutCautions(hypothesis);
        if (test.Statistic is null)
            return test;
        var used = hypothesis.Equations.SelectMany(equation => equation.Terms).Select(term => term.Place).Distinct();
        return test.Cautioned([.. CautionsAtEstimates([.. used]), .. CautionsUnderHypothesis(hypothesis)]);
    }

    /// <summary>The test without its cautions.</summary>
    public HypothesisTest WithoutCautions(Hypothesis hypothesis)
    {
        var test = new HypothesisTest { Hypothesis = hypothesis.Text, DegreesOfFreedom = hypothesis.Equations.Count };
        List<double[]> influences = [];
        List<double> distances = [];
        foreach (LinearEquation equation in hypothesis.Equations)
        {
            if (delta.Influence(equation) is not { } terms)
                return test.Cautioned($"There is no Wald test, since a parameter in it has no standard error. {Refit}");
            double distance = equation.Excess(delta.Theta), error = Simd.Norm(terms);
            if (error > Negligible * Size(equation, parameter => parameter.StandardError ?? 0))
            {
                Simd.Scale(terms, 1 / error, terms);
                influences.Add(terms);
                distances.Add(distance / error);
            }
            else if (Math.Abs(distance) > Negligible * Size(equation, parameter => parameter.Estimate) + 1e-7)
            {
                return test.Cautioned(
                    $"There is no Wald test, since a boundary holds the estimates elsewhere. {Refit}");
            }
        }

        // The equations were divided by their standard errors, so R V R' is a correlation matrix. Those that a boundary
        // makes hold exactly have been left out.
        Matrix correlation =
            Symmetric.Create(influences.Count, (i, j) => Influence.Covariance(influences[i], influences[j]));
        Matrix factor = Symmetric.Factor(correlation, 1e-10, out int dependent);
        if (dependent >= 0)
            return test.Cautioned(
                $"There is no Wald test, since its equations cannot be told apart at the estimates. {Refit}");
        return test.WithChiSquared(Symmetric.SolveLower(factor, [.. distances]).Sum(z => z * z));
    }

    /// <summary>Σ |weight · figure| over an equation's terms, for some figure of each parameter.</summary>
    private double Size(LinearEquation equation, Func<ParameterEstimate, double> of) =>
        equation.Terms.Sum(term => Math.Abs(term.Weight * of(estimate.Parameters[term.Place])));

    private IEnumerable<string> CautionsAtEstimates(int[] used)
    {
        if (estimate.Status != FitStatus.Converged)
            yield return NoMaximum;
        if (Named(used, place => estimate.Uncertainties[place].WhyNone == NoErrorReason.Boundary) is [_, ..] bound)
            yield return $"It takes as given what is estimated on a boundary: {bound}.";
        if (Named(used, place => estimate.Parameters[place].IsWeaklyIdentified) is [_, ..] weak)
            yield return $"The p-value may be far too small, since it rests on what is weakly identified: {weak}.";
    }

    private string Named(int[] places, Func<int, bool> which) =>
        Findings.List(places.Where(which).Select(place => estimate.Parameters[place].Name));

    /// <summary>
    /// W is not χ² where the hypothesis lies on a boundary or leaves other parameters unidentified. Both are judged at the nearest
    /// parameters that meet the hypothesis.
    /// </summary>
    private IEnumerable<string> CautionsUnderHypothesis(Hypothesis hypothesis)
    {
        var (_, fitted, distribution) = estimate.Model;
        int means = estimate.Model.Mean.Parameters.Count, shape = means + fitted.Reported.ParameterCount;
        if (hypothesis.Equations.All(e => e.Terms.All(t => t.Place < means)))
            yield break;
        ValueArray<double> nearest = Nearest(hypothesis.Equations);
        CovarianceForm form = fitted.Reported.WithParameters(nearest[means..shape]);

        var conditions = form.Conditions.Concat(distribution.ConditionsAt(nearest[shape..]));
        var before = fitted.Reported.Conditions.Concat(distribution.ConditionsAt(distribution.Values));
        HashSet<string> used =
            [.. hypothesis.Equations.SelectMany(e => e.Terms).Select(t => estimate.Parameters[t.Place].Name)];
        string boundary = Findings.List(
            from pair in conditions.Zip(before)
            let name = pair.First.Subject.Name(columns)
            where Math.Abs(pair.First.Slack) <= 1e-9 * Math.Abs(pair.Second.Slack) + 1e-14
            where pair.First.Slack != pair.Second.Slack || used.Contains(name)
            select name);
        string lost = Findings.List(form.Unidentified.Except(fitted.Reported.Unidentified)
            .Select(symbol => symbol.Name(columns)).Except(estimate.Fixed.Select(each => each.Name)));
        if (lost.Length > 0)
            yield return $"Under the hypothesis the data cannot determine {lost}, so the statistic is not χ², and the "
                + "p-value may be far too small.";
        else if (isConstrained && boundary.Length > 0)
            yield return $"The hypothesis puts {boundary} on the boundary of the admissible set, so the estimates can "
                + "depart from it on one side only. The p-value is then too large: "
                + (hypothesis.Equations.Count == 1 ? "halve it." : "it is an upper bound.");
    }

    /// <summary>θ̂ − D R' (R D R')⁻¹ (Rθ̂ − r), where the diagonal D holds the variances of the estimates.</summary>
    private ValueArray<double> Nearest(ValueArray<LinearEquation> equations)
    {
        double Variance(int place) => Math.Pow(estimate.Parameters[place].StandardError ?? 0, 2);
        var moving = equations.Where(equation => equation.Terms.Any(term => Variance(term.Place) > 0)).ToArray();
        Matrix gram = Symmetric.Create(moving.Length, (i, j) => moving[i].Terms
            .Join(moving[j].Terms, term => term.Place, term => term.Place, (a, b) =>
                a.Weight * b.Weight * Variance(a.Place))
            .Sum());
        double[] nearest = delta.Theta.ToArray();
        ValueArray<double> excess = [.. moving.Select(equation => equation.Excess(delta.Theta))];
        var multipliers = moving.Length == 0 ? [] : LinearSystem.Solve(gram, excess) ?? [];
        foreach (var (equation, multiplier) in moving.Zip(multipliers))
            foreach (var (place, weight) in equation.Terms)
                nearest[place] -= Variance(place) * weight * multiplier;
        return nearest;
    }
}
