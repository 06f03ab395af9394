using Optional;

namespace Mgarch.Core;

/// <summary>Which harmonics some dated rows can tell apart.</summary>
internal static class Harmonics
{
    /// <summary>
    /// The tolerance for a harmonic to make a whole or a half cycle between two rows. It allows for months of unequal length.
    /// </summary>
    private const double Tolerance = 0.01;

    /// <summary>
    /// The most pairs of harmonics that data with this calendar identify (the Nyquist limit). The last pair may be a single wave.
    /// </summary>
    public static int MostPairs(double period, Calendar calendar)
    {
        double steps = period == 7 && calendar.Days.Count > 0 ? calendar.Days.Count : period / calendar.StepInDays;
        return (int)((0.5 + Tolerance / 2) * steps);
    }

    /// <summary>
    /// The wanted harmonics that the rows identify. At half a cycle per row, the sine and the cosine both merely alternate in sign and
    /// are collinear, so only the larger of the two is kept.
    /// </summary>
    public static Option<ValueArray<Harmonic>, Error> Identified(ValueArray<Harmonic> wanted, Panel data)
    {
        if (Calendar.Infer(data.Dates, []) is not { } calendar)
            return Refuse("Harmonics are made from dates, and the data have none. Give dates, or use a seasonal lag.");
        var seasons = data.Transforms.OfType<Difference>().Select(each => each.Period).Where(period => period > 1);
        List<Harmonic> kept = [];
        foreach (Harmonic[] pair in wanted.Chunk(2))
        {
            double turns = calendar.StepInDays / pair[0].Days;
            if (turns > 0.5 + Tolerance / 2)
            {
                return Refuse(Invariant($"{pair[0].Title} repeats every {pair[0].Days:G4} days, and rows that are ")
                    + Invariant($"{calendar.StepInDays:G4} days apart cannot show that. Use fewer harmonics, or a longer period."));
            }
            if (calendar.Days.Count > 0 && IsWhole(7 / pair[0].Days) && Math.Round(7 / pair[0].Days) > MostPairs(7, calendar))
            {
                return Refuse(Invariant($"A week of {calendar.Days.Count} rows shows at most {MostPairs(7, calendar)} pairs ")
                    + "of harmonics. Use fewer.");
            }
            if (seasons.Any(period => IsWhole(period * calendar.MeanStepInDays / pair[0].Days)))
                return Refuse($"The seasonal difference removes {pair[0].Name}. Use it or the harmonics, and not both.");
            kept.AddRange(turns > 0.5 - Tolerance / 2 ? [pair.MaxBy(wave => Simd.Norm(wave.On(data.Dates).Span))!] : pair);
        }
        return Result.Ok<ValueArray<Harmonic>>([.. kept]);
    }

    private static bool IsWhole(double turns) => turns > 0.5 && Math.Abs(turns - Math.Round(turns)) < Tolerance * turns;

    private static Option<ValueArray<Harmonic>, Error> Refuse(string reason) =>
        Result.Fail<ValueArray<Harmonic>>(new Error.InvalidData(reason));
}
