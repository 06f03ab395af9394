using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>The race of several ascents, and the threads that run it.</summary>
public sealed class EstimationSearchTests
{
    [Fact]
    public void A_search_groups_its_ascents_by_maximum_and_lists_those_within_five()
    {
        SearchResult found = Search.Run(Hills(98, 100, 94.9, 95.1, 99.995).Over(), [[11], [9], [21], [31], [41], [51], [19]]);

        Assert.Equal((true, 7), (found.Converged, found.Starts));
        AssertMaxima([(20, 0, 3), (10, 2, 2), (40, 4.9, 1)], [found.Best, .. found.Others]);
    }

    [Fact]
    public void The_highest_ends_gather_their_neighbours_first_and_five_below_is_too_low()
    {
        SearchResult found = Search.Run(Hills(100, 97.984, 97.992, 98, 95).Over(), [[10], [20], [30], [40], [50]]);
        AssertMaxima([(10, 0, 1), (40, 2, 2), (20, 2.016, 1)], [found.Best, .. found.Others]);
    }

    /// <summary>A slope ends at a wall, where its value is 0. The other start is a dip between two peaks of this height.</summary>
    [Theory]
    [InlineData(0.005, true)]
    [InlineData(-0.005, false)]
    public void A_maximum_just_above_an_unchecked_end_takes_its_place(double height, bool converged)
    {
        Toy toy = Toy.Of(
            x => x > 12 ? double.NegativeInfinity : x > 10 ? x - 12 : height - Math.Pow(x * x - 1, 2),
            x => x > 10 ? 1 : 4 * x * (1 - x * x), means: 1);
        SearchResult found = Search.Run(toy.Over(), [[11], [0]]);

        Assert.Equal((converged, 2), (found.Converged, found.Best.Starts));
        Assert.Equal(converged ? 1 : 12, Math.Abs(found.Best.Theta[0]), Numerical);
    }

    /// <summary>x³ − x⁴/4 is all but level near 0, where an ascent pauses, and has its maximum of 6.75 at 3.</summary>
    [Fact]
    public void An_ascent_that_paused_on_a_ledge_is_finished_and_may_win()
    {
        SearchResult near = Search.Run(Ledge(rival: 4.5).Over(), [[20], [0.002], [0.003]]);
        SearchResult far = Search.Run(Ledge(rival: 1).Over(), [[20], [0.002], [0.003]]);

        AssertMaxima([(3, 0, 2), (20, 2.25, 1)], [near.Best, .. near.Others]);
        AssertMaxima([(3, 0, 2)], [far.Best, .. far.Others]);
    }

    [Fact]
    public void A_rival_that_climbs_past_the_best_without_finding_a_maximum_does_not_displace_it()
    {
        // The second ascent pauses on a gentle slope, which steepens at 6 and meets a wall at 8, where its value is 4.
        static double Rise(double x) => Math.Max(0, x - 6);
        Toy toy = Toy.Of(x => x > 10 ? 1 - (x - 20) * (x - 20) : x > 8 ? double.NegativeInfinity : 1e-6 * x + Rise(x) * Rise(x),
            x => x > 10 ? 40 - 2 * x : 1e-6 + 2 * Rise(x));
        SearchResult found = Search.Run(toy.Over(), [[20], [1]]);

        Assert.Equal((true, 20, 0), (found.Converged, found.Best.Theta[0], found.Others.Count));
        Assert.Equal(3, found.Overshoot, 1e-3);
    }

    [Fact]
    public void A_saddle_is_left_for_the_maximum_that_it_leads_to_and_is_counted_there()
    {
        // Nothing nudges a mean's coordinate, so the second ascent stays at the minimum between two equal peaks.
        Toy toy = Toy.Of(x => 2 * x * x - Math.Pow(x, 4), x => 4 * x - 4 * x * x * x, means: 1);
        SearchResult found = Search.Run(toy.Over(), [[0.9], [0]]);

        Assert.Equal(2, found.Best.Starts);
        Assert.Empty(found.Others);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(-1, false)]
    public void An_end_that_is_no_maximum_is_never_listed_and_as_the_best_has_not_converged(double rival, bool converged)
    {
        // A slope up to a wall at 2, where the value is 0, and a hill at 20.
        Toy toy = Toy.Of(x => x > 10 ? rival - (x - 20) * (x - 20) : x > 2 ? double.NegativeInfinity : x - 2, x => x > 10 ? 40 - 2 * x : 1);
        SearchResult found = Search.Run(toy.Over(), [[1], [21]]);

        Assert.Equal((converged, converged ? 0 : 1), (found.Converged, found.Others.Count));
    }

    [Fact]
    public void Further_starts_are_drawn_in_eights_from_the_best_so_far_and_progress_runs_through_them()
    {
        List<double> given = [];
        var progress = new Recorder();
        SearchResult found = Search.Run(Hills(98, 100).Over() with { Runner = new(1, progress) }, [[11]], more: 10, best =>
        {
            given.Add(Math.Round(best[0]));
            return [21];
        });

        Assert.Equal([10, 10, 10, 10, 10, 10, 10, 10, 20, 20], given);
        Assert.Equal((11, 10), (found.Starts, found.Best.Starts));
        Assert.Equal([0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 10, 11], progress.Reports.Take(14).Select(report => report.Completed));
        Assert.All(progress.Reports.Take(14), report => Assert.Equal(("toy", 11), (report.Stage, report.Total)));
    }

    /// <summary>The slope gains 5 in a lap of ten steps. From −95, twenty more laps would come within 5 of a leader at 10.</summary>
    [Theory]
    [InlineData(10, false)]
    [InlineData(11, true)]
    public void An_ascent_that_would_need_more_than_twenty_laps_to_come_close_is_dropped(double leader, bool dropped)
    {
        Toy toy = SlopeBeside(leader, idle: 5);
        Search.Run(toy.Over(6), [[60, 1, 1, 1, 1, 1]], more: 1, _ => [-100, 1, 1, 1, 1, 1]);

        Assert.Equal(dropped, toy.Trials.Where(x => x[0] < 0).Max(x => x[0]) == -95);
    }

    /// <summary>A lap is three steps and gains 1.5. From −98.5, three more would come within 55 of a leader at −39.</summary>
    [Theory]
    [InlineData(-39, false)]
    [InlineData(-38, true)]
    public void With_few_parameters_an_ascent_that_stays_far_behind_is_dropped_sooner(double leader, bool dropped)
    {
        Toy toy = SlopeBeside(leader, idle: 0);
        Search.Run(toy.Over(), [[60], [-100]]);

        Assert.Equal(dropped, toy.Trials.Where(x => x[0] < 0).Max(x => x[0]) == -98.5);
    }

    /// <summary>The known maximum is ℓ = 0 at x = 1. On −c (x − 1)²/2 the gradient is 2ℓ/(x − 1).</summary>
    [Theory]
    [InlineData(1.05, -1, -40, true)]
    [InlineData(0.95, -1, 40, true)]
    [InlineData(1.05, -1, 40, false)]
    [InlineData(1.05, -1, 0, false)]
    [InlineData(1.05, -1, -52, false)]
    [InlineData(1.05, -3, -120, false)]
    [InlineData(1.2, -1, -10, false)]
    [InlineData(1.05, 1, 40, false)]
    public void An_ascent_joins_a_known_maximum_only_on_its_last_quadratic_slope(double x, double value, double slope, bool joins)
    {
        Toy toy = Toy.Parabola(1);
        Point point = new([x], value, [slope]), top = new([1], 0, [0]);

        Assert.Equal(joins, AbandonRule.For(toy.Over()).Joins(point, top));
        Assert.False(AbandonRule.For(toy.Over(6)).Joins(point, top));
    }

    [Fact]
    public void A_start_that_joins_the_first_ascent_counts_for_its_maximum_and_climbs_no_further()
    {
        Toy toy = Toy.Parabola(3);
        SearchResult found = Search.Run(toy.Over(), [[2], [3.05]]);

        Assert.Equal([0, 1], found.Best.Origins);
        // Its first step is half the gradient, and is its last.
        Assert.Equal([3.05, 3.025], toy.Trials.Select(x => x[0]).Where(x => x > 3.001));
    }

    [Fact]
    public void An_ascent_takes_a_limited_number_of_steps_and_its_first_suits_the_dates()
    {
        // 220 steps in the race, again in each of two finishes, and then Newton's 1320.
        Toy slope = Toy.Of(x => x, _ => 1);
        Near(1 + 0.5 * (3 * 220 + 1320), Search.Run(slope.Over(), [[1]]).Best.Theta[0]);
        Near(1 + 0.5 * (3 * 240 + 1440), Search.Run(new Toy(x => (x[0], [1, 0])).Over(2), [[1, 1]]).Best.Theta[0]);

        Toy hill = Toy.Of(x => -x * x, x => -2 * x, dates: 10);
        Search.Run(hill.Over(), [[1]]);
        Near(0.9, hill.Trials[1][0]);
    }

    [Fact]
    public void A_start_on_a_fold_is_nudged_either_way_unless_it_is_a_means()
    {
        Toy toy = new(x => (-Simd.Dot(x, x), [.. x.Select(value => -2 * value)]), means: 1);
        Search.Run(toy.Over(24), [[0, 0.0009, .. new double[20], 0.001, -0.3]]);

        Assert.Equal<double>([0, 0.001, -0.3], [toy.Trials[0][0], .. toy.Trials[0][^2..]]);
        Assert.All(toy.Trials[0][1..^2], x => Assert.InRange(Math.Abs(x), 0.01, 0.02));
        Assert.Equal(2, toy.Trials[0][1..^2].DistinctBy(Math.Sign).Count());
    }

    [Fact]
    public void A_nudge_never_costs_a_start_its_height()
    {
        // A needle at 0, which any nudge falls off, and a lower hill at 1.
        Toy toy = Toy.Of(x => Math.Abs(x) < 0.005 ? 3 - x * x : -(x - 1) * (x - 1), x => Math.Abs(x) < 0.005 ? -2 * x : 2 - 2 * x);
        Assert.Equal([0], Search.Run(toy.Over(), [[0]]).Best.Theta);

        // Where the hill is the higher, only the nudge finds it.
        Toy level = Toy.Of(x => Math.Abs(x) < 0.005 ? 0 : 1 - Math.Pow(Math.Abs(x) - 1, 2),
            x => Math.Abs(x) < 0.005 ? 0 : 2 * (Math.Sign(x) - x));
        Assert.Equal(1, Math.Abs(Search.Run(level.Over(), [[0]]).Best.Theta[0]), Numerical);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_runner_keeps_the_order_reports_each_piece_and_passes_on_a_failure(int threads)
    {
        var progress = new Recorder();
        var runner = new Runner(threads, progress);

        Assert.Equal([0, 1, 4, 9], runner.Map("squares", 4, k => k * k));
        Assert.Equal(Enumerable.Range(0, 5).Select(k => new FitProgress("squares", k, 4)), progress.Reports.OrderBy(r => r.Completed));
        Assert.Equal(new Runner(1), runner.Inner);
        Assert.Throws<FormatException>(() => runner.Map<int>("", 4, _ => throw new FormatException()));
        Assert.Throws<OperationCanceledException>(() => new Runner(threads, null, new(canceled: true)).Map("", 4, k => k));
        Assert.Null(new Runner(threads).Part(1, 2).Progress);
    }

    /// <summary>Parabolas of these heights at 10, 20, …</summary>
    private static Toy Hills(params double[] heights) => Toy.Of(
        x => heights[(int)Math.Round(x / 10) - 1] - Math.Pow(Math.IEEERemainder(x, 10), 2), x => -2 * Math.IEEERemainder(x, 10));

    /// <summary>A slope of 1 that ends at −20, and a peak at 60. Any further parameters have no effect.</summary>
    private static Toy SlopeBeside(double leader, int idle) => new(x => x[0] > 50
        ? (leader - (x[0] - 60) * (x[0] - 60), [120 - 2 * x[0], .. new double[idle]])
        : (x[0] > -20 ? double.NegativeInfinity : x[0], [1, .. new double[idle]]));

    private static Toy Ledge(double rival) => Toy.Of(
        x => x > 10 ? rival - (x - 20) * (x - 20) : x * x * x - x * x * x * x / 4, x => x > 10 ? 40 - 2 * x : 3 * x * x - x * x * x);

    private static void AssertMaxima((double At, double Shortfall, int Starts)[] expected, Maximum[] found)
    {
        Assert.Equal(expected.Select(each => each.Starts), found.Select(each => each.Starts));
        Assert.All(expected.Zip(found), pair =>
        {
            Assert.Equal(pair.First.At, pair.Second.Theta[0], Numerical);
            Assert.Equal(pair.First.Shortfall, pair.Second.Shortfall, Close.Maximum);
        });
    }
}

/// <summary>Keeps every report of progress.</summary>
internal sealed class Recorder : IProgress<FitProgress>
{
    public System.Collections.Concurrent.ConcurrentQueue<FitProgress> Reports { get; } = [];

    public void Report(FitProgress value) => Reports.Enqueue(value);
}
