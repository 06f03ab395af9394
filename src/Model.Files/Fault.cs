namespace Mgarch.Files;

/// <summary>Builds the errors of reading and writing.</summary>
internal static class Fault
{
    private const int LongestQuote = 40;

    public static MgarchException Of(string reason) => new(new Error.InvalidData(reason));

    /// <summary>Whether the file system raised this exception, as opposed to a defect.</summary>
    public static bool IsFileSystem(Exception exception) => exception is IOException or UnauthorizedAccessException;

    /// <summary>A cell's text, made short and safe for a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> cell) =>
        $"'{Printable(cell.Length > LongestQuote ? $"{cell[..LongestQuote]}..." : cell.ToString())}'";

    /// <summary>1 row, 2 rows.</summary>
    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A, B and 7 more.</summary>
    public static string List(IEnumerable<string> names, int most = 5) => names.ToList() is var all && all.Count > most
        ? Invariant($"{string.Join(", ", all[..most])} and {all.Count - most} more")
        : string.Join(", ", all);

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
