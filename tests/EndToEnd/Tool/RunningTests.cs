using Mgarch.Cli;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

/// <summary>What long work tells of itself, how it is stopped, and what a refusal says.</summary>
public sealed class RunningTests
{
    private static readonly Panel Returns = Table.Read(Run.Sample("eustocks.csv")).Select("DAX", "FTSE").LogReturns().InPercent();

    [Fact]
    public void The_time_left_follows_the_rate_of_the_present_stage()
    {
        var estimate = new TimeLeft();
        string At(double seconds, string stage, int done, int total) =>
            estimate.After(new(stage, done, total), TimeSpan.FromSeconds(seconds));

        Assert.Equal("", At(0, "starting", 0, 1));
        Assert.Equal("0% (0/40)", At(1, "windows", 0, 40));
        Assert.Equal("25% (10/40), about 30 s left", At(11, "windows", 10, 40));
        Assert.Equal("25% (10/40), about 28 s left", At(13, "windows", 10, 40));
        Assert.Equal("5% (50/1000)", At(14, "bootstrap", 50, 1000));
        Assert.Equal("10% (100/1000), about 3 min left", At(24, "bootstrap", 100, 1000));
        Assert.Equal("0% (0/1000)", At(25, "bootstrap", 0, 1000));
    }

    [Fact]
    public void No_stage_is_reported_that_has_nothing_to_do()
    {
        var reports = new Reports();

        new Model(Mean.Var(), Variance.DiagonalBekk()).Fit(Returns, new() { Threads = 1 }, reports);

        Assert.NotEmpty(reports);
        Assert.All(reports, report => Assert.InRange(report.Total, Math.Max(report.Completed, 1), int.MaxValue));
    }

    [Theory]
    [InlineData("forecast")]
    [InlineData("risk")]
    [InlineData("paths")]
    [InlineData("simulation")]
    public void Whatever_looks_ahead_can_be_cancelled_midway(string kind)
    {
        FittedModel model = new Model(Mean.Var(), Variance.Dcc()).Fit(Returns).Model;
        using var source = new CancellationTokenSource();
        var reports = new Reports { CancelsAtThird = source };

        Assert.Throws<OperationCanceledException>(() => kind switch
        {
            "forecast" => model.Forecast(100, 0.95, null, reports, source.Token),
            "risk" => model.ForecastRisk(Portfolio.Equal, 100, 0.95, null, reports, source.Token),
            "paths" => model.ForecastBySimulation(100, 0.95, null, null, null, null, reports, source.Token),
            _ => (object)model.Simulate(100, 1, null, reports, source.Token),
        });
        Assert.Equal((3, 100), (reports[^1].Completed, reports[^1].Total));
    }

    [Theory]
    [InlineData("--in-mean variance", "reads the variances")]
    [InlineData("--distribution skew-t", "errors do not give")]
    [InlineData("--variance bekk", "and not for BEKK")]
    public void The_refusal_of_a_composite_likelihood_names_its_cause(string option, string cause) =>
        Run.Of($"fit eustocks.csv --returns log --method composite {option}").AssertRefused(cause);

    [Fact]
    public void The_json_of_track_has_the_notes_on_the_data()
    {
        var run =
            Run.Of("track - --columns DAX,FTSE --returns log --fixed --json", "A title\n" + File.ReadAllText(Run.Sample("eustocks.csv")));

        Assert.Contains("left out 1 line above", run.At("notes/0").GetString());
    }

    private sealed class Reports : List<FitProgress>, IProgress<FitProgress>
    {
        public CancellationTokenSource CancelsAtThird { get; init; }

        public void Report(FitProgress value)
        {
            Add(value);
            if (value.Completed == 3)
                CancelsAtThird?.Cancel();
        }
    }
}
