namespace Mgarch;

/// <summary>Tells the series from the regressors, where only a formula knows what it reads.</summary>
internal static class Columns
{
    /// <summary>
    /// The series are the columns that are not regressors, and a formula names its regressors only once it is run for a
    /// number of series. So it is run for the most that it accepts. A mistake that it has for all numbers comes out
    /// later, when it is run for the true one.
    /// </summary>
    /// <param name="columns">The number of columns that may be series.</param>
    /// <param name="read">The regressors of the formula for a number of series.</param>
    public static ValueArray<string> Regressors(int columns, Func<int, ValueArray<string>> read)
    {
        const int MostTries = 10;
        for (int series = columns; series > Math.Max(0, columns - MostTries); series--)
        {
            try
            {
                return read(series);
            }
            catch (MgarchException)
            {
                // It may be a formula for fewer series.
            }
        }
        return [];
    }
}
