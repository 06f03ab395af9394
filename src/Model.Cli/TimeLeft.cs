using static System.FormattableString;

namespace Mgarch.Cli;

/// <summary>Follows the reports of some work, and says how much of the present stage is done and how long the rest will take.</summary>
internal sealed class TimeLeft
{
    /// <summary>A stage must have run this long before its rate means anything.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(0.5);

    private FitProgress first, last;
    private TimeSpan began, advanced;

    /// <summary>Such as "25% (10/40), about 30 s left".</summary>
    /// <param name="report">The latest report.</param>
    /// <param name="now">The time since the work began.</param>
    public string After(FitProgress report, TimeSpan now)
    {
        // Two threads may report in the wrong order, so a count that falls by one is no new stage.
        if ((report.Stage, report.Total) != (last.Stage, last.Total) || report.Completed < last.Completed - 1)
            (first, began) = (report, now);
        if (report != last)
            (last, advanced) = (report, now);
        if (report.Total <= 1)
            return "";
        string done = Invariant($"{(int)(100 * report.Share)}% ({report.Completed}/{report.Total})");
        int pieces = report.Completed - first.Completed;
        if (pieces <= 0 || advanced - began < Settled)
            return done;
        TimeSpan left = (advanced - began) / pieces * (report.Total - report.Completed) - (now - advanced);
        return left > TimeSpan.Zero ? $"{done}, about {InWords(left)} left" : done;
    }

    private static string InWords(TimeSpan time) => time.TotalSeconds switch
    {
        < 90 => Invariant($"{Math.Ceiling(time.TotalSeconds)} s"),
        < 90 * 60 => Invariant($"{time.TotalMinutes:F0} min"),
        _ => Invariant($"{time.TotalHours:F1} h"),
    };
}
