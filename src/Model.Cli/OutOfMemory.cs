using static System.FormattableString;

namespace Mgarch.Cli;

/// <summary>Says what was too large when memory runs out.</summary>
internal static class OutOfMemory
{
    private static readonly string[] Sizes =
        ["--paths", "--rows", "--horizon", "--response-horizon", "--bootstrap", "--lags", "--max-lags", "--test-lags", "--threads"];

    public static bool IsCauseOf(Exception? failure) =>
        failure is OutOfMemoryException || failure is not null && IsCauseOf(failure.InnerException);

    /// <param name="args">The command line.</param>
    /// <param name="load">What the command had in hand, if it has said.</param>
    public static string Message(IReadOnlyList<string> args, string? load)
    {
        string[] words = [.. args.SelectMany(word => word.Split('=', 2))];
        string[] sizes =
            [.. words.Zip(words.Skip(1)).Where(pair => Sizes.Contains(pair.First)).Select(pair => $"{pair.First} {pair.Second}")];
        string what = (load ?? $"running {words[0]}") + (sizes.Length > 0 ? $" with {string.Join(" and ", sizes)}" : "");
        string remedy = sizes.Length > 0 ? "Ask for less" : "Use fewer series or rows, or a smaller model";
        long megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
        return Invariant($"The {megabytes} MB of memory ran out while {what}. {remedy}, or run it with more memory.");
    }
}
