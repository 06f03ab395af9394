namespace Mgarch.Core;

/// <summary>A problem over a region, which any thread may evaluate.</summary>
internal sealed record LikelihoodSurface(IProblem Problem, Region Region, Runner Runner)
{
    /// <summary>The first coordinates, along which the likelihood has a kink for every date.</summary>
    public int Kinked { get; init; }

    /// <summary>The first coordinates, along which it has a cusp for every date, where its slope is infinite.</summary>
    public int Cusped { get; init; }

    /// <summary>Whether a search begins where an exploration has ended.</summary>
    public bool StartsAreNearMaxima { get; init; }

    public T Use<T>(Func<Objective, T> work) =>
        Problem.Use(likelihood => work(new(likelihood, Region, Runner.Cancellation)));

    /// <summary>
    /// Runs independent tasks, on several threads and in vector lanes. Whether lanes are used depends on the problem
    /// and the number of tasks alone, so the results are the same on every machine.
    /// </summary>
    public void RunAll(string stage, IReadOnlyList<IEnumerable<Trial>> tasks)
    {
        if (!Problem.HasLanes || tasks.Count < 2)
        {
            Runner.Map(stage, tasks.Count, k => Use(objective =>
            {
                objective.Run(tasks[k]);
                return k;
            }));
            return;
        }
        int next = -1, completed = 0;
        int workers = Math.Min(Runner.Threads, (tasks.Count + Simd.Width - 1) / Simd.Width);
        Runner.Progress?.Report(new(stage, 0, tasks.Count));
        (Runner with { Progress = null }).Map(stage, workers, worker =>
        {
            Problem.UseLanes(likelihood => Lockstep.Run(likelihood, Region, Take, Complete, Runner.Cancellation));
            return worker;
        });

        IEnumerable<Trial>? Take() => Interlocked.Increment(ref next) is var k && k < tasks.Count ? tasks[k] : null;

        void Complete() => Runner.Progress?.Report(new(stage, Interlocked.Increment(ref completed), tasks.Count));
    }
}
