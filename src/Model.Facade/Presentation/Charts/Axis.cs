using System.Globalization;

namespace Mgarch.Report;

/// <summary>The range of an axis and its labelled ticks.</summary>
internal sealed record Axis(double Least, double Most, IReadOnlyList<(double At, string Label)> Ticks)
{
    private static readonly (Func<DateTime, int> Period, string Format)[] Periods =
    [
        (date => (int)(date.Ticks / TimeSpan.TicksPerDay), "d MMM"),
        (date => (int)(date.Ticks / TimeSpan.TicksPerDay / 7), "d MMM"),
        (date => (int)(date.Ticks / TimeSpan.TicksPerDay / 14), "d MMM"),
        .. new[] { 1, 2, 3, 6 }.Select(Months),
        .. new[] { 1, 2, 5, 10, 20, 50, 100, 500 }.Select(Years),
    ];

    /// <summary>Where a value lies, from 0 to 1.</summary>
    public double Share(double value) => (value - Least) / (Most - Least);

    /// <summary>An axis that holds the finite ones of these values, with about this many round ticks at most.</summary>
    public static Axis Around(IEnumerable<double> values, int ticks)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double least = finite.Min(), most = finite.Max(), size = Math.Max(Math.Abs(least), Math.Abs(most));
        double margin = most - least > 1e-9 * size ? 0.04 * (most - least) : size > 0 ? 0.1 * size : 1;
        return Between(least == 0 && most > 0 ? 0 : least - margin, most + margin, ticks);
    }

    public static Axis Between(double least, double most, int ticks, double finest = 0)
    {
        double rough = Math.Max((most - least) / ticks, finest), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double[] steps = [10 * power, 5 * power, 2 * power, power];

        // One tick alone gives no scale, so a finer step is taken then.
        double step = steps.Where(s => s >= rough * (1 - 1e-9)).Concat(steps.Where(s => s < rough && s >= finest).Take(1))
            .OrderBy(s => Count(s) < 2 ? 2 : s < rough ? 1 : 0).ThenBy(s => s).First();
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        int digits = Math.Max(0, (int)Math.Ceiling(Math.Log10(size / step)));
        string format = size is >= 1e7 or < 1e-4 ? $"0.{new string('#', digits)}e0" : $"{(size >= 1e4 ? "N" : "F")}{decimals}";
        var marks = Enumerable.Range(0, Count(step)).Select(k => (Math.Ceiling(least / step) + k) * step);
        return new(least, most, [.. marks.Select(at => (at, at == 0 ? "0" : Typeset.Fixed(at, format)))]);

        int Count(double s) => Math.Max(0, (int)(Math.Floor(most / s) - Math.Ceiling(least / s)) + 1);
    }

    /// <summary>The steps of a forecast, with the first at 0.</summary>
    public static Axis Steps(int steps, int pixels) => new(
        steps == 1 ? -1 : 0, steps - 1,
        [.. Between(1, Math.Max(steps, 2), pixels / 75, finest: 1).Ticks.Select(tick => (tick.At - 1, $"step {tick.Label}"))]);

    public static Axis Time(Panel rows, int pixels) => Time(rows.Dates, rows.Rows, rows.FirstRow, pixels);

    /// <summary>
    /// Rows from 0, evenly spaced as the models take them. A tick stands on the first row of each week, month or year, whichever is
    /// the shortest to leave room for the labels; or on round row numbers where there are no dates.
    /// </summary>
    public static Axis Time(IReadOnlyList<DateTime> dates, int rows, int firstRow, int pixels)
    {
        int last = Math.Max(rows - 1, 1);
        if (dates.Count < rows)
        {
            // A bare 1980 would be read as a year.
            var numbers = Between(firstRow, firstRow + last, pixels / 75, finest: 1).Ticks;
            return new(0, last, [.. numbers.Select(tick => (tick.At - firstRow, $"row {tick.Label}"))]);
        }
        double days = (dates[^1] - dates[0]).TotalDays;
        foreach (var (period, format) in days < 3 ? [] : Periods.Where(p => p.Format != "d MMM" || days < 200))
        {
            int room = Math.Max(3, pixels / (8 * format.Length + 24));
            int[] starts = [.. Enumerable.Range(1, rows - 1).Where(t => period(dates[t]) != period(dates[t - 1])).Take(room + 1)];
            if (starts.Length > 0 && starts.Length <= room)
                return At(starts, format);
        }
        int count = Math.Max(2, pixels / 130);
        return At(Enumerable.Range(0, count).Select(k => (int)((k + 0.5) * rows / count)), days < 3 ? "d MMM HH:mm" : "yyyy-MM-dd");

        Axis At(IEnumerable<int> marks, string format) =>
            new(0, last, [.. marks.Select(t => ((double)t, dates[t].ToString(format, CultureInfo.InvariantCulture)))]);
    }

    private static (Func<DateTime, int>, string) Months(int count) => (date => (12 * date.Year + date.Month - 1) / count, "MMM yyyy");

    private static (Func<DateTime, int>, string) Years(int count) => (date => date.Year / count, "yyyy");
}
