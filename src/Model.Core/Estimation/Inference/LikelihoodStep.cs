namespace Mgarch.Core;

/// <summary>
/// A step that maximises a likelihood over a form, the distribution's shape, and the mean unless that came earlier.
/// </summary>
/// <param name="equations">The series that the step reads.</param>
/// <param name="at">The estimates of this step and of the earlier ones.</param>
/// <param name="form">The part of their covariance form that this step estimates.</param>
/// <param name="options">The kind of standard error, the start-up rule and the constraints.</param>
/// <param name="runner">The threads.</param>
internal sealed class LikelihoodStep(MeanEquations equations, Solution at, CovarianceForm form, FitOptions options, Runner runner)
{
    /// <summary>The influence of each of the step's own parameters.</summary>
    /// <param name="centres">That of the shift of each series' residuals; empty where there is none.</param>
    /// <param name="earlier">That of each parameter from an earlier step.</param>
    public Influence[] Influences(Influence[] centres, Influence[] earlier)
    {
        int means = earlier.Length == 0 ? at.Delta.Count : 0;
        MeanEquations shifted = centres.Length == 0 ? equations : equations.WithShifts();
        using var problem = new Problem(shifted, at.Form, at.Distribution, options.StartUp, options.Method);
        bool hasCusps = at.Form.Search.HasCusps;
        double[] theta = [.. new double[centres.Length], .. (hasCusps ? Cusps.MovedOffCusps(at, equations.Dates) : at).Theta];

        // A linear mean's δ has no conditions, and so needs no symbols.
        var ownMean = means > 0 ? equations.Symbols : [];
        Symbol[] symbols = [.. ownMean, .. form.Parameters.Concat(at.Distribution.Parameters).Select(p => p.Symbol)];
        var conditions = StationaryUnderErrors.Imposed(form, at.Distribution).Concat(means > 0 ? equations.ConditionsAt(at.Delta) : []);
        Symbol[] bound = [.. conditions.Where(condition => condition.Binds).Select(condition => condition.Subject)];
        HashSet<Symbol> held = [.. form.Unidentified, .. bound, .. at.Distribution.OnBoundary];
        int before = centres.Length + earlier.Length;
        var fixedEntries = WithImpliedZeros(problem.FixedEntries, theta, before + means);
        int[] places =
        [
            .. fixedEntries.Select(entry => entry.Place - before).Where(place => place >= 0),
            .. from symbol in symbols.Index()
               where held.Contains(symbol.Item)
               select means - ownMean.Count + symbol.Index,
        ];

        // That a matrix or a sum lies on its boundary is itself an outcome of the sample, and errors that took it as
        // given would be far too small. So they ignore it, provided that the likelihood curves down across the boundary
        // too.
        bool atBarrier = !options.Unconstrained
            && InvertibilityBarrier.Check(equations, at with { Form = form }, options.StartUp).Binding.Length > 0;
        if (atBarrier || bound.Except(symbols).Any())
        {
            Influence[] free = Within(problem, constrained: false);
            if (free.Any(influence => influence.IsKnown))
                return free;
        }
        Influence[] inside = Within(problem, !options.Unconstrained);
        return atBarrier && !inside[0].IsKnown ? Within(new InvertibilityBarrier(problem), constrained: true) : inside;

        Influence[] Within(IProblem likelihood, bool constrained)
        {
            Region mean = means > 0 ? equations.RegionOf(constrained) : Region.Free(0);
            Region region = Problem.RegionOf(mean, form, at.Distribution, constrained);
            int kinked = means > 0 ? Math.Max(problem.Kinked - centres.Length, 0) : 0;
            if (fixedEntries.Count > 0)
                likelihood = new AugmentedLagrangian(likelihood, fixedEntries)
                    .AtOptimalMultipliers(Region.Product(Region.Fixed(theta[..before]), region), theta);
            var surface = new LikelihoodSurface(likelihood, region, runner) { Kinked = kinked, Cusped = hasCusps ? means : 0 };
            return Sandwich.ForLikelihood(surface, theta, [.. centres, .. earlier], places, options.StandardErrors);
        }
    }

    /// <summary>The fixed entries, and the zeros that they force on the form. See <see cref="RestrictedSearch"/>.</summary>
    private static ValueArray<FixedEntry> WithImpliedZeros(
        ValueArray<FixedEntry> fixedEntries, double[] theta, int first) =>
        fixedEntries.Count == 0 ? [] :
        [
            .. fixedEntries,
            .. from place in Enumerable.Range(first, theta.Length - first).Except(fixedEntries.Select(each => each.Place))
               where theta[place] == 0
               select new FixedEntry(place, 0),
        ];
}
