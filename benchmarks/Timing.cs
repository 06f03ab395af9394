using System.Diagnostics;
using System.Runtime;

namespace Mgarch.Benchmarks;

internal static class Timing
{
    /// <summary>The median time, after running until the runtime has all but stopped compiling the code again.</summary>
    public static (T Result, double Seconds) Warm<T>(Func<T> work, double settle = 3)
    {
        T result = work();
        TimeSpan compiled;
        do
        {
            compiled = JitInfo.GetCompilationTime();
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < settle;)
                work();
        }
        while ((JitInfo.GetCompilationTime() - compiled).TotalSeconds > 0.05 * settle);
        var times = new List<double>();
        while (times.Count < 3 || times.Sum() < settle)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        return (result, times.Order().ElementAt(times.Count / 2));
    }

    public static string Show(double seconds) => seconds < 1 ? $"{1000 * seconds:G3} ms" : $"{seconds:G3} s";
}
