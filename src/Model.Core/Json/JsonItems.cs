using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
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
        var assembly = typeof(T).Assembly.GetCustomAttribute<JsonItemsAttribute>();
        var resolver =
            JsonTypeInfoResolver.Combine(options.TypeInfoResolver, CoreJsonItems.Default, assembly?.Resolver);
        var wider = new JsonSerializerOptions(options) { TypeInfoResolver = resolver };
        wider.MakeReadOnly();
        return wider.GetTypeInfo(typeof(T));
    }
}

/// <summary>Gives the contracts of another assembly's items.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal abstract class JsonItemsAttribute : Attribute
{
    public abstract IJsonTypeInfoResolver Resolver { get; }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(double?))]
[JsonSerializable(typeof(int))]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(DateTime))]
[JsonSerializable(typeof(DayOfWeek))]
[JsonSerializable(typeof(ValueArray<double>))]
[JsonSerializable(typeof(ValueArray<ValueArray<double>>))]
[JsonSerializable(typeof(Matrix))]
[JsonSerializable(typeof(Condition))]
[JsonSerializable(typeof(CovarianceForm))]
[JsonSerializable(typeof(CovarianceState))]
[JsonSerializable(typeof(CoverageTest))]
[JsonSerializable(typeof(FilterStep))]
[JsonSerializable(typeof(Finding))]
[JsonSerializable(typeof(ForecastStep))]
[JsonSerializable(typeof(Lag))]
[JsonSerializable(typeof(LagCriteria))]
[JsonSerializable(typeof(LocalMaximum))]
[JsonSerializable(typeof(Parameter))]
[JsonSerializable(typeof(ParameterEstimate))]
[JsonSerializable(typeof(ParameterSlope))]
[JsonSerializable(typeof(PortfolioRisk))]
[JsonSerializable(typeof(SearchReport))]
[JsonSerializable(typeof(SeriesDescription))]
[JsonSerializable(typeof(TrackedPoint))]
[JsonSerializable(typeof(Transform))]
internal sealed partial class CoreJsonItems : JsonSerializerContext;
