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

    public static void Count(int value, int least, string name) =>
        That(value >= least && value <= MostLags, Invariant($"{name} is {value}; it must be from {least} to {MostLags}."));
}
