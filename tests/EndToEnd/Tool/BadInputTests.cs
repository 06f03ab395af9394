namespace Mgarch.EndToEnd;

public class BadInputTests
{
    [Theory]
    [InlineData("fti eustocks.csv", "'fti' is not a command. Choose from: fit")]
    [InlineData("fit", "Name a CSV file")]
    [InlineData("fit @absent.csv", "There is no file '@absent.csv'")]
    [InlineData("fit eustocks.csv dem2gbp.csv", "has no dates, so it cannot be joined")]
    [InlineData("fit eustocks.csv --columns DAX SMI", "a list of columns without spaces")]
    [InlineData("fit eustocks.csv -", "Standard input cannot be joined")]
    [InlineData("fit lutkepohl-e1.csv --to 1978Q5", "2020Q1")]
    [InlineData("fit dem2gbp.csv --box-cox best", "a number or auto")]
    [InlineData("fit dem2gbp.csv --box-cox 0.5", "Box-Cox needs positive values")]
    [InlineData("fit dem2gbp.csv --test-lags 0", "a whole number from 1 up")]
    [InlineData("fit dem2gbp.csv --save dem2gbp.csv", "is an input")]
    [InlineData("fit dem2gbp.csv --save out --series ./out", "name the same file")]
    [InlineData("fit dem2gbp.csv --iterate", "Only gls is iterated")]
    [InlineData("fit eustocks.csv --lags 2", "--lags does not apply to the constant mean. Leave it out, or set --mean to arma, var,")]
    [InlineData("fit eustocks.csv --mean var --ma 1", "--ma does not apply to the var mean")]
    [InlineData("fit eustocks.csv --mean var --weights uniform", "set --mean to star or gstar")]
    [InlineData("fit eustocks.csv --mean zero --no-intercept", "--no-intercept does not apply")]
    [InlineData("fit eustocks.csv --regressors oil", "no series named 'oil'")]
    [InlineData("fit eustocks.csv --mean gstar --lags 0", "must be from 1")]
    [InlineData("fit eustocks.csv --mean gstar --lags 2 --spatial-lags 1", "one spatial order for each time lag")]
    [InlineData("fit eustocks.csv --mean gstar --spatial-lags 1,x", "whole numbers from 0 up")]
    [InlineData("fit eustocks.csv --mean gstar --spatial-lags 0 --weights uniform", "every spatial lag is 0")]
    [InlineData("fit eustocks.csv --mean gstar --weights nearest", "Add --locations")]
    [InlineData("fit eustocks.csv --mean gstar --weights unifrom", "Name a file, or uniform, nearest")]
    [InlineData("fit eustocks.csv --mean gstar --weights uniform --locations irish-wind-stations.csv", "--locations does not apply")]
    [InlineData("fit eustocks.csv --mean gstar --locations irish-wind-stations.csv", "do not include the series DAX")]
    [InlineData("fit eustocks.csv --start gstar-arch.json --variance dcc", "--variance does not apply with --start")]
    [InlineData("fit eustocks.csv --start gstar-arch.json --save gstar-arch.json", "is an input")]
    [InlineData("forecast", "Name a model file")]
    [InlineData("forecast --horizn 2", "There is no option --horizn")]
    [InlineData("forecast absent.json", "There is no model file")]
    [InlineData("forecast eustocks.csv", "a model file is JSON")]
    [InlineData("forecast gstar-arch.json", "no past to forecast from")]
    [InlineData("forecast gstar-arch.json eustocks.csv", "no series named 'north'")]
    [InlineData("forecast gstar-arch.json eustocks.csv --columns DAX", "DAX is not in the model")]
    [InlineData("forecast gstar-arch.json --level 95", "between 0 and 1")]
    [InlineData("forecast gstar-arch.json --restart", "--restart does not apply without data")]
    [InlineData("forecast gstar-arch.json --returns log", "--returns does not apply without data")]
    [InlineData("simulate gstar-arch.json --future eustocks.csv", "--future does not apply to a model without regressors")]
    [InlineData("simulate gstar-arch.json --rows 0", "a whole number from 1 up")]
    [InlineData("simulate gstar-arch.json --seed 1.5", "a whole number")]
    [InlineData("simulate gstar-arch.json eustocks.csv", "eustocks.csv")]
    [InlineData("fit eustocks.csv --colums DAX", "There is no option --colums")]
    [InlineData("fit eustocks.csv --columns DAX,NIKKEI", "'NIKKEI'. Choose from: DAX, SMI, CAC, FTSE")]
    [InlineData("fit eustocks.csv --columns DAX,dax", "DAX appears twice")]
    [InlineData("fit eustocks.csv --columns DAX,", "names with commas between them")]
    [InlineData("fit eustocks.csv --variance bek", "--variance is 'bek'; it must be one of constant, garch, gjr")]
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
