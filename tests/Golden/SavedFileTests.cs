using System.Text.Json.Nodes;

namespace Mgarch.Golden;

/// <summary>
/// Files that were saved in format 1. Every release must open them whole, so they are never edited or saved again; a new kind of
/// model adds a file.
/// </summary>
public class SavedFileTests
{
    private static readonly string[] Paths = Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Format1"), "*.json");

    public static TheoryData<string> Names => [.. Paths.Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_file_opens_whole_and_forecasts(string name)
    {
        string path = Paths.Single(each => Path.GetFileName(each) == name);
        FittedModel model = Model.Load(path);
        Panel future = model.Mean.Regressors is [var regressor] ? Panel.FromSeries([1000], regressor) : null;

        AssertHolds(JsonNode.Parse(File.ReadAllText(path)), JsonNode.Parse(model.ToJson()));
        Assert.All(model.Forecast(1, regressors: future).Steps[0].Covariance.Diagonal, variance => Assert.True(variance > 0));
    }

    [Fact]
    public void Every_kind_has_a_file()
    {
        string all = string.Concat(Paths.Select(File.ReadAllText));
        string[] others =
            ["zero", "arma", "var", "star", "gstar", "normal", "t", "box-cox", "log-returns", "simple-returns", "percent", "difference"];
        Assert.All(VarianceKind.All.Select(kind => kind.Name).Concat(others), kind => Assert.Contains($"\"kind\": \"{kind}\"", all));
    }

    /// <summary>A later release may write more keys, and loses none.</summary>
    private static void AssertHolds(JsonNode saved, JsonNode written)
    {
        if (saved is JsonObject keys)
            Assert.All(keys, pair => AssertHolds(pair.Value, written[pair.Key]));
        else if (saved is JsonArray items)
            Assert.All(items, (item, k) => AssertHolds(item, written[k]));
        else
            Assert.True(JsonNode.DeepEquals(saved, written), $"{saved.GetPath()} was {saved} and is {written}");
    }
}
