using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

[assembly: Mgarch.FacadeJsonItemsAttribute]

namespace Mgarch;

/// <summary>The items of this assembly's lists. See <see cref="JsonItems{T}"/>.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(BacktestForecast))]
[JsonSerializable(typeof(BacktestScore))]
[JsonSerializable(typeof(BacktestWindow))]
[JsonSerializable(typeof(Benchmark))]
[JsonSerializable(typeof(Candidate))]
[JsonSerializable(typeof(Decision))]
[JsonSerializable(typeof(ForecastScore))]
[JsonSerializable(typeof(HorizonScore))]
[JsonSerializable(typeof(Variance))]
[JsonSerializable(typeof(VarianceKind))]
[JsonSerializable(typeof(WeightScore))]
internal sealed partial class FacadeJsonItems : JsonSerializerContext;

[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class FacadeJsonItemsAttribute : JsonItemsAttribute
{
    public override IJsonTypeInfoResolver Resolver => FacadeJsonItems.Default;
}
