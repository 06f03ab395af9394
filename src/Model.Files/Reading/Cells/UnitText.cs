namespace Mgarch.Files;

/// <summary>The cells of a header that give a unit or a detail, and no name.</summary>
internal static class UnitText
{
    private static readonly string[] Words =
    [
        "none", "n/a", "%", "percent", "pct", "index", "thousand", "thousands", "million", "millions", "billion", "billions", "bn", "mn",
        "m2", "m3", "bbl", "kg", "tonnes", "tons", "km", "cm", "degC", "hPa", "kWh", "MWh", "GWh", "persons",
    ];

    /// <summary>Whether a cell is a unit such as % or m/s, a sign that there is none, or the format of the dates.</summary>
    public static bool IsUnit(ReadOnlySpan<char> cell) =>
        cell is ['(' or '[' or '°', ..] or [>= 'a' and <= 'z', '/', ..] or [_, _, '/', _] or [.., '=', '1', '0', '0']
        || !cell.IsEmpty && MissingCodes.IsDotsOrDashes(cell)
        || Names.IsAmong(cell, Words) || IsScale(cell)
        || cell.Length > 4 && cell.Contains("yyyy", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a cell says thousands or millions in digits: 1000, '000 or (000).</summary>
    public static bool IsScale(ReadOnlySpan<char> cell) => cell.Trim("()'s") is "000" or "1000" or "1000000";

    /// <summary>Whether a row's label says that the row holds a fact about each series, and not the series' name.</summary>
    public static bool IsDetail(ReadOnlySpan<char> label) =>
        label.EndsWith(':') || Names.IsAmong(label, ["currency", "unit", "units", "base", "scale", "multiplier"]);
}
