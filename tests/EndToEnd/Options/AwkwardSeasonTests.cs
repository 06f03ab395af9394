using static System.FormattableString;

namespace Mgarch.EndToEnd;

/// <summary>Seasons and studies on made-up data with gaps, breaks, trends and trading hours.</summary>
public sealed class AwkwardSeasonTests : IDisposable
{
    private const string Quick = " --variance constant --distribution normal --horizon 2";

    private static readonly DateTime[] Months = [.. Enumerable.Range(0, 300).Select(t => new DateTime(1995, 1, 1).AddMonths(t))];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--seasonal-difference 12")]
    [InlineData("--mean arma --seasonal-lags 12")]
    public void A_missing_date_under_a_seasonal_lag_is_named(string options)
    {
        Assert.DoesNotContain("gap", Run.Of($"fit - --variance constant {options}", Csv(Months, Wave)).Error);
        var gapped = Run.Of($"fit - --variance constant {options}", Csv([.. Months.Where((_, t) => t != 290)], Wave));
        Assert.Contains("1 gap, the last at 2019-03-01", gapped.Error);
    }

    [Theory]
    [InlineData("--harmonics 1 --period 5", "5 rows are not 5 days")]
    [InlineData("--harmonics 1 --period 252", "Give --period a unit")]
    [InlineData("--harmonics 3 --period 7d", "at most 2 pairs")]
    public void A_week_without_weekends_has_five_rows(string options, string words)
    {
        var days = Enumerable.Range(0, 400).Select(t => new DateTime(2020, 1, 1).AddDays(t)).Where(day => (int)day.DayOfWeek % 6 != 0);
        Run.Of($"fit - {options}", Csv([.. days], _ => 0)).AssertRefused(words);
    }

    [Fact]
    public void A_day_of_trading_hours_has_as_many_rows_as_hours()
    {
        DateTime[] hours = [.. Enumerable.Range(0, 600).Select(t => new DateTime(2020, 1, 1, 8, 0, 0).AddDays(t / 10).AddHours(t % 10))];
        string data = Csv(hours, t => t % 10 == 0 ? 5 : 0);

        Assert.Contains("so the mean has the lag 10.", Decisions("", data));
        Assert.Contains("round the clock", Run.Of("fit - --harmonics 1 --period 24h --variance constant", data).Error);
    }

    [Fact]
    public void A_wave_is_not_taken_for_a_changing_variance() =>
        Assert.Contains("so the data are not transformed", Decisions("", Csv(Months, t => 50 + 5 * Wave(t))));

    [Fact]
    public void A_given_seasonal_lag_does_not_stop_the_search_for_harmonics() =>
        Assert.Contains("seasonal lag 12 and regressors (sin1, cos1)", Decisions("--seasonal-lags 12", Csv(Months, Wave)));

    [Fact]
    public void A_break_that_has_a_dummy_is_no_unit_root() => Assert.Contains(
        "So the data are not differenced", Decisions("--dummy d=2010-01.. --regressors d", Csv(Months, t => t >= 180 ? 8 : 0)));

    [Fact]
    public void A_linear_trend_is_named() =>
        Assert.Contains("stationary about a linear trend", Decisions("", Csv(Months, t => 0.1 * t - 5)));

    [Fact]
    public void A_study_reads_the_future_of_a_lagged_regressor_from_its_source()
    {
        string future = scratch.Write("future.csv", "BEL\n10\n12\n");
        var run = Run.Of(
            "analyze irish-wind.csv --to 1961-06 --columns VAL --regressors BEL(-1) --json --future {}" + Quick, paths: [future]);
        Assert.Equal(2, run.At("forecast/steps").GetArrayLength());
    }

    private static double Wave(int t) => 4 * Math.Sin(2 * Math.PI * t / 12);

    private static string Decisions(string options, string data) => string.Join(' ',
        Run.Of($"analyze - {options}".TrimEnd() + Quick, data).Output.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The signal plus standard normal noise.</summary>
    private static string Csv(DateTime[] dates, Func<int, double> signal)
    {
        var noise = new FittedModel(["y"], new Core.ZeroMean(1), new Core.Garch(1, [], [])).Simulate(dates.Length, seed: 3)["y"];
        return "date,y\n" + string.Concat(dates.Select((date, t) => Invariant($"{date:yyyy-MM-dd HH:mm},{signal(t) + noise[t]}\n")));
    }
}
