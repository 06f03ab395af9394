namespace Mgarch.EndToEnd;

public class DataOptionTests
{
    private const string Fit = "fit - --variance constant --json";
    private const string Coded = "A\n1.5\n8888\n2.5\n-99.99\n3\n5\n";

    [Fact]
    public void The_options_reach_the_reader()
    {
        string table = "day;id;v\n" + string.Concat(Enumerable.Range(1, 5).Select(k => $"0{k}/02/2020;X;{k}.000\n0{k}/02/2020;Y;7\n"));

        var run = Run.Of($"{Fit} --long id:v --decimal comma --date-order mdy --columns X --encoding utf-8", table);

        Assert.Equal(3000, run.Parameter("mu[X]"), 1e-6);
        Assert.Equal("2020-05-02", run.At("to").GetString());
    }

    [Theory]
    [InlineData("--na 8888 -99.99")]
    [InlineData("--na=-99.99,8888")]
    [InlineData("--na -99.99 --na 8888")]
    public void Codes_are_listed_in_any_way(string codes) =>
        Assert.Equal(3, Run.Of($"{Fit} {codes} --missing drop", Coded).Parameter("mu[A]"), 1e-9);

    [Fact]
    public void An_undeclared_code_is_a_warning_on_standard_error_and_in_the_json()
    {
        var run = Run.Of(Fit, Coded);

        Assert.StartsWith("warning: A is 8888 on 1 row", run.Error);
        Assert.EndsWith("use --na=8888.", run.At("warnings/0").GetString());
    }

    [Fact]
    public void The_guesses_that_may_have_caused_a_failure_come_with_it_in_the_callers_words()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["a.csv"], [0xCA, 0xD5, 0xC5, 0xCC, .. "\n1.5\n2.5\n"u8]);

        var run = Run.Of("describe {} --columns 收盘", paths: [scratch["a.csv"]]);
        var failure = Assert.Throws<MgarchException>(() => Files.Table.Read(scratch["a.csv"], new() { Columns = ["收盘"] }));

        run.AssertRefused("use --encoding.\nerror: There is no series named '收盘'");
        Assert.IsType<Error.UnknownSeries>(failure.Error);
        Assert.EndsWith("use ReadOptions.Encoding.", Assert.Single(failure.Notes));
        Assert.EndsWith(failure.Notes[0], failure.Message);
    }

    [Fact]
    public void Every_setting_that_a_message_may_name_is_a_flag_of_the_tool()
    {
        string help = Run.Of("describe --help").Output;

        Assert.All(typeof(Files.ReadOptions).GetProperties(), p => Assert.Contains($"  {Cli.Flags.In($"ReadOptions.{p.Name}")} ", help));
    }

    [Fact]
    public void The_tools_own_series_are_read_back_by_name()
    {
        using var scratch = new Scratch();
        Run.Of("fit eustocks.csv --columns DAX,SMI --returns log --series {}", paths: [scratch["h.csv"]]);

        var run = Run.Of("describe {} --columns correlation[SMI,DAX],variance[DAX] --json", paths: [scratch["h.csv"]]);

        Assert.Equal(("correlation[SMI,DAX]", "variance[DAX]"), (run.At("series/0/name").GetString(), run.At("series/1/name").GetString()));
    }

    [Theory]
    [InlineData("--columns Oil,North --regressors \"Oil,South\"")]
    [InlineData("--columns Oil,North,Oil,South --regressors \"Oil,South\"")]
    public void A_regressor_with_a_comma_stands_in_quotation_marks(string options) => Assert.Equal(2, Run.Of(
        $"{Fit} {options}", "Oil,North;Oil,South;Gold\n3.5;1;0\n2.5;1;5\n7.5;3;1\n6.5;3;2\n5.5;2;7\n4.5;2;7\n")
        .At("parameters/1/estimate").GetDouble(), 1e-9);

    [Fact]
    public void A_price_of_zero_under_logs_is_named_with_its_date() =>
        Run.Of("fit - --returns log", "date;A\n13.01.2020;1,5\n14.01.2020;0\n").AssertRefused("A, 2020-01-14", "positive prices");

    [Theory]
    [InlineData("fit --na 8888 dem2gbp.csv", "Name the files before it")]
    [InlineData("fit dem2gbp.csv --na 8888 --colums A", "There is no option --colums")]
    [InlineData("fit dem2gbp.csv --na=-99,99", "Write -99.99 or -99 99")]
    [InlineData("fit dem2gbp.csv --long ticker", "such as ticker:close")]
    [InlineData("fit dem2gbp.csv --decimal dot", "one of comma, point")]
    [InlineData("fit Reading/readings.xls --sheet Annual", "Choose with --sheet from: About, Data")]
    public void A_bad_data_option_is_refused(string line, string cause) => Run.Of(line).AssertRefused(cause);
}
