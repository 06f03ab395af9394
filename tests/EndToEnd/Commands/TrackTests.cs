using System.Globalization;

namespace Mgarch.EndToEnd;

public sealed class TrackTests : IDisposable
{
    private const string Pair = "track eustocks.csv --returns log --percent --columns FTSE,DAX";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_regressor_is_the_one_named_or_else_the_second_column()
    {
        var run = Run.Of("track eustocks.csv --returns log --percent --columns FTSE --regressors dax");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(["FTSE on DAX", "1859", "phi[FTSE,DAX]", "Lower 95%", "converged"], word => Assert.Contains(word, run.Output));
        Assert.Equal(run, Run.Of(Pair));
        Assert.Equal(run, Run.Of("track eustocks.csv --returns log --percent --columns DAX,FTSE --regressors DAX"));
    }

    [Fact]
    public void A_fixed_coefficient_gives_the_fit_of_regression_with_GARCH_errors()
    {
        var regression = Run.Of("fit eustocks.csv --returns log --percent --columns FTSE --regressors DAX --errors opg --json");

        var run = Run.Of(Pair + " --fixed --errors opg --json");

        Assert.Equal(regression.Json.GetProperty("logLikelihood").GetDouble(), run.Json.GetProperty("logLikelihood").GetDouble(), 1e-8);
        Assert.Equal(regression.Json.GetProperty("criteria").GetProperty("aic").GetDouble(),
            run.Json.GetProperty("criteria").GetProperty("aic").GetDouble(), 1e-8);
        Assert.All(["estimate", "standardError"], field =>
            Assert.Equal(regression.Parameter("delta[FTSE,DAX]", field), run.Parameter("delta[FTSE,DAX]", field), 1e-7));
    }

    [Fact]
    public void The_series_file_and_the_JSON_hold_the_dated_path_with_its_band()
    {
        var first = new DateOnly(2001, 1, 1);
        var rows = File.ReadLines(Run.Sample("eustocks.csv")).Take(402)
            .Select((row, t) => $"{(t == 0 ? "date" : first.AddDays(t - 1).ToString("O", CultureInfo.InvariantCulture))},{row}");

        var run = Run.Of(
            "track - --columns FTSE,DAX --returns log --level 0.5 --json --series {}", string.Join('\n', rows), [scratch["path.csv"]]);

        string[][] table = [.. File.ReadLines(scratch["path.csv"]).Select(row => row.Split(','))];
        Assert.Equal((0, 401, "2001-01-02", "2002-02-05"), (run.Status, table.Length, table[1][0], table[^1][0]));
        Assert.Equal(["date", "coefficient", "lower", "upper", "standardError"], table[0][..5]);
        Assert.All(table[1..], (row, t) =>
        {
            var point = run.Json.GetProperty("path")[t];
            double Figure(string name) => point.GetProperty(name).GetDouble();
            Assert.Equal(row[0], point.GetProperty("date").GetString());
            Assert.Equal(table[0][1..].Select(Figure), row[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)));
            // Half of a normal distribution lies within 0.67449 standard deviations of its mean.
            Assert.Equal(0.67449, (Figure("upper") - Figure("coefficient")) / Figure("standardError"), 1e-5);
        });
    }

    [Fact]
    public void An_unbounded_likelihood_is_not_to_be_trusted()
    {
        var rows = File.ReadLines(Run.Sample("eustocks.csv")).Take(200).ToList();

        var run = Run.Of("track - --columns FTSE,DAX --returns log", string.Join('\n', rows.Concat(Enumerable.Repeat(rows[^1], 100))));

        Assert.Equal(1, run.Status);
        Assert.Contains("UNBOUNDED", run.Output);
        Assert.Contains("runs of equal values", run.Error);
    }

    [Theory]
    [InlineData("track eustocks.csv", "--columns Y --regressors X")]
    [InlineData("track dem2gbp.csv", "one series and one regressor")]
    [InlineData("track eustocks.csv --columns DAX --regressors DAX", "one series and one regressor")]
    [InlineData("track eustocks.csv --columns DAX --regressors SMI,CAC", "the name of one series")]
    [InlineData("track eustocks.csv --columns DAX --regressors DOW", "DOW")]
    [InlineData(Pair + " --level 95", "between 0 and 1")]
    public void A_wrong_command_line_is_refused(string line, string words) => Run.Of(line).AssertRefused(words);

    [Theory]
    [InlineData(16, 1, 1, "at least 17")]
    [InlineData(40, 0, 1, "x is constant")]
    [InlineData(40, 1, 0, "fits it exactly")]
    public void Data_that_cannot_be_tracked_are_refused(int rows, int spread, int noise, string words)
    {
        var lines = Enumerable.Range(0, rows).Select(t => (X: 3 + spread * (t * t % 7), E: noise * (t * t % 11)));

        var run = Run.Of("track -", "y,x\n" + string.Join('\n', lines.Select(row => $"{2 * row.X + row.E},{row.X}")));

        run.AssertRefused(words);
    }

    [Fact]
    public void Help_has_an_example() => Assert.Matches(@"Examples:\s+mgarch track ", Run.Of("track --help").Output);
}
