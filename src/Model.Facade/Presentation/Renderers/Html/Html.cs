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

    /// <summary>The figures that wait for their column's format, each with its place in the markup.</summary>
    private readonly List<(int Place, double Value)> figures = [];

    public static Html Empty => $"";

    public bool IsEmpty => markup.Length + figures.Count == 0;

    public IEnumerable<double> Figures => figures.Select(figure => figure.Value);

    /// <summary>A number for a table, which gives all those of a column one format.</summary>
    public static Html Figure(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Text(Typeset.Absent);
        Html html = Empty;
        html.figures.Add((0, number));
        return html;
    }

    public static Html Text(string text) => $"{text}";

    public static Html Join(string separator, IEnumerable<Html> parts) =>
        $"{parts.Select<Html, Html>((part, k) => $"{(k > 0 ? separator : "")}{part}")}";

    /// <summary>Select, with the type that lets its lambda return an interpolated string.</summary>
    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> show) => $"{items.Select(show)}";

    /// <inheritdoc cref="Each"/>
    public static Html Times(int count, Func<int, Html> show) => Each(Enumerable.Range(0, count), show);

    public static Html If(bool condition, Html part) => condition ? part : Empty;

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? part)
    {
        if (part is { figures.Count: > 0 })
            figures.AddRange(part.figures.Select(figure => (markup.Length + figure.Place, figure.Value)));
        markup.Append(part?.markup);
    }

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

    /// <summary>The same with its figures written in a format.</summary>
    public Html WithFormat(string format)
    {
        Html written = Empty;
        written.markup.Append(markup);
        foreach (var (place, value) in Enumerable.Reverse(figures))
            written.markup.Insert(place, Typeset.Fixed(value, format));
        return written;
    }

    public override string ToString() => (figures.Count == 0 ? this : WithFormat(Typeset.FormatOf(Figures))).markup.ToString();
}
