namespace Mgarch.Core;

/// <summary>
/// Runs several searches at once on one thread, one in each vector lane. A search is a sequence of trial points. Each pass over the data
/// evaluates the current trial of every search.
/// </summary>
internal static class Lockstep
{
    /// <summary>Answers one trial in each lane at a time. A lane whose task has ended takes the next.</summary>
    /// <param name="likelihood">The lanes.</param>
    /// <param name="region">The map from the trials' coordinates to its parameters.</param>
    /// <param name="take">Gives the next task, or null when there are no more.</param>
    /// <param name="complete">Is told of each task that ends.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Run(
        ILaneLikelihood likelihood, Region region, Func<IEnumerable<Trial>?> take, Action complete,
        CancellationToken cancellation)
    {
        ChainRule[] chainRules = Arrays.Generate(likelihood.Lanes, _ => new ChainRule(region));
        var evaluations = new Evaluation[likelihood.Lanes];
        var running = new List<IEnumerator<Trial>>();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            running.RemoveAll(HasEnded);
            while (running.Count < likelihood.Lanes && take()?.GetEnumerator() is { } task)
                if (!HasEnded(task))
                    running.Add(task);
            if (running.Count == 0)
                return;
            for (int lane = 0; lane < running.Count; lane++)
                evaluations[lane] = chainRules[lane].Begin(running[lane].Current);
            likelihood.Evaluate(evaluations.AsSpan(0, running.Count));
            for (int lane = 0; lane < running.Count; lane++)
                chainRules[lane].End(running[lane].Current);
        }

        bool HasEnded(IEnumerator<Trial> task)
        {
            if (task.MoveNext())
                return false;
            task.Dispose();
            complete();
            return true;
        }
    }
}
