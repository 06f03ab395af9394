using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>Which rows <c>Continue</c> takes, and what it says.</summary>
public sealed class ForecastContinueTests
{
    private static readonly FittedModel Blank = new(["y"], new ZeroMean(1), new Garch(0.1, [0.2], [0.7]));

    /// <summary>Row 29 is of Friday, the 9th of February.</summary>
    private static readonly Panel Dated = On(Days("Mon Tue Wed Thu Fri", "2024-01-01", "2024-03-29"));

    private static readonly Panel Undated = Dated with { Dates = [] };

    [Theory]
    [InlineData(29, 1)]
    [InlineData(28, 1)]
    [InlineData(18, 1)]
    [InlineData(20, 5)]
    [InlineData(0, 29)]
    [InlineData(0, 30)]
    public void Rows_that_were_seen_leave_the_model_where_it_was(int first, int count)
    {
        foreach (var (data, says) in new[] { (Dated, "nothing after 2024-02-09"), (Undated, "the model has seen") })
        {
            FittedModel model = Blank.Run(data.Slice(0, 30)), again = model.Continue(data.Slice(first, count));

            Assert.Equal(model, again);
            Warns(again.Warnings, says);
        }
    }

    [Theory]
    [InlineData(1, 0, -1)]
    [InlineData(1, -1, 0)]
    [InlineData(3, 0, -1)]
    [InlineData(1, -1, -3)]
    public void A_period_that_was_seen_is_not_seen_again_under_another_day(int months, int modelsDay, int datasDay)
    {
        // Day 0 is a period's first, and day −1 its last.
        Panel Periods(int day) => new(["y"], [ValueArray.Generate(20, k => Math.Sin(k))],
            ValueArray.Generate(20, k => Date("2020-01-01").AddMonths(months * (day < 0 ? k + 1 : k)).AddDays(day)));
        FittedModel model = Blank.Run(Periods(modelsDay).Slice(0, 16));

        FittedModel later = model.Continue(Periods(datasDay).Slice(10, 10));

        Assert.Equal(model.Continue(Periods(modelsDay)), later);
        Warns(later.Warnings, "date their periods by other days");
    }

    [Fact]
    public void A_week_that_was_seen_on_its_monday_is_not_seen_again_on_its_friday()
    {
        Panel mondays = On(Days("Mon", "2024-01-01", "2024-05-31"));
        FittedModel model = Blank.Run(mondays.Slice(0, 16));

        Assert.Equal(model.Continue(mondays), model.Continue(mondays with { Dates = mondays.Dates.Map(date => date.AddDays(4)) }));
    }

    [Fact]
    public void A_regressor_of_the_last_month_is_not_taken_for_that_of_the_next()
    {
        var months = ValueArray.Generate(14, k => Date("2020-01-01").AddMonths(k));
        var past = new Panel(["y", "x"], [ValueArray.Generate(14, k => k + Math.Sin(k)), ValueArray.Generate(14, k => 1.0 * k)], months);
        FittedModel model = new Model(Mean.Zero().WithRegressors("x"), Variance.Constant()).Fit(past).Model;
        var atMonthEnds = new Panel(["x"], [[13, 100]], Dates("2021-02-28 2021-03-31"));

        Assert.Equal(Means(model, 1, new(["x"], [[100]])), Means(model, 1, atMonthEnds));
    }

    [Fact]
    public void Dated_rows_older_than_any_that_the_model_keeps_leave_it_too()
    {
        FittedModel model = Blank.Run(Dated.Slice(0, 30));

        Assert.Equal(model, model.Continue(Dated.Slice(2, 5)));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(18, null)]
    [InlineData(19, "up to row 30,")]
    [InlineData(29, "up to row 30,")]
    [InlineData(30, "taken to follow its last")]
    public void An_overlap_is_skipped(int first, string withoutDates) => Assert.All([Dated, Undated], data =>
    {
        FittedModel model = Blank.Run(data.Slice(0, 30)), later = model.Continue(data.Slice(first, 33 - first));

        double variance = Next(model);
        foreach (double y in data["y"][30..33])
            variance = 0.1 + 0.2 * y * y + 0.7 * variance;
        Expect.Near(variance, Next(later));
        Warns(later.Warnings, data == Dated || withoutDates is null ? [] : [withoutDates]);
    });

    [Theory]
    [InlineData(0, false)]
    [InlineData(101.25, false)]
    [InlineData(-1012.25, false)]
    [InlineData(10123.25, true)]
    public void An_undated_value_of_few_digits_may_recur_by_chance(double last, bool recognised)
    {
        FittedModel later = Blank.Run(Y(1, 2, last)).Continue(Y(last, 5));

        Assert.Equal(recognised ? [1, 2, last, 5] : [1, 2, last, last, 5], later.Recent["y"].ToArray());
    }

    [Fact]
    public void Few_digits_suffice_for_all_the_recent_rows_or_for_the_base_of_returns()
    {
        Assert.Equal([1, 2, 4], Blank.Run(Y(1, 2)).Continue(Y(1, 2, 3, 1, 2, 4)).Recent["y"].ToArray());

        FittedModel later = Blank.Run(Y(40, 45, 50).LogReturns()).Continue(Y(50, 52).LogReturns());
        Assert.Equal([40, 45, 50, 52], later.Recent["y"].ToArray());
        Warns(later.Warnings);
    }

    [Fact]
    public void Every_series_must_agree_for_a_row_to_be_recognised()
    {
        FittedModel model = new FittedModel(["a", "b"], new ZeroMean(2)).Run(new(["a", "b"], [[1, 12.34], [2, 5.678]]));

        Assert.Equal(2, model.Continue(new(["a", "b"], [[12.34], [5.678]])).Recent.Rows);
        Assert.Equal(3, model.Continue(new(["a", "b"], [[12.34], [5.679]])).Recent.Rows);
    }

    [Theory]
    [InlineData("2024-01-01", 1000.002, true)]
    [InlineData("2024-01-01", 1000.0005, false)]
    [InlineData("2024-01-02", 1e-9, true)]
    [InlineData("2024-01-02", 0, false)]
    public void Every_row_that_the_model_holds_is_checked_to_six_digits(string date, double value, bool revised)
    {
        var data = new Panel(["a", "b"], [[1000, 0, 3], [7, 7, 7]], Dates("2024-01-01 2024-01-02 2024-01-03"));
        FittedModel model = new FittedModel(data.Names, new ZeroMean(2)).Run(data);
        var again = new Panel(data.Names, [[value, 3, 4], [7, 7, 7]], Dates($"{date} 2024-01-03 2024-01-04"));
        FittedModel later = model.Continue(again);

        Assert.Equal([1000, 0, 3, 4], later.Recent["a"].ToArray());
        Assert.Equal(revised, later.Warnings.Any(warning => warning.Contains($"{date} differ from those that the model saw, which")));
        Refused("2024-01-03 differ", () => model.Continue(new(data.Names, [[3.1, 4], [7, 7]], Dates("2024-01-03 2024-01-04"))));
    }

    [Fact]
    public void An_undated_row_that_may_be_the_last_one_again_is_named()
    {
        FittedModel model = new FittedModel(["y"], new ZeroMean(1)).Run(Panel.FromSeries([1520.5, 1530.03]));
        Warns(model.Continue(Panel.FromSeries([1530.03])).Warnings, "first row equals the model's last");
    }

    [Fact]
    public void Dates_that_are_passed_over_are_named()
    {
        FittedModel model = Blank.Run(Dated.Slice(0, 30)), skipping = model.Continue(Dated.Slice(32, 2));

        Warns(skipping.Warnings, "gap at 2024-02-12.");
        Warns(skipping.Continue(Dated.Slice(34, 1)).Warnings);
        Warns(skipping.Continue(Dated).Warnings, "passed 2024-02-12 (the first of 2) without a row");
        Warns(model.Continue(On(Dates("2024-02-12 2024-02-14 2024-02-16"))).Warnings, "2024-02-13 (the first of 2)");
    }

    [Fact]
    public void A_long_gap_is_refused_unless_the_data_hold_both_its_ends()
    {
        FittedModel model = Blank.Run(Dated.Slice(0, 30));

        Refused("the next row is of 2024-03-20", () => model.Continue(On(Dates("2024-02-08 2024-03-20"))));
        Warns(model.Continue(On(Dates("2024-02-09 2024-03-20"))).Warnings, "gap at 2024-02-12");
    }

    [Theory]
    [InlineData("2024-01-01 2024-02-01 2024-03-01", "2024-04-03", "2024-05-01")]
    [InlineData("2024-01-05 2024-01-12 2024-01-19", "2024-01-29", "2024-02-02")]
    public void A_holiday_may_move_a_weekly_or_monthly_row_but_not_remove_it(string past, string moved, string late)
    {
        FittedModel model = Blank.Run(On(Dates(past)));

        Warns(model.Continue(On(Dates(moved))).Warnings);
        Refused("Add the rows between", () => model.Continue(On(Dates(late))));
    }

    [Fact]
    public void Dates_that_are_dropped_are_owned_up_to()
    {
        FittedModel lost = Blank.Run(Dated.Slice(0, 40)).Continue(Undated);
        Warns(lost.Warnings, "drops its own");
        Assert.Equal("none", DatesOf(lost.Forecast(1)));
        Assert.Equal(lost, Model.Parse(lost.ToJson()));

        Warns(Blank.Run(Undated.Slice(0, 30)).Continue(Dated).Warnings, "the data's are dropped");
        Warns(Blank.Run(Dated).Continue(Undated).Warnings, "stays where it was");
        Warns(Blank.Run(Undated).Continue(Dated).Warnings, "stays where it was");
    }

    [Fact]
    public void Warnings_reach_the_forecasts_and_stay_out_of_equality_and_the_file()
    {
        FittedModel model = Blank.Continue(Dated), warned = model.Continue(Dated);

        Warns(model.Warnings);
        Warns(warned.Forecast(1).Warnings, "call Run");
        Warns(warned.ForecastRisk(Portfolio.Equal).Warnings, "call Run");
        Assert.Equal(Blank.Run(Dated), warned);
        Assert.Equal((model.GetHashCode(), model.ToJson()), (warned.GetHashCode(), warned.ToJson()));
        Warns(warned.Run(Dated).Warnings);
    }

    private static double Next(FittedModel model) => model.Forecast(1).Steps[0].ConditionalCovariance[0, 0];
}
