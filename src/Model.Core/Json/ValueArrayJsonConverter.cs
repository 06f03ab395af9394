using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Mgarch.Core;

/// <summary>Writes a <see cref="ValueArray{T}"/> as an array, and reads it back. It needs no registering.</summary>
/// <remarks>It is public because a source-generated serializer must be able to create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueArrayJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        return typeToConvert.IsGenericType && typeToConvert.GetGenericTypeDefinition() == typeof(ValueArray<>);
    }

    /// <inheritdoc/>
    [UnconditionalSuppressMessage(
        "Trimming", "IL2067", Justification = "The default of a struct needs no constructor.")]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        ArgumentNullException.ThrowIfNull(options);
        // The empty list makes its own converter, since NativeAOT cannot make a generic type at run time.
        return ((IHasJsonConverter)RuntimeHelpers.GetUninitializedObject(typeToConvert)).CreateConverter();
    }
}

internal interface IHasJsonConverter
{
    JsonConverter CreateConverter();
}

internal sealed class ValueArrayJsonConverter<T> : JsonConverter<ValueArray<T>>
{
    private readonly JsonItems<T> each = new();

    public override ValueArray<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException($"Expected an array, and found {reader.TokenType}.");
        var contract = each.Contract(options);
        var items = new List<T>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            items.Add(JsonSerializer.Deserialize(ref reader, contract)!);
        return [.. items];
    }

    public override void Write(Utf8JsonWriter writer, ValueArray<T> value, JsonSerializerOptions options)
    {
        var contract = each.Contract(options);
        writer.WriteStartArray();
        foreach (T item in value.Span)
            JsonSerializer.Serialize(writer, item, contract);
        writer.WriteEndArray();
    }
}
