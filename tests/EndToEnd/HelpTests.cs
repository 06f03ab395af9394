namespace Mgarch.EndToEnd;

public class HelpTests
{
    [Theory]
    [InlineData("")]
    [InlineData("--help")]
    [InlineData("fit --help")]
    [InlineData("fit eustocks.csv --variance what -h")]
    public void Help_has_the_usage_and_an_example(string line)
    {
        var run = Run.Of(line);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(@"Usage:\s+mgarch ", run.Output);
        Assert.Matches(@"Examples:\s+mgarch fit ", run.Output);
    }
}
