using System.Globalization;

namespace Mgarch.Files;

/// <summary>Reads one number, given its decimal mark. Thousands must be grouped properly, so 1,5 is never 15.</summary>
internal static class NumberText
{
    private const int Longest = 64;
    private const string Symbols = "$€£¥₹₩₺₽₫°", Spaces = " \u00A0\u202F\u2009'’";

    /// <summary>Reads a number with its sign, its currency and its thousands.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="value">The number, which may be infinite. A percentage is left as written.</param>
    /// <param name="suffix">%, or the K, M or B by which it was multiplied, or else a space.</param>
    public static bool TryRead(ReadOnlySpan<char> text, char mark, out double value, out char suffix)
    {
        (value, suffix) = (0, ' ');
        if (text is [.., >= '0' and <= '9'] && (mark == '.' || !text.Contains('.')) && Plain(text, out value))
            return true;
        if (text.Length > Longest || !text.ContainsAnyInRange('0', '9'))
            return false;
        bool negative = Strip(ref text, out suffix);
        int end = text.IndexOfAny(mark, 'e', 'E') is >= 0 and var at ? at : text.Length;
        Span<char> plain = stackalloc char[Longest + 2];
        int length = Ungroup(text[..end], mark == '.' ? ',' : '.', plain);
        if (length < 0 || text[end..].Contains(mark == '.' ? ',' : '.') || text.EndsWith(mark) && mark == ',')
            return false;
        text[end..].Replace(plain[length..], mark, '.');
        length += text.Length - end;

        // An exponent rounds once, where a product would round twice.
        var exponent = suffix switch { 'K' => "e3", 'M' => "e6", 'B' => "e9", _ => "" };
        exponent.CopyTo(plain[length..]);
        if (!Plain(plain[..(length + exponent.Length)], out value))
            return false;
        value = negative ? -value : value;
        return true;
    }

    /// <summary>Whether the text is a number with either mark. 3M is taken for a name here, as maturities and companies have it.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text) =>
        (TryRead(text, '.', out _, out char suffix) || TryRead(text, ',', out _, out suffix))
        && (suffix is ' ' or '%' || text.ContainsAny('.', ','));

    /// <summary>Digits alone, or with the .0 that a column of floats gives them.</summary>
    public static long? Whole(ReadOnlySpan<char> text) =>
        long.TryParse(text.EndsWith(".0") ? text[..^2] : text, NumberStyles.None, CultureInfo.InvariantCulture, out long n) ? n : null;

    private static bool Plain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>Removes what stands round the digits, and says whether it held a minus. A second sign stays, and is refused.</summary>
    private static bool Strip(ref ReadOnlySpan<char> text, out char suffix)
    {
        bool negative = text is ['(', .., ')'];
        text = WithoutSymbol(negative ? text[1..^1] : text);
        if (!negative && text is ['-' or '−' or '–' or '+', ..])
        {
            negative = text[0] != '+';
            text = WithoutSymbol(text[1..]);
        }
        else if (!negative && text is [.., '-'])
        {
            negative = true;
            text = text[..^1];
        }
        suffix = text is [.., '%' or 'K' or 'M' or 'B'] ? text[^1] : text is ['%', ..] ? '%' : ' ';
        if (suffix != ' ')
            text = (text[^1] == suffix ? text[..^1] : text[1..]).Trim();
        return negative;
    }

    private static ReadOnlySpan<char> WithoutSymbol(ReadOnlySpan<char> text) =>
        (text is ['R', 'p', '.', ..] ? text[3..] : text is ['R', 'p' or '$', ..] ? text[2..] : text.Trim(Symbols)).Trim();

    /// <summary>Copies the digits and counts them; −1 unless they are grouped as 1,234,567 or as India's 12,34,567.</summary>
    private static int Ungroup(ReadOnlySpan<char> whole, char thousands, Span<char> digits)
    {
        int length = 0, run = 0;
        char used = default;
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[length++] = c;
                run++;
                continue;
            }
            bool fits = used == default
                ? run is >= 1 and <= 3 && whole[0] != '0' && (c == thousands || Spaces.Contains(c))
                : c == used && (run == 3 || run == 2 && c == ',');
            if (!fits)
                return -1;
            (used, run) = (c, 0);
        }
        return used == default || run == 3 ? length : -1;
    }
}
