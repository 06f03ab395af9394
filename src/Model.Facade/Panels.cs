namespace Mgarch;

/// <summary>Chooses from a panel and transforms it. Each method returns a new panel.</summary>
public static class Panels
{
    /// <summary>The named series, in the order given.</summary>
    /// <exception cref="MgarchException">A name is unknown, or given twice.</exception>
    public static Panel Select(this Panel data, params string[] names) => data.Choose(names).OrThrow();

    /// <summary>The rows from one date to another, both included. A date without a time means its whole day; null leaves that end open.</summary>
    /// <exception cref="MgarchException">The panel has no dates, or none in the range.</exception>
    public static Panel Between(this Panel data, DateTime? from, DateTime? to)
    {
        if (data.Dates.Count == 0)
            throw new MgarchException(new Error.InvalidData("The data have no dates, so a range of dates cannot be chosen."));
        int first = data.Dates.Count(date => date < from), count = data.Rows - first - data.Dates.Count(date => (to?.TimeOfDay == TimeSpan.Zero ? date.Date : date) > to);
        return count > 0
            ? data.Slice(first, count)
            : throw new MgarchException(new Error.InvalidData(
                $"No date is in the range asked for. The data run from {data.Label(0)} to {data.Label(data.Rows - 1)}."));
    }

    /// <summary>log(P_t / P_{t−1}).</summary>
    /// <exception cref="MgarchException">A price is not positive.</exception>
    public static Panel LogReturns(this Panel prices) => new Returns(Logarithmic: true).Apply(prices).OrThrow();

    /// <summary>P_t / P_{t−1} − 1.</summary>
    /// <exception cref="MgarchException">A price is not positive.</exception>
    public static Panel SimpleReturns(this Panel prices) => new Returns(Logarithmic: false).Apply(prices).OrThrow();

    /// <summary>Every value times 100.</summary>
    public static Panel InPercent(this Panel data) => new Percent().Apply(data).OrThrow();
}
