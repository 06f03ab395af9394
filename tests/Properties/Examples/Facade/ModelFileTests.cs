namespace Mgarch.Properties.Examples;

public sealed class ModelFileTests
{
    private const string Typed = """
        { "format": 1, "series": ["a", "b"], // typed from a paper
          "mean": { "kind": "constant", "mu": [1, 2] },
          "variance": { "kind": "dvech", "W": [[1, 0.5], [0.5, 2]], "A": [[[0.1, 0.1], [0.1, 0.1]]], } }
        """;

    [Fact]
    public void Data_that_do_not_follow_on_are_refused()
    {
        Panel data = new Scenario(2, 1, 1, 90, 0, false, default, 1).Data().Prices().Dated(t => new DateTime(2020, 1, 1).AddDays(t));
        FittedModel model = new FittedModel(data.Names, new ZeroMean(2)).Run(data.Slice(0, 30).LogReturns());

        Refused("Add the rows between", data.Slice(60, 30));
        Refused("differ from those", new(data.Names, [data.Columns[1], data.Columns[0]], data.Dates));
        Refused("simple returns", data.SimpleReturns());
        Refused("no series named 's1'", data.Select("s0"));

        void Refused(string says, Panel other) =>
            Assert.Contains(says, Assert.Throws<MgarchException>(() => model.Continue(other)).Message);
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.TwoStep)]
    [InlineData(Method.Gls)]
    public void Fits_that_were_saved_warm_start_a_refit_that_reaches_the_same_maximum(Method method)
    {
        var s = new Scenario(2, 1, 1, 1200, 0, false, default, Seed: 5);
        var margins = ValueArray.Repeat<CovarianceForm>(new Garch(0.1, [0.15], [0.75]), 2);
        Panel data = Panel.FromArray(s.Simulate(new ConditionalCorrelation(margins, new Dcc([0.1], [0.8], s.Correlation(2)))).ToArray());
        var (model, options) = (new Model(Mean.Var(), Variance.Dcc()), new FitOptions { Method = method });
        string path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "model.json");
        Fit early = model.Fit(data.Slice(0, 1000), options);
        early.Model.Save(path);
        FittedModel loaded = Model.Load(path);
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);

        Assert.Equal(early.Model, loaded);
        Assert.All(early.Parameters, (p, k) => Close.Numbers(p.StandardError.Value, Math.Sqrt(loaded.ParameterCovariance.Matrix[k, k])));
        Assert.Equal(model.Fit(data, options).LogLikelihood, loaded.Refit(data, options).LogLikelihood, Close.Maximum);
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "at format: the file has format 2")]
    [InlineData("\"A\"", "\"alpha\"", "at variance: the key \"alpha\" is unknown. The keys here are: kind, W, A, B")]
    [InlineData("\"W\"", "\"w\"", "at variance: the key \"W\" is missing")]
    [InlineData("[0.5, 2]", "[0.5]", "at variance.W[1]: there must be 2 numbers, and there are 1")]
    [InlineData("[0.5, 2]", "[0.4, 2]", "at variance.W: row 1, column 2 is 0.5, but the matrix must be symmetric")]
    [InlineData("[1, 2]", "[1, \"2\"]", "at mean.mu[1]: expected a finite number")]
    [InlineData("[1, 2]", "[1, 1e999]", "at mean.mu[1]: expected a finite number")]
    [InlineData("[1, 2]", "[1, 2], \"mu\": [1, 2]", "at mean: the key \"mu\" appears twice")]
    [InlineData("dvech", "dvec", "at variance.kind: expected one of constant, garch")]
    [InlineData("\"b\"]", "\"a\"]", "at series: give at least one name, and each name once")]
    [InlineData("\"b\"]", "\"\\ud800\"]", "not a whole character")]
    [InlineData("[1, 2]", "[1 2]", "line 2, column 42")]
    public void A_mistake_gets_a_message_with_its_place(string right, string wrong, string says)
    {
        Assert.Equal(["a", "b"], Model.Parse(Typed).Series.ToArray());
        Assert.Contains(says, Assert.Throws<MgarchException>(() => Model.Parse(Typed.Replace(right, wrong))).Message);
    }
}
