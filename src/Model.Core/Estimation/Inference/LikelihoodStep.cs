namespace Mgarch.Core;

/// <summary>
/// The influence functions of one step that maximised a likelihood. The step estimated a covariance form and the errors' shape, and
/// the mean too unless an earlier step did. This class decides what counts as given, and <see cref="Sandwich"/> does the algebra.
/// </summary>
/// <param name="equations">The mean of the series that the step reads.</param>
/// <param name="at">The estimates of this step and of the earlier ones.</param>
/// <param name="form">The part of their covariance form that this step estimated.</param>
/// <param name="options">The kind of standard error, the start-up rule and the constraints.</param>
/// <param name="runner">The threads.</param>
internal sealed class LikelihoodStep(MeanEquations equations, Solution at, CovarianceForm form, FitOptions options, Runner runner)
{
    /// <summary>The influence of each of the step's own parameters.</summary>
    /// <param name="centres">The influence of the constant κ by which each series' residuals are shifted; empty if none is.</param>
    /// <param name="earlier">The influence of each parameter that an earlier step estimated.</param>
    public Influence[] Influences(Influence[] centres, Influence[] earlier)
    {
        // θ holds the shifts κ, which are 0 at the estimates, then the earlier steps' parameters, and then this step's own.
        Influence[] inherited = [.. centres, .. earlier];
        int ownMeans = earlier.Length == 0 ? at.Delta.Count : 0;
        bool hasCusps = at.Form.Search.HasCusps;
        double[] theta = [.. new double[centres.Length], .. (hasCusps ? Cusps.MovedOffCusps(at, equations.Dates) : at).Theta];

        MeanEquations shifted = centres.Length == 0 ? equations : equations.WithShifts();
        using var problem = new Problem(shifted, at.Form, at.Distribution, options.StartUp, options.Method);
        var fixedEntries = WithImpliedZeros(problem.FixedEntries, theta, first: inherited.Length + ownMeans);
        var (undetermined, bindsJointly) = UndeterminedParameters(ownMeans);
        int[] takenAsGiven = [.. fixedEntries.Select(entry => entry.Place - inherited.Length).Where(place => place >= 0), .. undetermined];

        Influence[] SandwichOf(IProblem likelihood, bool constrained)
        {
            Region ofMean = ownMeans > 0 ? equations.RegionOf(constrained) : Region.Free(0);
            Region region = Problem.RegionOf(ofMean, form, at.Distribution, constrained);
            if (fixedEntries.Count > 0)
            {
                Region givenEarlier = Region.Product(Region.Fixed(theta[..inherited.Length]), region);
                likelihood = new AugmentedLagrangian(likelihood, fixedEntries).AtOptimalMultipliers(givenEarlier, theta);
            }
            var surface = new LikelihoodSurface(likelihood, region, runner)
            {
                Kinked = ownMeans > 0 ? Math.Max(problem.Kinked - centres.Length, 0) : 0,
                Cusped = hasCusps ? ownMeans : 0,
            };
            return Sandwich.ForLikelihood(surface, theta, inherited, takenAsGiven, options.StandardErrors);
        }

        // It is an outcome of the sample that α + β, a matrix or a filter's invertibility lies on its boundary. Errors that took this
        // as given would be far too small. So the boundary is ignored, provided that the likelihood curves down across it too.
        bool isBarelyInvertible = !options.Unconstrained
            && InvertibilityBarrier.Check(equations, at with { Form = form }, options.StartUp).Binding.Length > 0;
        if (isBarelyInvertible || bindsJointly)
        {
            Influence[] ignoringBoundary = SandwichOf(problem, constrained: false);
            if (ignoringBoundary.Any(influence => influence.IsKnown))
                return ignoringBoundary;
        }

        Influence[] usual = SandwichOf(problem, constrained: !options.Unconstrained);
        return isBarelyInvertible && !usual[0].IsKnown ? SandwichOf(new InvertibilityBarrier(problem), constrained: true) : usual;
    }

    /// <summary>
    /// The fixed entries of θ, and the zeros that they force on the entries from the given one on. A zero on the diagonal of a
    /// semidefinite matrix empties its row, as <see cref="RestrictedSearch"/> explains.
    /// </summary>
    private static ValueArray<FixedEntry> WithImpliedZeros(ValueArray<FixedEntry> fixedEntries, double[] theta, int first)
    {
        if (fixedEntries.Count == 0)
            return [];
        var free = Enumerable.Range(first, theta.Length - first).Except(fixedEntries.Select(entry => entry.Place));
        return [.. fixedEntries, .. free.Where(place => theta[place] == 0).Select(place => new FixedEntry(place, 0))];
    }

    /// <summary>
    /// The places, among the step's own parameters, of those that lie on a bound of their own or are not identified. The other
    /// parameters' errors take them as given. It also says whether a condition on several parameters together binds.
    /// </summary>
    private (int[] Places, bool BindsJointly) UndeterminedParameters(int ownMeans)
    {
        // A linear mean has no conditions, and so has no symbols.
        var ofMean = ownMeans > 0 ? equations.Symbols : [];
        Symbol[] symbols = [.. ofMean, .. form.Parameters.Concat(at.Distribution.Parameters).Select(p => p.Symbol)];
        int unnamed = ownMeans - ofMean.Count;

        var conditions = StationaryUnderErrors.Imposed(form, at.Distribution).Concat(ownMeans > 0 ? equations.ConditionsAt(at.Delta) : []);
        Symbol[] binding = [.. conditions.Where(condition => condition.Binds).Select(condition => condition.Subject)];
        HashSet<Symbol> undetermined = [.. form.Unidentified, .. binding, .. at.Distribution.OnBoundary];
        var places = Enumerable.Range(0, symbols.Length).Where(k => undetermined.Contains(symbols[k])).Select(k => unnamed + k);
        return ([.. places], binding.Except(symbols).Any());
    }
}
