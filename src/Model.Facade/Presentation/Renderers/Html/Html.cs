using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Mgarch.Report;

/// <summary>
/// Markup, written as an interpolated string. The literal parts are markup and every string in a hole is escaped, so there is no way
/// to put a series' name on the page as anything but text.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + 8 * formattedCount);

    public static Html Empty => $"";

    public bool IsEmpty => markup.Length == 0;

    public static Html Text(string text) => $"{text}";

    public static Html Join(string separator, IEnumerable<Html> parts) =>
        $"{parts.Select<Html, Html>((part, k) => $"{(k > 0 ? separator : "")}{part}")}";

    /// <summary>Select, with the type that lets its lambda return an interpolated string.</summary>
    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> show) => $"{items.Select(show)}";

    /// <inheritdoc cref="Each"/>
    public static Html Times(int count, Func<int, Html> show) => Each(Enumerable.Range(0, count), show);

    public static Html If(bool condition, Html part) => condition ? part : Empty;

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? part) => markup.Append(part?.markup);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (var part in parts)
            AppendFormatted(part);
    }

    public void AppendFormatted(double number, string format = "0.##") =>
        markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(string text)
    {
        foreach (char c in text)
        {
            _ = c switch
            {
                '<' => markup.Append("&lt;"),
                '>' => markup.Append("&gt;"),
                '&' => markup.Append("&amp;"),
                '"' => markup.Append("&quot;"),

                // A change of writing direction would run on into the numbers beside the name.
                (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => markup,
                _ => markup.Append(char.IsControl(c) ? ' ' : c),
            };
        }
    }

    public override string ToString() => markup.ToString();
}
