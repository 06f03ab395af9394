namespace Mgarch.Core;

/// <summary>A regressor that its dates give, so that it knows its own future.</summary>
/// <param name="Name">The column.</param>
internal abstract record CalendarColumn(string Name)
{
    /// <summary>Its kind and name, as in "The dummy crisis".</summary>
    public abstract string Title { get; }

    public abstract ValueArray<double> On(ValueArray<DateTime> dates);
}

/// <summary>A column that is 1 from one date to another, both included.</summary>
/// <param name="Name">The column.</param>
/// <param name="From">The first date; null if it has always been 1.</param>
/// <param name="To">The last, of which a date without a time means the whole day; null if it never ends.</param>
internal sealed record Dummy(string Name, DateTime? From, DateTime? To) : CalendarColumn(Name)
{
    public override string Title => $"The dummy {Name}";

    public override ValueArray<double> On(ValueArray<DateTime> dates) =>
        dates.Map(date => date < From || (To?.TimeOfDay == TimeSpan.Zero ? date.Date : date) > To ? 0.0 : 1);
}

/// <summary>sin(2πd/P) or cos(2πd/P), where d is the time in days since the start of the year 2000.</summary>
/// <param name="Name">The column.</param>
/// <param name="Days">P.</param>
/// <param name="IsSine">Which of the two it is.</param>
internal sealed record Harmonic(string Name, double Days, bool IsSine) : CalendarColumn(Name)
{
    public const double Year = 365.25;

    private static readonly DateTime Origin = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    public override string Title => $"The harmonic {Name}";

    /// <summary>sin1, cos1, sin2, …, which turn once, twice, … in the period. Their names give any period but the year.</summary>
    public static ValueArray<Harmonic> Pairs(int pairs, double days)
    {
        string period = days == Year ? "" : days < 2 ? Invariant($"_{24 * days:G6}h") : Invariant($"_{days:G6}d");
        return
        [
            .. from k in Enumerable.Range(1, pairs)
               from wave in (string[])["sin", "cos"]
               select new Harmonic(Invariant($"{wave}{k}{period}"), days / k, wave == "sin"),
        ];
    }

    public override ValueArray<double> On(ValueArray<DateTime> dates) =>
        dates.Map(date => Portable.SineOfTurns((double)(date - Origin).Ticks / TimeSpan.TicksPerDay / Days + (IsSine ? 0 : 0.25)));
}
