using System.Globalization;

namespace Mgarch;

/// <summary>Numbers, names and samples as sentences and tables write them, the same in every culture.</summary>
internal static class Words
{
    /// <summary>What stands for a figure that is missing.</summary>
    public const string Missing = "-";

    /// <summary>
    /// Six decimals where that shows at least four digits and no more than nine, so that most columns align on the point.
    /// </summary>
    public static string Number(double? value) => value switch
    {
        null => Missing,
        0 => "0.000000",
        { } x when Math.Abs(x) is >= 1e-3 and < 1e3 => Invariant($"{x:F6}"),
        { } x when Math.Abs(x) is >= 1e3 and < 1e7 => Invariant($"{x:F2}"),
        { } x => Invariant($"{x:0.0000e+00}"),
    };

    /// <summary>A p-value for a table.</summary>
    public static string Probability(double? value) => value switch
    {
        null => Missing,
        < 1e-300 => "<1e-300",
        < 1e-4 => Invariant($"{value:0.0e+00}"),
        _ => Invariant($"{value:F4}"),
    };

    /// <inheritdoc cref="PValues.InWords"/>
    public static string PValue(double? value) => value is { } p ? PValues.InWords(p) : "no p-value";

    /// <summary>A level, such as 0.975, as "97.5%".</summary>
    public static string Percent(double share) => Invariant($"{100 * share:G10}%");

    public static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 || noun == "series" ? "" : "s")}");

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"a, b and c".</summary>
    public static string List(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    /// <summary>A name without its middle, since long names often differ only at one end.</summary>
    public static string Short(string name, int most) => new StringInfo(name) is var text && text.LengthInTextElements > most
        ? $"{text.SubstringByTextElements(0, most / 2)}…{text.SubstringByTextElements(text.LengthInTextElements - (most - 1) / 2)}"
        : name;

    /// <summary>The number of rows, with the first and the last.</summary>
    public static string Sample(Panel rows) =>
        $"{Count(rows.Rows, "observation")}, {(rows.Dates.Count > 0 ? "" : "rows ")}{rows.Label(0)} to {rows.Label(rows.Rows - 1)}";
}
