namespace Mgarch.Core;

/// <summary>Whether any admissible parameters have the fixed values, and if so which.</summary>
internal static class Feasibility
{
    /// <summary>This is below the margin that a region keeps from a unit root, so α + β = 1 is not admitted.</summary>
    private const double Reached = 1e-7;

    private const int Weight = 100_000_000;

    /// <summary>Names the first part of a model whose restrictions leave it no admissible values.</summary>
    public static Error? Fault(ModelForm template, MeanEquations equations, ValueArray<string> columns, bool constrained)
    {
        var (_, form, distribution) = template;
        Restrictions restrictions = equations.Restrictions;
        if (restrictions.IsEmpty)
            return null;
        if (restrictions.FixesAnyOf(form) && Implications.Find(form, restrictions).Lost == 0)
            return new Error.InvalidModel(
                $"The restrictions on {form.Description} are redundant: its terms can be rotated into each other, and "
                + "so give the same model. Fix the entry in every term, as A*[i,j] does, or use one term.");
        const string OrLift = "Change the restriction, or fit without the constraints.";
        var shape = restrictions.EntriesOfShape(distribution);
        if (Failures(distribution.Region, shape, distribution.Values, distribution.ConditionsAt) is { } ofShape)
            return Impossible(distribution.Description, ofShape, "Change the restriction.");
        if (!constrained)
            return null;
        var delta = equations.Starts().First();
        if (Failures(equations.RegionOf(true), restrictions.Delta, delta, equations.ConditionsAt) is { } ofMean)
            return Impossible(template.Mean.Description, ofMean, OrLift);
        var parts = restrictions.EntriesByPart(form.ForRegressors(equations.Regressors), equations.Regressors);
        foreach (var (i, (part, fixedEntries)) in parts.Index())
        {
            bool isMargin = i < form.Stages.Margins.Count;
            CovarianceForm start = part.StartingValues(Matrix.Identity(part.Dimension)).First();
            if (Failures(start.Region, fixedEntries, start.Values, at => start.WithParameters(at).Conditions) is { } failures)
                return Impossible(part.Description,
                    failures.Select(c => isMargin ? c with { Subject = c.Subject.ForSeries(i) } : c), OrLift);
        }
        return null;

        Error Impossible(string model, IEnumerable<Condition> failures, string remedy)
        {
            string causes = Findings.List(failures.Select(condition => condition.Failure(columns)));
            return new Error.InvalidModel(
                $"No admissible {model} has {Findings.List(restrictions.Named.Select(each => $"{each}"))}"
                + $"{(causes.Length > 0 ? ": " : "")}{causes}. {remedy}");
        }
    }

    /// <summary>Parameters in the region, near these, that have the fixed values; null if none is found.</summary>
    public static double[]? Nearest(Region region, ValueArray<FixedEntry> fixedEntries, double[] theta)
    {
        double[] imposed = FixedEntry.Impose(fixedEntries, theta);
        double[] located = region.At(region.Locate(imposed));
        if (imposed.Zip(located).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9))
            return imposed;

        var penalty =
            new AugmentedLagrangian(new ZeroLikelihood(), fixedEntries) { Weights = ValueArray.Repeat<double>(Weight, fixedEntries.Count) };
        double[] found = Search.Run(new(penalty, region, new(Threads: 1)), [theta]).Best.Theta;
        return penalty.Departures(found).All(departure => Math.Abs(departure) < Reached) ? found : null;
    }

    /// <summary>
    /// The conditions that the fixed values break, or meet by less than the region's margin; null if admissible parameters have those
    /// values.
    /// </summary>
    private static IEnumerable<Condition>? Failures(
        Region region, ValueArray<FixedEntry> fixedEntries, ValueArray<double> start,
        Func<ValueArray<double>, ValueArray<Condition>> conditions)
    {
        if (fixedEntries.Count == 0)
            return null;
        if (Nearest(region, fixedEntries, start.ToArray()) is not { } nearest)
            return conditions(FixedEntry.Impose(fixedEntries, start.Span)).Where(c => !c.Holds || c.Strict && c.Binds);

        // A region comes as near as it likes to a boundary that is itself outside, such as ω = 0 in ARCH.
        Condition[] strict = [.. conditions(FixedEntry.Impose(fixedEntries, nearest)).Where(c => c.Strict && !c.Holds)];
        return strict.Length > 0 ? strict : null;
    }

    /// <summary>A likelihood that is 0 everywhere, so that only the penalty counts.</summary>
    private sealed class ZeroLikelihood : IProblem, ILikelihood
    {
        public string Description => "restrictions";

        /// <summary>A search takes this for the size of the curvature.</summary>
        public int Dates => Weight;

        public int Means => 0;

        public bool IsExact => true;

        public T Use<T>(Func<ILikelihood, T> work) => work(this);

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
        {
            gradient.Clear();
            return 0;
        }
    }
}
