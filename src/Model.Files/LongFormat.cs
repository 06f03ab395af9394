using Mgarch.Core;

namespace Mgarch.Files;

/// <summary>The columns of a table that has one row for each date and series.</summary>
/// <param name="Id">The column that names each row's series.</param>
/// <param name="Value">The column that holds its value.</param>
public sealed record LongFormat(string Id, string Value)
{
    /// <summary>The column that names the series.</summary>
    public string Id { get; init => field = Shapes.NotNull(value, nameof(Id)); } = Shapes.NotNull(Id, nameof(Id));

    /// <summary>The column that holds the values.</summary>
    public string Value { get; init => field = Shapes.NotNull(value, nameof(Value)); } =
        Shapes.NotNull(Value, nameof(Value));
}
