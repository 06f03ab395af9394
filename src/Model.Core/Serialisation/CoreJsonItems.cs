using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

[assembly: Mgarch.Core.CoreJsonItemsAttribute]

namespace Mgarch.Core;

/// <summary>The items of this assembly's lists, from every layer. See <see cref="JsonItems{T}"/>.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(double?))]
[JsonSerializable(typeof(int))]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(DateTime))]
[JsonSerializable(typeof(DayOfWeek))]
[JsonSerializable(typeof(ValueArray<double>))]
[JsonSerializable(typeof(ValueArray<ValueArray<double>>))]
[JsonSerializable(typeof(Matrix))]
[JsonSerializable(typeof(ChangedConclusion))]
[JsonSerializable(typeof(Condition))]
[JsonSerializable(typeof(Connectedness))]
[JsonSerializable(typeof(CovarianceForm))]
[JsonSerializable(typeof(CovarianceState))]
[JsonSerializable(typeof(CoverageTest))]
[JsonSerializable(typeof(DynamicsTest))]
[JsonSerializable(typeof(FilterStep))]
[JsonSerializable(typeof(Finding))]
[JsonSerializable(typeof(FixedParameter))]
[JsonSerializable(typeof(ForecastStep))]
[JsonSerializable(typeof(HedgePair))]
[JsonSerializable(typeof(HypothesisTest))]
[JsonSerializable(typeof(Lag))]
[JsonSerializable(typeof(LagCriteria))]
[JsonSerializable(typeof(LocalMaximum))]
[JsonSerializable(typeof(Location))]
[JsonSerializable(typeof(OwnRegressor))]
[JsonSerializable(typeof(Parameter))]
[JsonSerializable(typeof(ParameterEstimate))]
[JsonSerializable(typeof(ParameterSlope))]
[JsonSerializable(typeof(PersistenceEstimate))]
[JsonSerializable(typeof(PortfolioRisk))]
[JsonSerializable(typeof(PrintedParameter))]
[JsonSerializable(typeof(ReportedFigure))]
[JsonSerializable(typeof(SearchReport))]
[JsonSerializable(typeof(SeriesDescription))]
[JsonSerializable(typeof(SimulatedFigure))]
[JsonSerializable(typeof(SimulatedOutcome))]
[JsonSerializable(typeof(SimulatedStep))]
[JsonSerializable(typeof(SpilloverDirection))]
[JsonSerializable(typeof(TrackedPoint))]
[JsonSerializable(typeof(Transform))]
internal sealed partial class CoreJsonItems : JsonSerializerContext;

internal sealed class CoreJsonItemsAttribute : JsonItemsAttribute
{
    public override IJsonTypeInfoResolver Resolver => CoreJsonItems.Default;
}
