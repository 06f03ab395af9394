using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Mgarch.Core;

/// <summary>How the items of a <see cref="ValueArray{T}"/> are written and read.</summary>
/// <remarks>
/// A caller's source generator does not look inside a type that has a converter, so it knows nothing of the items.
/// Each assembly therefore generates the contracts of the items that its own results hold.
/// </remarks>
internal sealed class JsonItems<T>
{
    private Tuple<JsonSerializerOptions, JsonTypeInfo<T>>? latest;

    public JsonTypeInfo<T> Contract(JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (latest is var (same, known) && same == options)
            return known;
        var contract = (JsonTypeInfo<T>)(options.TryGetTypeInfo(typeof(T), out var own) ? own : Generated(options));
        latest = new(options, contract);
        return contract;
    }

    private static JsonTypeInfo Generated(JsonSerializerOptions options)
    {
        var core = typeof(JsonItemsAttribute).Assembly.GetCustomAttribute<JsonItemsAttribute>();
        var own = typeof(T).Assembly.GetCustomAttribute<JsonItemsAttribute>();
        var resolver = JsonTypeInfoResolver.Combine(options.TypeInfoResolver, core?.Resolver, own?.Resolver);
        var wider = new JsonSerializerOptions(options) { TypeInfoResolver = resolver };
        wider.MakeReadOnly();
        return wider.GetTypeInfo(typeof(T));
    }
}

/// <summary>Gives the contracts of an assembly's items.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal abstract class JsonItemsAttribute : Attribute
{
    public abstract IJsonTypeInfoResolver Resolver { get; }
}
