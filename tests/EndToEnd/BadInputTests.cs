namespace Mgarch.EndToEnd;

public class BadInputTests
{
    [Theory]
    [InlineData("fti eustocks.csv", "'fti' is not a command. Choose from: fit")]
    [InlineData("fit", "Name a CSV file")]
    [InlineData("fit @absent.csv", "There is no file '@absent.csv'")]
    [InlineData("fit eustocks.csv dem2gbp.csv", "fit reads one file")]
    [InlineData("fit eustocks.csv --colums DAX", "There is no option --colums")]
    [InlineData("fit eustocks.csv --columns DAX,NIKKEI", "'NIKKEI'. Choose from: DAX, SMI, CAC, FTSE")]
    [InlineData("fit eustocks.csv --columns DAX,dax", "DAX appears twice")]
    [InlineData("fit eustocks.csv --columns DAX,", "names with commas between them")]
    [InlineData("fit eustocks.csv --variance bek", "--variance is 'bek'; it must be one of constant, garch, vech")]
    [InlineData("fit eustocks.csv --method 1", "one of joint, two-step")]
    [InlineData("fit eustocks.csv --arch", "--arch")]
    [InlineData("fit eustocks.csv --arch 1 --arch 2", "--arch")]
    [InlineData("fit eustocks.csv --arch -1", "a whole number from 0 up")]
    [InlineData("fit eustocks.csv --arch 0", "not identified")]
    [InlineData("fit eustocks.csv --dcc-arch 0", "--dcc-garch is not identified")]
    [InlineData("fit eustocks.csv --threads 0", "a whole number from 1 up")]
    [InlineData("fit eustocks.csv --from 01/02/2020", "a date such as 2020-01-31")]
    [InlineData("fit eustocks.csv --from 2020-02-01", "has no dates")]
    [InlineData("fit eustocks.csv --terms 2", "--terms does not apply to dcc. Leave it out, or set --variance to bekk or dbekk")]
    [InlineData("fit dem2gbp.csv --dcc-arch 1", "--dcc-arch does not apply to garch")]
    [InlineData("fit dem2gbp.csv --variance constant --garch 1", "--garch does not apply to constant")]
    [InlineData("fit dem2gbp.csv --variance constant --unconstrained", "--unconstrained does not apply to constant")]
    [InlineData("fit dem2gbp.csv --variance dcc", "at least two series")]
    [InlineData("fit dem2gbp.csv --returns log", "returns need positive prices")]
    [InlineData("fit dem2gbp.csv --series dem2gbp.csv", "is an input")]
    [InlineData("fit dem2gbp.csv --series -", "cannot write to standard output")]
    [InlineData("fit dem2gbp.csv --series --json", "--series")]
    [InlineData("fit - --series absent/out.csv", "its directory does not exist")]
    [InlineData("fit -", "standard input is empty")]
    public void A_bad_command_line_is_refused_with_its_cause(string line, string cause) => Run.Of(line).AssertRefused(cause);

    [Fact]
    public void A_constant_series_is_named() =>
        Run.Of("fit -", Table("A,peg", 300, t => [Noise(t, 0), 7.8])).AssertRefused("peg is constant");

    [Fact]
    public void Collinear_series_are_named() =>
        Run.Of("fit - --variance bekk", Table("A,B,twin", 300, t => [Noise(t, 0), Noise(t, 1), 2 * Noise(t, 0)]))
            .AssertRefused("A and twin are collinear");

    [Fact]
    public void Too_few_rows_are_counted() =>
        Run.Of("fit - --variance vech", Table("A,B", 8, t => [Noise(t, 0), Noise(t, 1)])).AssertRefused("have 8", "are needed");

    [Fact]
    public void Too_many_parameters_point_to_dcc()
    {
        var series = Enumerable.Range(0, 30);
        string table = Table(string.Join(',', series.Select(i => $"s{i}")), 100, t => [.. series.Select(i => Noise(t, i))]);

        // m + 2m² for m = 30 · 31 / 2.
        Run.Of("fit - --variance vech --mean zero", table).AssertRefused("432915 parameters", "dcc");
    }

    private static double Noise(int t, int series) => Math.Sin((t + 1.0) * (t + 1) * (series + 1));

    private static string Table(string header, int rows, Func<int, double[]> row) => string.Join('\n',
        Enumerable.Range(0, rows).Select(t => string.Join(',', row(t).Select(x => FormattableString.Invariant($"{x}"))))
            .Prepend(header));
}
