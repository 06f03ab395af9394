namespace Mgarch;

/// <summary>Checks of a model's arguments.</summary>
internal static class Require
{
    private const int MostLags = 100;

    public static void That(bool holds, string otherwise)
    {
        if (!holds)
            throw new MgarchException(new Error.InvalidModel(otherwise));
    }

    public static void Rows(Panel data, long needed)
    {
        if (data.Rows < needed)
            throw new MgarchException(new Error.TooFewRows(data.Rows, (int)Math.Min(needed, int.MaxValue)));
    }

    public static void TestLags(int? lags) => That(lags is null or > 0, Invariant($"test-lags is {lags}; it must be at least 1."));

    public static void Count(int value, int least, string name) =>
        That(value >= least && value <= MostLags, Invariant($"{name} is {value}; it must be from {least} to {MostLags}."));
}
