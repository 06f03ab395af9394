using System.Globalization;

namespace Mgarch.EndToEnd;

/// <summary><c>fit --save</c> and <c>--start</c>, <c>forecast</c> and <c>simulate</c>.</summary>
public sealed class SavedModelTests : IDisposable
{
    // y_t = 1 + y_{t−1}/2 + ε_t, with variance 4.
    private const string Autoregression = """
        { "format": 1, "series": ["y"], "mean": { "kind": "var", "c": [1], "phi": [[[0.5]]] },
          "variance": { "kind": "constant", "Sigma": [[4]] } }
        """;

    private const string Regression = """
        { "format": 1, "series": ["y"], "mean": { "kind": "constant", "mu": [1], "regressors": { "names": ["x"], "delta": [[2]] } },
          "variance": { "kind": "constant", "Sigma": [[1e-20]] } }
        """;

    private const string Quarters = "quarter,note,Y\n2019Q2,a,0.5\n2019Q3,b,3\n2019Q4,c,10\n";

    private readonly Scratch scratch = new();

    private string[] Saved => [scratch["m.json"]];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_typed_model_forecasts_from_its_own_columns_with_dates()
    {
        var run = Run.Of("forecast {} - --horizon 2 --level 0.9 --json", Quarters, Typed(Autoregression));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal("2019-10-01", run.At("after").GetString());
        Assert.Equal(["2020-04-01", "2", "4", "5", "4"],
            new[] { "date", "step", "mean/0", "covariance/0/0", "conditionalCovariance/0/0" }.Select(key => $"{run.At($"steps/1/{key}")}"));
        Assert.Equal(6 - 2 * 1.644853627, run.At("steps/0/lower/0").GetDouble(), 1e-8);
        Assert.Equal(6 + 2 * 1.644853627, run.At("steps/0/upper/0").GetDouble(), 1e-8);
    }

    [Fact]
    public void The_table_has_a_row_for_each_date() => Assert.Matches(
        @"Lower 95% +Upper 95% +Volatility\ny\n +2020-01-01 +6\.000000 +2\.000000 +2\.080072 +9\.919928 +2\.000000\n +2020-04-01 +4\.0",
        Run.Of("forecast {} -", Quarters, Typed(Autoregression)).Output);

    [Fact]
    public void A_mean_equation_alone_gives_point_forecasts()
    {
        string[] model = Typed("""
            { "format": 1, "series": ["Manado", "Bitung"],
              "mean": { "kind": "gstar", "weights": [[[0, 1], [1, 0]]], "phi": [[[0.5942, 0.7638], [0.1721, -0.0097]]] } }
            """);

        var run = Run.Of("forecast {} - --horizon 2 --json", "Bitung,Manado\n7,9\n8,10\n", model);

        Assert.Equal(0.5942 * 10 + 0.1721 * 8, run.At("steps/0/mean/0").GetDouble(), 1e-9);
        Assert.Equal(4.52204256, run.At("steps/1/mean/1").GetDouble(), 1e-9);
        Assert.Equal("null", run.At("steps/0/covariance").GetRawText());
        Assert.Contains("no variance equation", run.Error);
    }

    [Fact]
    public void Differencing_and_Box_Cox_are_undone()
    {
        // The logarithms rise by log 2 and log 8 in turn, so the next is expected to rise by log 4.
        Run.Of("fit - --box-cox 0 --difference 1 --variance constant --save {}", "y\n1.0\n2\n16\n32\n256\n", Saved);

        Assert.Equal(1024, Run.Of("forecast {} --json", paths: Saved).At("steps/0/mean/0").GetDouble(), 1e-9);
    }

    [Fact]
    public void An_estimated_lambda_is_reported() =>
        Assert.Matches("^note: Box-Cox's λ.*95% interval", Run.Of("fit lutkepohl-e1.csv --box-cox auto --variance constant").Error);

    [Fact]
    public void Newer_data_continue_the_state_and_restart_ignores_it()
    {
        Run.Of("fit irish-wind.csv --columns DUB,MUL --to 1961 --mean var --save {}", paths: Saved);

        Assert.Equal("1962-01-01", Run.Of("forecast {} --json", paths: Saved).At("steps/0/date").GetString());
        Assert.Equal("1962-04-01", Run.Of("forecast {} irish-wind.csv --to 1962Q1 --json", paths: Saved).At("steps/0/date").GetString());
        Run.Of("forecast {} irish-wind.csv --from 1978", paths: Saved).AssertRefused("last saw 1961-12-31");
        Assert.Equal("1978-12-31", Run.Of("forecast {} irish-wind.csv --from 1978 --restart --json", paths: Saved).At("after").GetString());
    }

    [Fact]
    public void Older_data_leave_the_state_alone_and_the_tool_names_its_own_remedy()
    {
        const string Options = "--portfolio equal --horizon 1 --json";
        Run.Of("fit irish-wind.csv --columns DUB --to 1961 --save {}", paths: Saved);

        var run = Run.Of("forecast {} irish-wind.csv --to 1961-12-30 " + Options, paths: Saved);

        var plain = Run.Of("forecast {} " + Options, paths: Saved);
        Assert.Equal(plain.At("steps").GetRawText(), run.At("steps").GetRawText());
        Assert.Matches("nothing after 1961-12-31.* use --restart", run.At("warnings/0").GetString());
        Assert.Equal($"warning: {run.At("warnings/0")}", run.Error.TrimEnd());
        Assert.Matches("1961-12-30 differ.* which it keeps.* --restart",
            Run.Of("forecast {} -", "date,DUB\n1961-12-30,0.5\n", Saved).Error);
        Run.Of("forecast {} -", "date,DUB\n1961-12-31,0.5\n", Saved).AssertRefused("1961-12-31 differ", "--restart");
    }

    [Fact]
    public void A_refit_keeps_the_files_estimator_unless_an_option_changes_it()
    {
        const string Data = "fit irish-wind.csv --columns DUB --to 1961";
        Run.Of(Data + " --mean var --method gls --iterate --init first --save {}", paths: Saved);

        Assert.Equal("gls True first", Estimator("--threads 1"));
        Assert.Equal("gls True presample", Estimator("--init presample"));
        Assert.Equal("joint False first", Estimator("--method joint"));

        string Estimator(string options)
        {
            var run = Run.Of($"{Data} --start {{}} --json {options}", paths: Saved);
            return $"{run.At("method")} {run.At("iterated")} {run.At("init")}";
        }
    }

    [Fact]
    public void Regressors_need_their_future()
    {
        string[] model = Typed(Regression), both = [.. model, scratch.Write("x.csv", "x\n10\n20\n")];

        Assert.Equal(41, Run.Of("forecast {} --future {} --horizon 2 --json", paths: both).At("steps/1/mean/0").GetDouble(), 1e-12);
        Assert.Equal(41, Last(Run.Of("simulate {} --future {} --rows 2", paths: both))[0], 1e-8);
        Run.Of("forecast {}", paths: model).AssertRefused("values of x", "--future FILE");
        Run.Of("forecast {} --future {} --horizon 3", paths: both).AssertRefused("all 3 dates ahead");
    }

    // The likelihood is an independent implementation's, in C and numpy.
    [Fact]
    public void A_refit_takes_the_model_its_series_and_its_transforms_from_the_file()
    {
        string early = string.Join('\n', File.ReadLines(Run.Sample("eustocks.csv")).Take(1500));
        Run.Of("fit - --columns DAX,SMI --returns log --percent --variance ccc --save {}", early, Saved);

        var run = Run.Of("fit eustocks.csv --start {} --json", paths: Saved);

        Assert.Equal((0, 1859), (run.Status, run.At("observations").GetInt32()));
        Assert.Equal(-4417.603957, run.At("logLikelihood").GetDouble(), 0.01);
    }

    [Fact]
    public void A_simulation_prints_every_digit_of_the_librarys_path()
    {
        var path = Model.Load(Run.Sample("gstar-arch.json")).Simulate(rows: 50, seed: -7);

        var run = Run.Of("simulate gstar-arch.json --rows 50 --seed -7");

        Assert.StartsWith("north,east,south\n", run.Output);
        Assert.Equal(51, run.Output.Count(c => c == '\n'));
        Assert.Equal(path.Columns.Select(column => column[^1]), Last(run));
    }

    [Fact]
    public void A_simulation_continues_the_dates()
    {
        Run.Of("fit lutkepohl-e1.csv --difference 1 --variance constant --save {}", paths: Saved);

        Assert.StartsWith("date,invest,income,cons\n1983-01-01,", Run.Of("simulate {} --rows 1", paths: Saved).Output);
    }

    private static double[] Last(Run run) =>
        [.. run.Output.TrimEnd().Split('\n')[^1].Split(',').Select(x => double.Parse(x, CultureInfo.InvariantCulture))];

    private string[] Typed(string json) => [scratch.Write("m.json", json)];
}
