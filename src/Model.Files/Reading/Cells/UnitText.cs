namespace Mgarch.Files;

/// <summary>The cells of a header that give a unit or a detail, and no name.</summary>
internal static class UnitText
{
    private static readonly string[] Words =
        ["percent", "index", "thousand", "thousands", "million", "millions", "billion", "billions", "tonnes", "tons", "persons"];

    /// <summary>In capitals these are tickers and the codes of places.</summary>
    private static readonly string[] Symbols = ["pct", "bn", "mn", "m2", "m3", "bbl", "kg", "km", "cm", "degC", "hPa", "kWh", "MWh", "GWh"];

    /// <summary>Whether a row of a header holds units: one cell can be nothing else, or half of them are words for units.</summary>
    public static bool AreUnits(string[] cells)
    {
        int words = cells.Count(cell => Symbols.Contains(cell) || Names.IsAmong(cell, Words));
        return Array.Exists(cells, cell => IsNoName(cell)) || words > 0 && 2 * words >= cells.Count(cell => cell.Length > 0);
    }

    /// <summary>Whether a cell says thousands or millions in digits: 1000, '000 or (000).</summary>
    public static bool IsScale(ReadOnlySpan<char> cell) => cell.Trim("()'s") is "000" or "1000" or "1000000";

    /// <summary>Whether a row's label says that the row holds a fact about each series, and not the series' name.</summary>
    public static bool IsDetail(ReadOnlySpan<char> label) =>
        label.EndsWith(':') || Names.IsAmong(label, ["currency", "unit", "units", "base", "scale", "multiplier"]);

    /// <summary>Whether a cell is a unit such as % or m/s, a sign that there is none, or the format of the dates.</summary>
    private static bool IsNoName(ReadOnlySpan<char> cell) =>
        cell is "%" or ['(' or '[' or '°', ..] or [>= 'a' and <= 'z', '/', ..] or [_, _, '/', _] or [.., '=', '1', '0', '0']
        || !cell.IsEmpty && MissingCodes.IsDotsOrDashes(cell)
        || Names.IsAmong(cell, ["none", "n/a"]) || IsScale(cell)
        || cell.Length > 4 && cell.Contains("yyyy", StringComparison.OrdinalIgnoreCase);
}
