namespace Mgarch.EndToEnd;

public class HelpTests
{
    [Theory]
    [InlineData("", "fit")]
    [InlineData("--help", "fit")]
    [InlineData("fit --help", "fit")]
    [InlineData("fit eustocks.csv --variance what -h", "fit")]
    [InlineData("forecast --help", "forecast")]
    [InlineData("simulate --help", "simulate")]
    [InlineData("audit --help", "audit")]
    [InlineData("backtest --help", "backtest")]
    public void Help_has_the_usage_and_an_example(string line, string command)
    {
        var run = Run.Of(line);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"Usage:\s+mgarch ", run.Output);
        Assert.Matches($@"Examples:\s+mgarch {command} ", run.Output);
    }

    [Theory]
    [InlineData("analyze", "--fix --in-mean --variance-regressors", "--regressors")]
    [InlineData("forecast", "--dummy --untransformed", "--returns")]
    [InlineData("audit", "--dummy --untransformed", "--returns")]
    public void Help_offers_no_option_that_the_command_always_refuses(string command, string refused, string taken)
    {
        string help = Run.Of($"{command} --help").Output;

        Assert.Contains($"  {taken} ", help);
        Assert.All(refused.Split(' '), option => Assert.DoesNotContain(option, help));
        Assert.All(refused.Split(' '), option => Assert.Contains($"  {option} ", Run.Of("fit --help").Output));
    }
}
