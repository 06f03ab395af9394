using System.Globalization;
using System.Text.RegularExpressions;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

/// <summary>Every format renders one document, so none may drop a warning, a caution or a figure.</summary>
public sealed class DocumentTests : IDisposable
{
    private const string Warning = "The reader doubted these data";

    private static readonly Panel Returns = Table.Read(Run.Sample("eustocks.csv")).LogReturns().InPercent();

    private static readonly Panel Pair = new(["DAX", "FTSE"], [Returns["DAX"][..600], Returns["FTSE"][..600]]);

    private static readonly Model Ccc = new(Mean.Constant(), Variance.Ccc());

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("fit")]
    [InlineData("describe")]
    [InlineData("analyze")]
    [InlineData("forecast")]
    [InlineData("audit")]
    [InlineData("track")]
    [InlineData("backtest")]
    [InlineData("spillover")]
    [InlineData("hedge")]
    public void Every_format_of_every_result_has_its_warning_once(string result)
    {
        Panel data = Pair with { Warnings = [Warning], Notes = ["Two rows were dropped"] };
        ResultDocument document = result switch
        {
            "fit" => Ccc.Fit(data).ToDocument(),
            "describe" => data.Describe().ToDocument(),
            "analyze" => Study.Of(data, new() { Variances = [Variance.Ccc()], Distribution = Distribution.Normal }).ToDocument(),
            "forecast" => Ccc.Fit(Pair).Forecast().ToDocument(data: data),
            "audit" => Ccc.Fit(Pair).Model.Audit(data).ToDocument(),
            "track" => Tracking.Fit(data, "DAX", "FTSE").ToDocument(),
            "backtest" => Ccc.Backtest(data, new() { Window = 560 }).ToDocument(),
            "spillover" => Ccc.Spillover(data, new() { Window = 0 }).ToDocument(),
            _ => Ccc.Hedge(data).ToDocument(),
        };

        Assert.All(Formats(document).Concat(Formats(document.Compact())), text =>
        {
            Assert.Equal(1, Regex.Count(text, Warning));
            Assert.Equal(1, Regex.Count(text, "Two rows were dropped"));
        });
        Assert.All(Formats(document.WithoutWarnings()), text => Assert.DoesNotContain(Warning, text));
    }

    [Fact]
    public void Summaries_and_single_tables_have_the_warnings()
    {
        Fit fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(Pair with { Warnings = [Warning] });
        string[] texts =
        [
            fit.Summary(), fit.Tables()[0].ToLatex(), fit.CompactTable().ToMarkdown(), fit.Data.Describe().Tables()[0].ToString(),
        ];

        Assert.All(texts, text => Assert.Contains(Warning, text));
        Assert.Contains("Warnings\n- The covariances beyond one step", fit.Forecast().Summary());
        Assert.Contains("Warnings\n- ", fit.Model.ForecastRisk(Portfolio.Equal, 2).Summary());
    }

    /// <summary>A variance that grows throughout the sample drives the persistence to its limit.</summary>
    [Theory]
    [InlineData("tables.md")]
    [InlineData("tables.tex")]
    [InlineData("tables.csv")]
    public void A_half_life_at_the_limit_is_withheld_and_the_tool_warns_once(string name)
    {
        var growing = Pair["DAX"].Select((y, t) => (y * Math.Exp(t / 80.0)).ToString(CultureInfo.InvariantCulture));
        string data = scratch.Write("growing.csv", string.Join('\n', growing.Prepend("y")));

        Run json = Run.Of("fit {} --json", paths: [data]), run = Run.Of("fit {} --tables {}", paths: [data, scratch[name]]);

        string tables = File.ReadAllText(scratch[name]);
        string halfLife = ((long)json.At("persistences/0/halfLife").GetDouble()).ToString(CultureInfo.InvariantCulture);
        string[] openings = [.. json.At("warnings").EnumerateArray().Select(warning => warning.GetString()[..20])];
        Assert.True(halfLife.Length >= 6);
        Assert.NotEmpty(openings);
        Assert.All(new[] { tables, run.Output }, text => Assert.DoesNotContain(halfLife, text));
        Assert.All(new[] { tables, run.Output }, text => Assert.Contains("The persistence is at the limit of stationarity", text));
        Assert.All(openings, opening => Assert.Contains(opening, tables));
        Assert.All(openings, opening => Assert.Equal(1, Regex.Count(run.Output + run.Error, Regex.Escape(opening))));
    }

    [Theory]
    [InlineData(0.5, 1.0, "1.0", null)]
    [InlineData(0.999, 692.8, "692.8", "longer than the sample")]
    [InlineData(0.999999, 693146.8, "-", "limit of stationarity")]
    [InlineData(1.02, null, "-", "never fades")]
    public void A_half_life_has_a_caution_where_the_sample_cannot_show_it(double persistence, double? periods, string text, string caution)
    {
        Cell cell = HalfLives.InTable(new() { Name = "y", Persistence = persistence, HalfLife = periods }, observations: 500);

        Assert.Equal(text, cell.Text);
        Assert.Equal(caution is null, cell.Caution is null);
        Assert.Contains(caution ?? "", cell.Caution ?? "");
    }

    [Fact]
    public void A_shorter_layout_keeps_the_cautions_of_the_whole_table()
    {
        var whole = new ResultTable("Whole", ["Name", "p"], [["a", Cell.PValue(0.5)], ["b", Cell.PValue(0.01, "Doubt b")]], "A remark");
        var layouts = new Layouts(whole) { OnScreen = () => [new Paragraph("Brief")], Compact = () => [new Paragraph("Small")] };
        var document = new ResultDocument(new("Of", ["a"], _ => [new("Section", layouts)]));

        Assert.Equal("Brief\n† Doubt b\nA remark\n", document.ToString());
        Assert.All(Formats(document).Concat(Formats(document.Compact())), text => Assert.Matches("(?s)Doubt b.*A remark", text));
    }

    [Fact]
    public void The_compact_table_has_each_estimate_under_its_own_series()
    {
        Fit fit = new Model(Mean.Var(1), Variance.Dcc()).Fit(Pair, new() { Fixed = [new("c[FTSE]", 0)] });

        var rows = fit.CompactTable().ToCsv().TrimEnd().Split('\n').Select(Fields).ToDictionary(row => row[0], row => row[1..]);

        Assert.Equal(["DAX", "FTSE", "All"], rows["Parameter"][..3]);
        Assert.All(fit.Parameters, estimate =>
        {
            var name = Regex.Match(estimate.Name, @"^(\w+)(?:\[(\w+)(,\w+)?\])?$").Groups;
            string row = name[1].Value + (name[3].Success ? $"[·{name[3].Value}]" : "");
            int column = Array.IndexOf(rows["Parameter"], name[2].Success ? name[2].Value : "All");
            double z = Math.Abs(estimate.Z ?? 0);
            Assert.Equal(estimate.Estimate, double.Parse(rows[row][column], CultureInfo.InvariantCulture));
            Assert.Equal(estimate.StandardError?.ToString(CultureInfo.InvariantCulture) ?? "", rows[row + ", std. error"][column]);
            Assert.Equal(z > 2.5758 ? "***" : z > 1.96 ? "**" : z > 1.6449 ? "*" : "", rows[row + ", stars"][column]);
        });
        Assert.Contains("(fixed)", fit.CompactTable().ToString());
    }

    [Theory]
    [InlineData("--mean gstar --weights uniform --variance ccc")]
    [InlineData("--columns RPT,VAL --variance vech --starts 1")]
    [InlineData("--columns RPT,VAL --variance dcc --regressors DUB --variance-regressors MAL")]
    [InlineData("--columns RPT --variance aparch --distribution t")]
    public void The_compact_table_loses_no_estimate(string model)
    {
        Run run = Run.Of($"fit irish-wind.csv --to 1961 {model} --json --compact --tables {{}}", paths: [scratch["compact.csv"]]);

        var table = File.ReadLines(scratch["compact.csv"]).Skip(2).TakeWhile(line => line.Length > 0).Select(Fields);
        var shown = table.Where(row => !Regex.IsMatch(row[0], ", (std. error|stars)$")).SelectMany(row => row[1..])
            .Where(field => double.TryParse(field, CultureInfo.InvariantCulture, out _));
        Assert.Equal(
            run.At("parameters").EnumerateArray().Select(each => each.GetProperty("estimate").GetDouble()).Order(),
            shown.Select(field => double.Parse(field, CultureInfo.InvariantCulture)).Order());
    }

    [Fact]
    public void Each_test_of_a_series_is_under_its_own_name_in_every_layout()
    {
        FitDiagnostics diagnostics = Ccc.Fit(Pair).Diagnose();
        SeriesDescription raw = Pair.Describe().Series[1], second = diagnostics.Series[1];
        (string Name, string Heading, TestResult Test)[] expected =
        [
            ("Jarque-Bera", "Jarque-Bera", second.JarqueBera), ("Ljung-Box", "Ljung-Box", second.LjungBox),
            ("Ljung-Box on squares", "On squares", second.LjungBoxSquares), ("ARCH LM", "ARCH LM", second.ArchLm),
            ("ARCH F", "ARCH F", second.ArchF), ("Sign bias", "Sign bias", second.SignBias),
            ("Break in the variance", "Break", second.VarianceBreak),
        ];
        (string Name, string Heading, TestResult Test)[] ofData = [("ADF", "", raw.Adf), ("KPSS", "", raw.Kpss)];

        string list = diagnostics.Tables()[0].ToCsv() + Pair.Describe().Tables()[1].ToCsv();
        ResultTable grid = TestTables.Grid("", diagnostics.Series);

        Assert.All(
            expected.Concat(ofData),
            each => Assert.Contains(FormattableString.Invariant($"\n{each.Name},FTSE,{each.Test.Statistic},"), list));
        Assert.All(expected, each =>
            Assert.Equal(each.Test.PValue, grid.Rows[1][grid.Header.Select(cell => cell.Text).ToList().IndexOf(each.Heading)].Value));
        Assert.Equal(
            typeof(SeriesDescription).GetProperties().Count(property => property.PropertyType == typeof(TestResult)),
            SeriesTestKind.All.Count);
    }

    [Fact]
    public void The_report_of_a_backtest_marks_each_violation()
    {
        Backtest backtest = Ccc.Backtest(Pair, new() { Window = 500, RefitEvery = 100, Level = 0.8, Portfolio = Portfolio.Equal });

        var charts = Regex.Matches(backtest.ToHtml(), "class=violations d=\"(.*?)\"");

        Assert.Equal(
            backtest.IntervalTests.Append(backtest.ValueAtRiskTest).Select(test => test.Violations),
            charts.Select(chart => chart.Groups[1].Value.Count(letter => letter == 'M')));
    }

    [Fact]
    public void Compact_is_refused_where_it_would_change_nothing() =>
        Run.Of("fit dem2gbp.csv --compact --json").AssertRefused("--compact does not apply to JSON");

    [Fact]
    public void A_forecast_does_not_write_over_its_model()
    {
        string model = scratch.Write("model.json", File.ReadAllText(Run.Sample("gstar-arch.json")));

        Run.Of("forecast {} --report {}", paths: [model, model]).AssertRefused("is an input");
    }

    private static string[] Formats(ResultDocument document) =>
        [document.ToString(), document.ToHtml(), document.ToMarkdown(), document.ToLatex(), document.ToCsv()];

    private static string[] Fields(string line) =>
        [.. Regex.Split(line, ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)").Select(field => field.Trim('"'))];
}
