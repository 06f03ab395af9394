using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Mgarch.Core;

/// <summary>
/// Writes a <see cref="Matrix"/> as an array of its rows, and reads it back. It needs no registering.
/// </summary>
/// <remarks>It is public because a source-generated serializer must be able to create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MatrixJsonConverter : JsonConverter<Matrix>
{
    private readonly JsonItems<ValueArray<ValueArray<double>>> byRows = new();

    /// <inheritdoc/>
    public override Matrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        var rows = JsonSerializer.Deserialize(ref reader, byRows.Contract(options));
        int columns = rows.Count == 0 ? 0 : rows[0].Count;
        return rows.All(row => row.Count == columns)
            ? Matrix.Create(rows.Count, columns, (i, j) => rows[i][j])
            : throw new JsonException(
                Invariant($"Every row of a matrix must have {columns} entries, as the first has."));
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Matrix value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        var rows = ValueArray.Generate(value.Rows, value.Row);
        JsonSerializer.Serialize(writer, rows, byRows.Contract(options));
    }
}
