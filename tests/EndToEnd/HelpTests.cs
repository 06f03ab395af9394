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
}
