namespace Mgarch.Files;

/// <summary>The columns of a table that has one row for each date and series.</summary>
/// <param name="Id">The column that names each row's series.</param>
/// <param name="Value">The column that holds its value.</param>
public sealed record LongFormat(string Id, string Value);
