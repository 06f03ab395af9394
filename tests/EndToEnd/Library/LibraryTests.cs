using System.Globalization;
using System.Text.RegularExpressions;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

/// <summary>What a program that is built on the library needs: all that the tool writes, and more.</summary>
public sealed partial class LibraryTests : IDisposable
{
    private const string Data = "eustocks.csv --returns log --percent --columns DAX,FTSE";

    private static readonly Panel Stocks = Table.Read(Run.Sample("eustocks.csv")).LogReturns().InPercent();

    private static readonly Panel Pair = Stocks.Select("DAX", "FTSE");

    private static readonly Model Dcc = new(Mean.Constant(), Variance.Dcc());

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_library_writes_the_tools_JSON_and_CSV_in_any_culture()
    {
        var fitted = Run.Of($"fit {Data} --json --series {{}} --save {{}}", paths: [scratch["fit.csv"], scratch["model.json"]]);
        string forecast = Run.Of("forecast {} --json", paths: [scratch["model.json"]]).Output;
        string hedged = Run.Of($"hedge {Data} --json").Output;
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("de-DE");
            Fit fit = Dcc.Fit(Pair);
            var csv = new StringWriter();
            fit.WriteCsv(csv);

            Assert.Equal(fitted.Output.TrimEnd(), fit.ToJson());
            Assert.Equal(File.ReadAllText(scratch["fit.csv"]), csv.ToString());
            Assert.Equal(forecast.TrimEnd(), fit.Forecast().ToJson(fit.Model));
            Assert.Equal(hedged.TrimEnd(), Dcc.Hedge(Pair).ToJson());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void A_panel_is_written_so_that_it_reads_back()
    {
        var data =
            new Panel(["a, b", "say \"c\""], [[0.1, -2e-9, 3], [4, 5, 1.0 / 3]], [new(2020, 1, 1), new(2020, 1, 2), new(2020, 1, 3)]);
        using (var writer = File.CreateText(scratch["data.csv"]))
            data.WriteCsv(writer);
        Panel read = Table.Read(scratch["data.csv"]);
        Assert.Equal((data.Names, data.Columns, data.Dates), (read.Names, read.Columns, read.Dates));
    }

    [Fact]
    public void A_model_goes_through_a_stream_that_stays_open()
    {
        FittedModel model = Dcc.Fit(Pair).Model;
        var stream = new MemoryStream();
        model.Write(stream);
        stream.Position = 0;

        Assert.Equal(model, Model.Read(stream));
        Assert.True(stream.CanRead);
        Assert.Contains("UTF-8", Assert.Throws<MgarchException>(() => Model.Read(new MemoryStream([0x7B, 0xE9, 0x7D]))).Message);
    }

    /// <summary>The tables give 2.326348, and 3.364930 for five degrees of freedom, whose variance is 5/3.</summary>
    [Fact]
    public void A_quantile_is_in_standard_deviations()
    {
        Assert.Equal(-2.326348, Distribution.Normal.Quantile(0.01), 1e-6);
        Assert.Equal(3.364930 * Math.Sqrt(0.6), new Core.StudentT(5).Quantile(0.99, series: 3), 1e-6);
        Assert.All([0, 1, double.NaN], p => Assert.Throws<MgarchException>(() => Distribution.Normal.Quantile(p)));
    }

    /// <summary>Fernández and Steel's density with ξ is the mirror image of that with 1/ξ, and with 1 it is Student's.</summary>
    [Fact]
    public void Each_series_has_the_quantiles_of_its_own_skewness()
    {
        Distribution skewed = Model.Parse("""
            { "format": 1, "series": ["a", "b", "c"], "mean": { "kind": "zero" },
              "distribution": { "kind": "skew-t", "skew": [0.8, 1.25, 1], "nu": 5 } }
            """).Distribution;

        Assert.Equal(-skewed.Quantile(0.95, series: 0), skewed.Quantile(0.05, series: 1), 1e-4);
        Assert.Equal(3.364930 * Math.Sqrt(0.6), skewed.Quantile(0.99, series: 2), 1e-4);
        Assert.Throws<MgarchException>(() => skewed.Quantile(0.5, series: 3));
        Assert.Equal(0, Distribution.SkewT.Quantile(0.5), 1e-4);
    }

    [Fact]
    public void A_fit_without_standard_errors_has_the_same_estimates_and_tests_of_its_residuals()
    {
        var model = new Model(Mean.Var(), Variance.Dcc());
        Fit full = model.Fit(Pair), bare = model.Fit(Pair, new() { SkipStandardErrors = true });

        Assert.Equal(full.Form, bare.Form);
        Assert.Equal(full.Diagnose().Portmanteau, bare.Diagnose().Portmanteau);
        Assert.All(bare.Parameters, parameter => Assert.Null(parameter.StandardError));
        Assert.Null(bare.Test("a1 = 0").PValue);
        Assert.All([bare.Summary(), bare.ToHtml()], text => Assert.Contains("skipped", text));
        Assert.Contains("\"errors\": null", bare.ToJson());
    }

    [Fact]
    public void Pairs_share_their_margins_and_get_the_same_results()
    {
        var shared = new FitOptions { Margins = new() };
        string[][] pairs = [["DAX", "SMI"], ["SMI", "CAC"], ["CAC", "DAX"]];
        Assert.All(pairs, pair => Assert.Equal(Dcc.Fit(Stocks.Select(pair)).ToJson(), Dcc.Fit(Stocks.Select(pair), shared).ToJson()));
        Assert.Equal(3, shared.Margins.Count);

        // Another mean, form or start-up rule is another margin, and a VAR's belong to their pair.
        (Model Model, FitOptions Options, int Count)[] others =
        [
            (new(Mean.Arma(1, 0), Variance.Dcc()), shared, 5),
            (new(Mean.Constant(), Variance.Dcc(Variance.Gjr())), shared, 7),
            (Dcc, shared with { StartUp = StartUp.First }, 9),
            (new(Mean.Var(), Variance.Dcc()), shared, 9),
            (Dcc, shared with { Fixed = [new("mu[DAX]", 0)] }, 9),
        ];
        Assert.All(others, other =>
        {
            Panel data = Stocks.Select("DAX", "SMI");
            Assert.Equal(other.Model.Fit(data, other.Options with { Margins = null }).Form, other.Model.Fit(data, other.Options).Form);
            Assert.Equal(other.Count, shared.Margins.Count);
        });
    }

    [Fact]
    public void An_unknown_name_gets_the_nearest_ones()
    {
        Fit fit = Dcc.Fit(Pair);
        Assert.Equal(fit["a1"], fit.Parameter("a1"));
        Assert.Contains("nearest names are alpha1[DAX]", Assert.Throws<MgarchException>(() => fit.Parameter("alpha[DAX]")).Message);
        Assert.Contains("nearest names are alpha1[DAX]", Assert.Throws<KeyNotFoundException>(() => fit["alpha[DAX]"]).Message);
    }

    [Fact]
    public void A_likelihood_ratio_refuses_least_squares_with_unequal_regressors()
    {
        var model = new Model(Mean.Var(), Variance.Constant());
        Fit restricted = model.Fit(Pair, new() { Fixed = [new("phi1[DAX,FTSE]", 0)] });
        Assert.Contains("Fit both jointly",
            Assert.Throws<MgarchException>(() => Statistics.LikelihoodRatio(model.Fit(Pair), restricted)).Message);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1)]
    public void Each_column_of_a_report_has_one_number_of_decimals(double scale)
    {
        Panel data = new(Pair.Names, [.. Pair.Columns.Select(column => ValueArray.Of([.. column.Select(y => y * scale / 100)]))]);
        string page = Study.Of(data, new() { Holdout = 10, Variances = [Variance.Dcc()], Distribution = Distribution.Normal }).ToHtml();
        var columns =
            from table in page.Split("<tbody>").Skip(1).Select(rest => rest[..rest.IndexOf("</table>", StringComparison.Ordinal)]).Index()
            from row in table.Item.Split("<tr>")
            from cell in row.Split("<td>").Index().Skip(1)
            from number in Decimals().Matches(cell.Item)
            group number.Groups[1].Length by (table.Index, Column: cell.Index);

        Assert.True(columns.Count() > 30);
        Assert.All(columns, column => Assert.Single(column.Distinct()));
    }

    [GeneratedRegex(@"\d\.(\d+)")]
    private static partial Regex Decimals();
}
