namespace Mgarch;

/// <summary>The keys and values of an object in a model file, in order. A null value is left out.</summary>
internal sealed class Fields : List<(string Key, object? Value)>
{
    public static Fields Of(params (string Key, object? Value)[] fields) => [.. fields];
}

/// <summary>The name of one kind of mean, form, distribution or transform, and how a model file holds it.</summary>
/// <param name="Name">The value of "kind".</param>
/// <param name="Read">Reads it, for a number of series.</param>
/// <param name="Write">Its fields, or null for a value of another kind.</param>
internal sealed record Kind<T>(string Name, Func<Node, int, T> Read, Func<T, Fields?> Write);

internal static class Kinds
{
    public static T Read<T>(this IEnumerable<Kind<T>> kinds, Node node, int series) =>
        node["kind"].Choice(kinds.Select(kind => (kind.Name, kind))).Read(node, series);

    public static Fields Write<T>(this IEnumerable<Kind<T>> kinds, T value) =>
        kinds.Select(kind => kind.Write(value) is { } fields ? Fields.Of([("kind", kind.Name), .. fields]) : null)
            .FirstOrDefault(fields => fields is not null)
        ?? throw new MgarchException(new Error.InvalidModel($"A model file has no name for {value}, so the model cannot be saved."));
}
