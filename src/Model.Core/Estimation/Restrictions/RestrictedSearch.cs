namespace Mgarch.Core;

/// <summary>
/// A search with some parameters fixed, from the same starts as a free search. It maximises an <see cref="AugmentedLagrangian"/>.
/// </summary>
/// <param name="surface">The likelihood of all the parameters.</param>
/// <param name="fixedEntries">The entries of θ that are fixed.</param>
/// <param name="isAdmissible">Whether parameters meet the conditions that the region stands for.</param>
internal sealed class RestrictedSearch(LikelihoodSurface surface, ValueArray<FixedEntry> fixedEntries, Func<double[], bool> isAdmissible)
{
    /// <summary>The penalty's first weight, for each date. It is about the curvature of ℓ by a GARCH coefficient.</summary>
    private const double FirstWeight = 100;

    /// <summary>A departure from a fixed value that is only rounding.</summary>
    private const double Exact = 1e-12;

    private const int MostRounds = 10;

    /// <inheritdoc cref="Search.Run"/>
    public SearchResult Run(IReadOnlyList<double[]> starts, int more, Func<double[], double[]> draw)
    {
        if (fixedEntries.Count == 0)
            return Search.Run(surface, starts, more, draw);
        double[][] first = [.. starts.Select(Start)];
        var problem = new AugmentedLagrangian(surface.Problem, fixedEntries) { Weights = Weights(first[0]) };
        SearchResult found = Search.Run(surface with { Problem = problem }, first, more, best => Start(draw(best)));
        if (!IsFeasible(problem, found.Best.Theta) && Feasibility.Nearest(surface.Region, fixedEntries, first[0]) is not null)
            found = OnBoundary(problem, found);
        return found with
        {
            Best = Imposed(found.Best),
            Others = [.. found.Others.Where(other => IsFeasible(problem, other.Theta)).Select(Imposed)],
        };

        Maximum Imposed(Maximum maximum) => maximum with { Theta = FixedEntry.Impose(fixedEntries, maximum.Theta) };
    }

    /// <summary>A single ascent from these parameters.</summary>
    public SearchResult From(double[] theta) => Run([theta], more: 0, best => best);

    private double[] Start(double[] theta) =>
        Feasibility.Nearest(surface.Region, fixedEntries, theta) ?? FixedEntry.Impose(fixedEntries, theta);

    /// <summary>A parameter that moves far with its coordinates, as ν does, needs less weight.</summary>
    private ValueArray<double> Weights(double[] theta)
    {
        Matrix slopes = Differences.Jacobian(surface.Region.At, surface.Region.Locate(theta), 1e-6);
        return fixedEntries.Map(each => Simd.Norm(slopes.RowSpan(each.Place)) is var size and > 1
            ? FirstWeight * surface.Problem.Dates / (size * size)
            : FirstWeight * surface.Problem.Dates);
    }

    private bool IsFeasible(AugmentedLagrangian problem, double[] theta) =>
        problem.Departures(theta).All(departure => Math.Abs(departure) < Exact)
        || isAdmissible(FixedEntry.Impose(fixedEntries, theta));

    /// <summary>
    /// Where the restricted maximum lies on the boundary of the admissible set, the first search ends with θ̃ outside that set. The
    /// maxima are compared again under a heavier penalty, and the method of multipliers then brings the best one back in.
    /// </summary>
    private SearchResult OnBoundary(AugmentedLagrangian problem, SearchResult loose)
    {
        LikelihoodSurface quiet = surface with { Runner = surface.Runner with { Progress = null } };
        problem = problem with { Weights = problem.Weights.Map(weight => 100 * weight) };
        Maximum[] maxima = [loose.Best, .. loose.Others];
        SearchResult compared = Search.Run(quiet with { Problem = problem }, [.. maxima.Select(each => each.Theta)]);
        SearchResult last = compared;
        for (int round = 0; round < MostRounds && !IsFeasible(problem, last.Best.Theta); round++)
        {
            var departures = problem.Departures(last.Best.Theta);
            double growth = round % 2 == 0 ? 1 : 10;
            problem = problem with
            {
                Weights = problem.Weights.Map(weight => growth * weight),
                Multipliers = problem.Multipliers.Map((lambda, k) => lambda + problem.Weights[k] * departures[k]),
            };
            last = Search.Run(quiet with { Problem = problem }, [last.Best.Theta]);
        }
        bool isSettled = IsFeasible(problem, last.Best.Theta);
        if (!isSettled && ImpliedZeros(loose.Best.Theta, last.Best.Theta) is [_, ..] implied)
        {
            last = new RestrictedSearch(quiet, [.. fixedEntries, .. implied], isAdmissible).From(last.Best.Theta);
            isSettled = true;
        }
        return loose with
        {
            Converged = last.Converged && isSettled,
            Best = Traced(compared.Best) with { Theta = last.Best.Theta },
            Others = compared.Others.Map(Traced),
        };

        Maximum Traced(Maximum end) => end with { Origins = [.. end.Origins.SelectMany(k => maxima[k].Origins)] };
    }

    /// <summary>
    /// A zero on the diagonal of a semidefinite matrix empties its row. No multiplier exists there, and the rest of
    /// that row only creeps towards zero as the penalty grows.
    /// </summary>
    private FixedEntry[] ImpliedZeros(double[] before, double[] after) =>
    [
        .. from place in Enumerable.Range(0, after.Length).Except(fixedEntries.Select(each => each.Place))
           where Math.Abs(after[place]) < Math.Min(1e-3, 0.05 * Math.Abs(before[place]))
           select new FixedEntry(place, 0),
    ];
}
