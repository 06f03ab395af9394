using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mgarch.Golden;

/// <summary>
/// Files that were saved in format 1. Every release must open them whole, so they are never edited or saved again; a new kind of
/// model adds a file.
/// </summary>
/// <remarks>
/// Format1Output.json holds what the release that first saved each printed for it: the first and last steps of
/// <c>forecast --horizon 8 --level 0.9</c>, to twelve digits, and the first and last rows of
/// <c>simulate --rows 8 --seed 7</c>. EGARCH with t errors has only its first step: that release's later ones drift.
/// </remarks>
public class SavedFileTests
{
    private static readonly string[] Paths = Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Format1"), "*.json");

    private static readonly JsonNode Printed =
        JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Format1Output.json")));

    public static TheoryData<string> Names => [.. Paths.Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_file_opens_whole(string name)
    {
        string text = File.ReadAllText(PathOf(name));

        AssertHolds(JsonNode.Parse(text), JsonNode.Parse(Model.Parse(text).ToJson()));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_file_forecasts_as_it_did_in_its_release(string name)
    {
        var (model, future) = Open(name);
        Forecast forecast = model.Forecast(8, 0.9, future);

        Assert.NotEmpty(Printed[name]["steps"].AsArray());
        foreach (JsonNode printed in Printed[name]["steps"].AsArray())
        {
            ForecastStep step = forecast.Steps.Single(each => each.Step == (int)printed["step"]);
            Assert.Equal((DateTime?)printed["date"], step.Date);
            AssertNear(Numbers(printed["mean"]), step.Mean, 1e-10);
            AssertNear(Numbers(printed["covariance"]), step.Covariance.ToArray().Cast<double>(), 1e-10);
            AssertNear(
                Numbers(printed["conditionalCovariance"]), step.ConditionalCovariance.ToArray().Cast<double>(), 1e-10);
            AssertNear(Numbers(printed["lower"]), step.Lower.Select(end => end.Value), 1e-10);
            AssertNear(Numbers(printed["upper"]), step.Upper.Select(end => end.Value), 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_file_simulates_the_same_bits_as_in_its_release(string name)
    {
        var (model, future) = Open(name);
        Panel path = model.Simulate(8, seed: 7, future);

        // Undoing Box-Cox, and the skewed t's gamma function, take their last digits from the platform's exp and log.
        double tolerance = model.ToJson().Contains("box-cox") || model.ToJson().Contains("skew-t") ? 1e-14 : 0;
        foreach (var (line, row) in new[] { (0, 0), (1, 7) })
        {
            string[] cells = ((string)Printed[name]["path"][line]).Split(',');
            string[] date = path.Dates.Count > 0 ? [path.Label(row)] : [];
            Assert.Equal(cells[..^path.Names.Count], date);
            AssertNear(
                cells[date.Length..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
                path.Columns.Select(column => column[row]), tolerance);
        }
    }

    [Fact]
    public void Every_kind_has_a_file()
    {
        string all = string.Concat(Paths.Select(File.ReadAllText));
        string[] others =
            ["zero", "arma", "var", "star", "gstar", "normal", "t", "box-cox", "log-returns", "simple-returns", "percent", "difference",
             "skew-t", "lag", "seasonal-difference"];
        Assert.All(VarianceKind.All.Select(kind => kind.Name).Concat(others), kind => Assert.Contains($"\"kind\": \"{kind}\"", all));
    }

    private static string PathOf(string name) => Paths.Single(each => Path.GetFileName(each) == name);

    private static (FittedModel Model, Panel Future) Open(string name)
    {
        FittedModel model = Model.Load(PathOf(name));
        double[] future = Printed[name]["future"].Deserialize<double[]>();
        return (model, future is null ? null : new Panel(model.Regressors, [.. model.Regressors.Select(_ => future)]));
    }

    private static IEnumerable<double> Numbers(JsonNode node) =>
        node is JsonArray items ? items.SelectMany(Numbers) : [(double)node];

    private static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double share) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= share * Math.Abs(left));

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
