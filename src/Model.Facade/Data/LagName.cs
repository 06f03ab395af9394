using System.Globalization;
using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>The name of a lagged column, such as <c>VIX(-1)</c>. The tool compiles this file too, to read its options.</summary>
/// <param name="Source">The column that is lagged.</param>
/// <param name="Dates">The number of dates that the column is lagged by.</param>
internal sealed partial record LagName(string Source, int Dates)
{
    /// <summary>Null for any other name.</summary>
    public static LagName? Parse(string name) => Pattern().Match(name) is { Success: true, Groups: var parts }
        ? new(parts["source"].Value, int.Parse(parts["dates"].Value, CultureInfo.InvariantCulture))
        : null;

    [GeneratedRegex(@"^(?<source>.+)\(-(?<dates>[1-9][0-9]{0,3})\)$")]
    private static partial Regex Pattern();
}
