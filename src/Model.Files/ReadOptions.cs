namespace Mgarch.Files;

/// <summary>What to take from a table. Cells outside the chosen columns and dates need not be numbers.</summary>
public sealed record ReadOptions
{
    /// <summary>The series, in the order wanted and in any letter case. By default, every column but the dates.</summary>
    public ValueArray<string> Columns { get; init; }

    /// <summary>The first date to keep.</summary>
    public DateTime? From { get; init; }

    /// <summary>The last date to keep. A date with no time of day keeps the whole of that day.</summary>
    public DateTime? To { get; init; }

    /// <summary>
    /// What to do about gaps. Dates on which every series is missing, and incomplete rows at either end, are always left out.
    /// </summary>
    public Missing Missing { get; init; }
}
