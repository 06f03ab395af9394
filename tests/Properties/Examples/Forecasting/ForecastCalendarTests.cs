using static Mgarch.Properties.ForecastCase;

namespace Mgarch.Properties.Examples;

/// <summary>The dates of forecasts. The 1st of July 2024 is a Monday.</summary>
public sealed class ForecastCalendarTests
{
    private const string SundayToThursday = "Sun Mon Tue Wed Thu", Weekdays = "Mon Tue Wed Thu Fri";

    private static readonly FittedModel Blank = new(["y"], new ZeroMean(1), new ConstantCovariance(Expect.One(1)));

    [Fact]
    public void Any_week_is_learnt_despite_holidays_and_survives_a_file_and_new_rows()
    {
        string[] names = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
        for (int pattern = 1; pattern < 1 << 7; pattern++)
        {
            string[] days = [.. names.Where((_, k) => (pattern >> k & 1) == 1)];
            if (days.Length == 1)
                continue;
            string week = string.Join(' ', days);

            // One day of the week is a holiday throughout the rows that a model keeps.
            var holidays = Days(days[pattern % days.Length], "2024-06-03", "2024-06-30");
            DateTime[] past = [.. Days(week, "2024-01-01", "2024-06-30").Except(holidays)];
            FittedModel saved = Model.Parse(Blank.Run(On(past[..^2])).ToJson());
            FittedModel model = Model.Parse(saved.Continue(On(past[^2..])).ToJson());

            DateTime[] expected = [.. Days(week, "2024-06-01", "2024-08-31").Where(date => date > past[^1]).Take(9)];
            Assert.Equal(expected, model.Forecast(9).Steps.Select(step => step.Date.Value));
            Assert.Equal(expected, model.Simulate(9, seed: 1).Dates);
        }
    }

    [Theory]
    [InlineData(Weekdays, "2024-06-17 2024-06-24")]
    [InlineData(SundayToThursday, "2024-06-18 2024-06-25")]
    [InlineData("Sat Sun Mon Tue Wed", "2024-06-17 2024-06-24")]
    [InlineData("Mon Tue Wed Thu Fri Sat", "2024-06-19 2024-06-26")]
    [InlineData("Sat Sun Mon Tue Wed Thu", "2024-06-25")]
    [InlineData("Sun Mon Tue Wed Thu Fri", "2024-06-25")]
    [InlineData("Sun Mon Tue Wed Thu Fri Sat", "2024-06-25")]
    [InlineData("Mon Wed Fri", "2024-06-19")]
    public void A_file_without_a_week_takes_it_from_its_few_rows(string week, string holidays)
    {
        DateTime[] past = [.. Days(week, "2024-05-01", "2024-06-30").Except(Dates(holidays)).TakeLast(12)];
        string file = Blank.Run(On(past)).ToJson();

        Assert.DoesNotContain("week", file);
        Assert.Equal(
            Days(week, "2024-07-01", "2024-07-31")[..8],
            Model.Parse(file).Forecast(8).Steps.Select(step => step.Date.Value));
    }

    [Fact]
    public void A_rare_extra_session_is_no_part_of_the_week()
    {
        var past = Days(Weekdays, "2024-01-01", "2024-06-28").Append(Date("2024-06-22")).Order();
        FittedModel model = Blank.Run(On(past)).Continue(On(Days(Weekdays + "Sat", "2024-07-01", "2024-07-12")));

        Assert.Equal("2024-07-15", DatesOf(model.Forecast(1)));
    }

    [Fact]
    public void A_market_may_change_its_weekend()
    {
        var before = Days(SundayToThursday, "2021-01-01", "2023-12-28");
        var after = Days(Weekdays, "2024-01-01", "2024-06-27");

        Assert.Equal("2024-06-28 2024-07-01", DatesOf(Blank.Run(On([.. before, .. after])).Forecast(2)));
        FittedModel daily = after[..19].Aggregate(Blank.Run(On(before)), (model, date) => model.Continue(On([date])));
        Assert.Equal("2024-01-26 2024-01-29", DatesOf(daily.Forecast(2)));
        Assert.Equal(daily, Blank.Run(On(before)).Continue(On(after[..19])));
    }

    [Fact]
    public void A_market_may_give_up_a_day()
    {
        FittedModel model = Blank.Run(On(Days(Weekdays + "Sat", "2023-01-01", "2023-12-30")))
            .Continue(On(Days(Weekdays, "2024-01-01", "2024-06-28")));

        Assert.Equal("2024-07-01", DatesOf(model.Forecast(1)));
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(0.25)]
    public void A_fixed_gap_is_no_week(double days) => Assert.All([3, 12, 200], rows =>
    {
        DateTime[] dates = Arrays.Generate(rows + 8, t => Date("2024-01-01").AddDays(days * t));
        Assert.Equal(dates[rows..], Blank.Run(On(dates[..rows])).Forecast(8).Steps.Select(step => step.Date.Value));
    });

    [Fact]
    public void Gaps_are_counted_in_the_days_of_the_week()
    {
        FittedModel model = Blank.Run(On(Days(SundayToThursday, "2024-01-01", "2024-06-27")));

        Warns(model.Continue(On(Dates("2024-06-30"))).Warnings);
        Warns(model.Continue(On(Dates("2024-07-01"))).Warnings, "gap at 2024-06-30.");
        Warns(model.Continue(On(Dates("2024-07-11"))).Warnings, "gap at 2024-06-30.");
        Refused("Add the rows between", () => model.Continue(On(Dates("2024-07-14"))));
    }

    [Fact]
    public void There_are_no_dates_after_a_single_one_or_beyond_the_calendars_end()
    {
        Assert.Equal("none", DatesOf(Blank.Run(On(Dates("2024-01-01"))).Forecast(1)));
        Assert.Equal("none", DatesOf(Blank.Run(On(Days("Mon Tue", "9999-01-01", "9999-12-28"))).Forecast(1)));
    }

    [Fact]
    public void A_single_date_knows_of_no_gap()
    {
        FittedModel model = Blank.Run(On(Dates("2023-01-01"))).Continue(On(Dates("2024-01-01")));

        Assert.Equal("2025-01-01", DatesOf(model.Forecast(1)));
    }

    [Theory]
    [InlineData("\"week\": [\"Sun\", \"Mo\"], \"dates\": [\"2024-07-01\"]", "state.week[1]: expected one of Sun, Mon")]
    [InlineData("\"week\": [\"Sun\"]", "state.week: a week needs \"dates\"")]
    public void A_mistaken_week_is_named(string keys, string says) => Refused(says, () => Model.Parse(
        $$"""{ "format": 1, "series": ["y"], "mean": { "kind": "zero" }, "state": { "recent": [[1]], {{keys}} } }"""));
}
