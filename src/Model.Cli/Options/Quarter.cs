using System.Globalization;

namespace Mgarch.Cli;

/// <summary>Quarters as dates.</summary>
internal static class Quarter
{
    /// <summary>The first day of a quarter written as 1960Q1, 1960-Q1 or 1960 Q1, in either letter case.</summary>
    public static DateTime? Start(string text) =>
        text is [_, _, _, _, .. "" or "-" or " ", 'Q' or 'q', >= '1' and <= '4' and var quarter]
        && int.TryParse(text.AsSpan(0, 4), NumberStyles.None, CultureInfo.InvariantCulture, out int year) && year > 0
            ? new DateTime(year, 3 * (quarter - '1') + 1, 1)
            : null;
}
