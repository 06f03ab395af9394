using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Mgarch.Properties.Examples;

/// <summary>Results go through System.Text.Json whole, by reflection and by a caller's source generator.</summary>
public sealed partial class JsonFitTests
{
    private static readonly FitOptions Quick = new() { Starts = 1 };

    private static readonly Garch Margin = new(0.1, [0.2], [0.7]);

    private static readonly ConditionalCorrelation Truth =
        new([Margin, Margin], new Dcc([0.1], [0.8], Matrix.FromRows([1, 0.5], [0.5, 1])));

    private static readonly Panel Data = new FittedModel(["a", "b"], new ZeroMean(2), Truth).Simulate(300, seed: 1);

    private static readonly Fit Fit =
        new Model(Mean.Gstar(Weights.Uniform()), Variance.Dcc(), Distribution.StudentT).Fit(Data, Quick);

    [Fact]
    public void A_matrix_is_its_rows_and_a_list_is_an_array()
    {
        Matrix matrix = Matrix.FromRows([1, 0.5, 3], [-2, 1e-300, 0.1]);
        ValueArray<ValueArray<double?>> list = [[1, null], []];

        Assert.Equal("[[1,0.5,3],[-2,1E-300,0.1]]", JsonSerializer.Serialize(matrix));
        Assert.Equal("[[1,null],[]]", JsonSerializer.Serialize(list));
        Assert.Equal(matrix, Again(matrix));
        Assert.Equal(list, Again(list));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Matrix>("[[1,2],[3]]"));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ValueArray<double>>("3"));
    }

    [Fact]
    public void Plain_results_read_back_equal()
    {
        Assert.Equal(Fit.Forecast(3), Again(Fit.Forecast(3)));
        Assert.Equal(Fit.Model.ForecastRisk(Portfolio.Equal), Again(Fit.Model.ForecastRisk(Portfolio.Equal)));
        Assert.Equal(Fit.Model.ParameterCovariance, Again(Fit.Model.ParameterCovariance));
        Assert.Equal(Fit.Parameters, Again(Fit.Parameters));
        Assert.Equal(Data, Again(Data));
    }

    [Fact]
    public void Every_result_is_written_whole()
    {
        var constant = new Model(Mean.Var(), Variance.Constant());
        object[] results =
        [
            Fit, Fit.Model, Fit.Form, Fit.Forecast(2), Fit.Model.ForecastRisk(Portfolio.MinimumVariance),
            Fit.Diagnose(),
            new FittedModel(["a"], new ZeroMean(1), new Garch(0.1, [-0.2], [0.7])).Audit(),
            constant.Fit(Data).Model.Audit(Data),
            constant.Backtest(Data, new() { Window = 290, Portfolio = Portfolio.FromWeights(0.25, 0.75) }),
            Study.Of(Data, new() { Holdout = 5, Variances = [Variance.Constant(), Variance.Ccc()], Fit = Quick }),
            Data.Describe(new() { Weights = Weights.Uniform() }), Tracking.Fit(Data, "a", "b"),
            new Candidate("none", null, new Error.TooFewRows(3, 14)),
        ];
        foreach (object result in results)
        {
            AssertHolds(JsonSerializer.SerializeToNode(result), result, result.GetType().Name);
            AssertHolds(JsonSerializer.SerializeToNode(result, result.GetType(), Generated.Default), result,
                result.GetType().Name);
        }
    }

    [Fact]
    public void A_portfolio_keeps_its_weights_and_a_model_its_transforms_and_state()
    {
        FittedModel model = Fit.Model.Run(Data);
        var saved = JsonSerializer.SerializeToNode(new FittedModel(Data.Names, Fit.Form.Mean)
            .Run(Data.Prices().BoxCox(0.123456789)));

        Assert.Contains("[0.25,0.75]", JsonSerializer.Serialize(Portfolio.FromWeights(0.25, 0.75)));
        Assert.NotEqual(JsonSerializer.Serialize(Portfolio.Equal), JsonSerializer.Serialize(Portfolio.MinimumVariance));
        Assert.Equal(0.123456789, (double)saved["Transforms"][0]["Lambda"]);
        Assert.Equal(
            Fit.Covariances().Last()[0, 0],
            (double)JsonSerializer.SerializeToNode(
                model)["State"]["Covariance"]["Parts"][0]["Lags"][0]["Covariance"][0][0], 1e-9);
    }

    [Fact]
    public void A_source_generator_finds_the_items_of_every_public_list()
    {
        var lists = from assembly in new[] { typeof(Matrix).Assembly, typeof(Fit).Assembly }
                    from type in assembly.GetExportedTypes()
                    from property in type.GetProperties()
                    where property.PropertyType.Name == typeof(ValueArray<>).Name
                    select property.PropertyType.GenericTypeArguments[0];

        Assert.All(lists.Distinct(), item =>
            Assert.NotNull(CoreJsonItems.Default.GetTypeInfo(item) ?? FacadeJsonItems.Default.GetTypeInfo(item)));
    }

    private static T Again<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value));

    /// <summary>Every number and text that public properties lead to is in the JSON, at the same place.</summary>
    private static void AssertHolds(JsonNode json, object value, string place)
    {
        Assert.True(json is null == value is null, $"{place} is missing");
        switch (value)
        {
            case null:
                break;
            case double or int or long or bool or string or Enum or DateTime:
                Assert.Equal(value, json.Deserialize(value.GetType()));
                break;
            case Matrix matrix:
                AssertHolds(json, Enumerable.Range(0, matrix.Rows).Select(matrix.Row), place);
                break;
            case IEnumerable items:
                Assert.Equal(items.Cast<object>().Count(), json.AsArray().Count);
                foreach (var (k, item) in items.Cast<object>().Index())
                    AssertHolds(json[k], item, $"{place}[{k}]");
                break;
            default:
                // A covariance form's Parameters and Targeted hold all its values, whoever defines it.
                Type type = value is CovarianceForm ? typeof(CovarianceForm)
                    : value is Distribution ? typeof(Distribution)
                    : value.GetType();
                foreach (PropertyInfo property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
                    if (property.GetIndexParameters().Length == 0)
                        AssertHolds(json[property.Name], property.GetValue(value), $"{place}.{property.Name}");
                break;
        }
    }

    [JsonSerializable(typeof(Audit))]
    [JsonSerializable(typeof(Backtest))]
    [JsonSerializable(typeof(Candidate))]
    [JsonSerializable(typeof(RiskForecast))]
    [JsonSerializable(typeof(Study))]
    [JsonSerializable(typeof(Tracking))]
    private sealed partial class Generated : JsonSerializerContext;
}
