using System.Runtime.ExceptionServices;

namespace Mgarch.Core;

/// <summary>
/// Runs independent pieces of work. Results keep their order, so nothing depends on the number of threads.
/// </summary>
internal sealed record Runner(
    int Threads, IProgress<FitProgress>? Progress = null, CancellationToken Cancellation = default)
{
    /// <summary>For the work inside a piece: one thread, and no reports.</summary>
    public Runner Inner => new(1, null, Cancellation);

    /// <summary>For some pieces of a longer stage, so that its progress does not start again.</summary>
    public Runner Part(int done, int total) =>
        Progress is null ? this : this with { Progress = new Offset(Progress, done, total) };

    /// <summary>For one of several fits, whose stages are then named after the fit too.</summary>
    public Runner Within(string fit) => Progress is null ? this : this with { Progress = new Named(Progress, fit) };

    /// <summary>For work whose pieces must follow one another: says how many are done, and stops if it is cancelled.</summary>
    public void Reach(string stage, int completed, int total)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new(stage, completed, total));
    }

    public T[] Map<T>(string stage, int count, Func<int, T> piece)
    {
        var results = new T[count];
        int next = -1, completed = 0;
        if (count > 0)
            Progress?.Report(new(stage, 0, count));
        if (Math.Min(Threads, count) <= 1)
        {
            Work(0);
            return results;
        }
        try
        {
            Parallel.For(0, Math.Min(Threads, count), Work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return results;

        void Work(int worker)
        {
            for (int k; (k = Interlocked.Increment(ref next)) < count;)
            {
                Cancellation.ThrowIfCancellationRequested();
                results[k] = piece(k);
                Progress?.Report(new(stage, Interlocked.Increment(ref completed), count));
            }
        }
    }

    private sealed class Named(IProgress<FitProgress> whole, string fit) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => whole.Report(value with { Stage = $"{fit}: {value.Stage}" });
    }

    private sealed class Offset(IProgress<FitProgress> whole, int done, int total) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => whole.Report(new(value.Stage, done + value.Completed, total));
    }
}
