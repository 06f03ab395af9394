using System.Buffers;

namespace Mgarch.Files;

/// <summary>The ways of writing that a value is missing: the usual ones and the user's own.</summary>
internal sealed class MissingCodes
{
    private static readonly string[] Usual =
        ["", "null", "NA", "N/A", "#N/A", "#N/A N/A", "#NA", "<NA>", "n.a.", "n.a", "NaN", "None", "ND", "missing", ":", "\\N"];

    private static readonly SearchValues<char> DotsAndDashes = SearchValues.Create(".…-–—−");

    private static readonly double[] Likely =
        [99, 999, 8888, 9999, 99999, 999999, 99.9, 99.99, 999.9, 999.99, 9999.9, -99, -999, -8888, -9999, -99999, -99.9, -99.99, -999.9,
            -999.99, -9999.9];

    private readonly string[] own;
    private readonly List<double> numbers = [];

    public MissingCodes(ValueArray<string> codes)
    {
        own = new string[codes.Count];
        for (int i = 0; i < own.Length; i++)
            if (NumberText.TryRead(own[i] = codes[i].Trim(), '.', out double number, out _))
                numbers.Add(number);
    }

    public bool Has(ReadOnlySpan<char> text) =>
        text is not [.., >= '0' and <= '9'] && (IsDotsOrDashes(text) || Names.IsAmong(text, Usual)) || Names.IsAmong(text, own);

    /// <summary>Whether a cell is missing by its text or by its number, before the column's decimal mark is known.</summary>
    public bool IsMissing(ReadOnlySpan<char> text) => Has(text) || numbers.Count > 0 && Has(DateShapes.Number(text));

    /// <summary>Whether a cell has nothing else, however many of them.</summary>
    public static bool IsDotsOrDashes(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(DotsAndDashes);

    /// <summary>A code that is a number matches however it is written: 8888.0, or -99,990.</summary>
    public bool Has(double value) => numbers.Count > 0 && numbers.Contains(value);

    /// <summary>The well-known codes among the values that lie far from the rest. A price that passes through 9999 has none.</summary>
    public static List<double> Undeclared(double[] values)
    {
        var found = new List<double>();
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (Math.Abs(value) >= 99 && Likely.AsSpan().Contains(value))
            {
                if (!found.Contains(value))
                    found.Add(value);
            }
            else if (!double.IsNaN(value))
            {
                (least, most) = (Math.Min(least, value), Math.Max(most, value));
            }
        }
        for (int i = found.Count - 1; i >= 0; i--)
            if (least <= most && Math.Max(least - found[i], found[i] - most) <= (most - least) / 4)
                found.RemoveAt(i);
        return found;
    }
}
