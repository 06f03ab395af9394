using System.Globalization;

namespace Mgarch.Report;

/// <summary>Numbers and symbols as the HTML page sets them, with a true minus sign and Greek letters.</summary>
internal static class Typeset
{
    public const string Absent = "–";

    public static Html QBar => $"<span class=bar>Q</span>";

    /// <summary>For a sentence: at least three digits, and four decimals where that is enough.</summary>
    public static string Number(double? value) => Fixed(value, Math.Abs(value ?? 0) switch
    {
        0 => "0",
        < 1e-4 or >= 1e9 => "0.00e0",
        < 1e-2 => "F6",
        > 0.9999 and < 1 => "F6", // A persistence just below 1 must not read as 1.
        < 1e2 => "F4",
        < 1e4 => "F2",
        _ => "N0",
    });

    /// <summary>
    /// One format for a column of figures: the decimals that give the largest four digits and the smallest two, or exponents where those
    /// would be too many. What is rounding beside the largest counts as zero.
    /// </summary>
    public static string FormatOf(IEnumerable<double> column)
    {
        const int MostDecimals = 8;
        double largest = column.Select(Math.Abs).DefaultIfEmpty().Max();
        double[] sizes = [.. column.Select(Math.Abs).Where(size => size > 1e-10 * largest)];
        if (sizes.Length == 0)
            return "F4";
        int usual = largest < 1e2 ? 4 : largest < 1e4 ? 2 : 0;
        int decimals = Math.Max(usual, Math.Max(DecimalsFor(largest, digits: 4), DecimalsFor(sizes.Min(), digits: 2)));

        // A persistence just below 1 must not read as 1.
        decimals = sizes.Any(size => size is > 0.9999 and < 1) ? Math.Max(decimals, 6) : decimals;
        return decimals > MostDecimals || largest >= 1e9 ? "0.000e0" : Invariant($"N{decimals}");

        static int DecimalsFor(double size, int digits) => digits - 1 - (int)Math.Floor(Math.Log10(size));
    }

    public static string Fixed(double? value, string format = "F2")
    {
        string text = value is { } x && double.IsFinite(x) ? x.ToString(format, CultureInfo.InvariantCulture) : Absent;
        return (text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-')).Replace('-', '−');
    }

    /// <summary>A p-value, which is marked below 5%.</summary>
    public static Html Probability(double? p) =>
        Strong(p <= 0.05, p < 1e-4 ? "<0.0001" : Fixed(p, "F4"));

    public static Html Strong(bool marked, string text) => Strong(marked, Html.Text(text));

    public static Html Strong(bool marked, Html text) => marked ? (Html)$"<b>{text}</b>" : text;

    /// <summary>A parameter's stem as a paper prints it: alpha1 is α₁. One that is not known keeps its letters.</summary>
    public static Html Symbol(string stem)
    {
        if (stem == "Qbar")
            return QBar;
        if (stem.Split('[', ']') is [var name, var regressor, ""])
            return $"{Symbol(name)} on {regressor}";
        return Stem.Parse(stem) is var (letter, subscript) ? (Html)$"{letter}<sub>{subscript}</sub>" : Html.Text(stem);
    }
}
