using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Mgarch;

/// <summary>Writes JSON as a person would type it, with each row of a matrix on a line, which Utf8JsonWriter cannot do.</summary>
/// <param name="texts">What to write for some of the numbers, in place of their shortest digits.</param>
/// <param name="comments">What to say above the first use of some of the keys.</param>
internal sealed class JsonLayout(IReadOnlyDictionary<double, string> texts, Dictionary<string, string>? comments = null)
{
    private readonly StringBuilder text = new();

    public static string Quoted(string words) =>
        $"\"{JsonEncodedText.Encode(words, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value}\"";

    public string Of(Fields fields) => Write(fields, indent: "").Append('\n').ToString();

    private static bool IsShort(object value) =>
        value is string or int or double or ValueArray<double> { Count: <= 1 } or Matrix { Rows: 1, Columns: 1 };

    private StringBuilder Write(object value, string indent) => value switch
    {
        string words => text.Append(Quoted(words)),
        Verbatim verbatim => text.Append(verbatim.Text),
        bool flag => text.Append(flag ? "true" : "false"),
        int count => text.Append(CultureInfo.InvariantCulture, $"{count}"),
        double number when double.IsFinite(number) => Number(number),
        ValueArray<double> row when row.All(double.IsFinite) => Numbers(row),
        Matrix m => Write(ValueArray.Generate(m.Rows, m.Row), indent),
        Fields fields => List("{}", [.. fields.Where(field => field.Value is not null).Select(field => (field.Key, field.Value!))], indent),
        IEnumerable items => List("[]", [.. items.Cast<object>().Select(item => ((string?)null, item))], indent),
        _ => throw new MgarchException(
            new Error.InvalidModel(Invariant($"The model holds {value}, which is not a finite number, so it cannot be saved."))),
    };

    private StringBuilder List(string brackets, (string? Key, object Value)[] items, string indent)
    {
        bool inline = Array.TrueForAll(items, item => IsShort(item.Value) && comments?.ContainsKey(item.Key ?? "") != true);
        string inner = indent + "  ";
        text.Append(brackets[0]);
        foreach (var (k, (key, value)) in items.Index())
        {
            text.Append(k > 0 ? "," : "").Append(!inline ? "\n" + inner : k > 0 ? " " : "");
            if (key is not null && comments?.Remove(key, out string? comment) == true)
                text.Append(TextRenderer.Wrapped(comment, "// ").Replace("\n   ", $"\n{inner}// ", StringComparison.Ordinal)).Append(inner);
            text.Append(key is null ? "" : Quoted(key) + ": ");
            Write(value, inner);
        }
        return text.Append(inline ? "" : "\n" + indent).Append(brackets[1]);
    }

    /// <summary>A row on one line. A large model has millions of numbers, so none is boxed.</summary>
    private StringBuilder Numbers(ValueArray<double> row)
    {
        text.Append('[');
        for (int k = 0; k < row.Count; k++)
        {
            text.Append(k > 0 ? ", " : "");
            Number(row[k]);
        }
        return text.Append(']');
    }

    private StringBuilder Number(double value) =>
        texts.TryGetValue(value, out string? typed) ? text.Append(typed) : text.Append(CultureInfo.InvariantCulture, $"{value}");
}

/// <summary>A JSON value that is written as it stands.</summary>
internal sealed record Verbatim(string Text);
