using System.Globalization;

namespace Mgarch.Files;

/// <summary>Reads the text of one cell.</summary>
internal static class Cell
{
    private static readonly string[] IsoFormats =
        ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-dd HH:mm", "yyyy-MM-ddTHH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm:ss.FFFFFFF"];

    private static readonly string[] MissingCodes = ["", "null", "NA", "N/A", "#N/A", "NaN", ".", "-"];

    public static bool IsMissing(string text) => MissingCodes.Contains(text, StringComparer.OrdinalIgnoreCase);

    /// <summary>Thousands separators are refused, so that a decimal comma is never taken for one.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    public static DateTime? Date(string text) =>
        DateTime.TryParseExact(text, IsoFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : Quarter.Start(text);

    /// <summary>Whether the text is a date in some spelling, such as 31/01/2020 or Jan 31, 2020.</summary>
    public static bool ResemblesDate(string text) => Number(text) is null && (IsDateInDigits(text) || IsDateInWords(text));

    private static bool IsDateInDigits(string text) =>
        text.Split(' ', 'T')[0].Split('/', '.', '-') is var parts
        && parts is [{ Length: > 0 }, { Length: 1 or 2 }, _] or [{ Length: 4 }, { Length: 2 }]
        && Array.TrueForAll(parts, part => part.All(char.IsAsciiDigit));

    private static bool IsDateInWords(string text) =>
        text.Any(char.IsLetter) && DateTime.TryParse(text, CultureInfo.InvariantCulture, out _);
}
