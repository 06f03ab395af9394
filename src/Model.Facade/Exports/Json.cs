using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Mgarch.Exports;

/// <summary>Writes JSON directly: the serialiser's reflection would take longer to start than most fits take to run.</summary>
internal static class Json
{
    /// <summary>The spelling of an enumeration's member: TwoStep is two-step.</summary>
    public static string Name(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The text of one document.</summary>
    public static string Document(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder, meant for HTML, would turn every Greek letter and apostrophe into an escape.
        var encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        using (var writer = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n", Encoder = encoder }))
            write(writer);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>A number, or null where there is none. JSON has no NaN or infinity.</summary>
    public static void WriteFigure(this Utf8JsonWriter writer, string name, double? value)
    {
        writer.WritePropertyName(name);
        writer.WriteFigureValue(value);
    }

    public static void WriteFigureValue(this Utf8JsonWriter writer, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumberValue(number);
        else
            writer.WriteNullValue();
    }

    /// <summary>True, false or null.</summary>
    public static void WriteFlag(this Utf8JsonWriter writer, string name, bool? value)
    {
        if (value is { } known)
            writer.WriteBoolean(name, known);
        else
            writer.WriteNull(name);
    }

    /// <summary>A matrix by rows, or null.</summary>
    public static void WriteMatrix(this Utf8JsonWriter writer, string name, Matrix? matrix)
    {
        if (matrix is null)
        {
            writer.WriteNull(name);
            return;
        }
        writer.WriteArray(name, Enumerable.Range(0, matrix.Rows), i =>
        {
            writer.WriteStartArray();
            foreach (double entry in matrix.Row(i))
                writer.WriteFigureValue(entry);
            writer.WriteEndArray();
        });
    }

    /// <summary>An object with the members that are written for the value, or null.</summary>
    public static void WriteObject<T>(this Utf8JsonWriter writer, string name, T? value, Action<T> writeMembers)
        where T : class
    {
        if (value is null)
        {
            writer.WriteNull(name);
            return;
        }
        writer.WriteStartObject(name);
        writeMembers(value);
        writer.WriteEndObject();
    }

    public static void WriteArray<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
        writer.WriteEndArray();
    }
}
