using System.Globalization;

namespace Mgarch.Properties;

/// <summary>Small data and assertions for the tests of forecasts and risk.</summary>
internal static class ForecastCase
{
    public static DateTime Date(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);

    public static DateTime[] Dates(string text) => [.. text.Split(' ').Select(Date)];

    /// <summary>The dates from one to another that fall on these days, such as "Mon Wed Fri".</summary>
    public static DateTime[] Days(string week, string from, string to) =>
    [
        .. Enumerable.Range(0, (Date(to) - Date(from)).Days + 1).Select(k => Date(from).AddDays(k))
            .Where(date => week.Contains(date.DayOfWeek.ToString()[..3], StringComparison.Ordinal)),
    ];

    /// <summary>
    /// A series y whose value depends on the date alone, so that two samples agree where they overlap.
    /// </summary>
    public static Panel On(IEnumerable<DateTime> dates) =>
        new(["y"], [[.. dates.Select(date => Math.Sin(date.DayOfYear))]], [.. dates]);

    public static Panel Y(params double[] values) => Panel.FromSeries(values);

    public static Distribution Errors(bool fatTails) => fatTails ? new StudentT(5) : Distribution.Normal;

    /// <summary>The upper 5% point of those errors, in standard deviations, from mpmath.</summary>
    public static double Upper5(bool fatTails) => fatTails ? 1.56084975834423 : 1.64485362695147;

    /// <summary>The first series' point forecasts.</summary>
    public static IEnumerable<double> Means(FittedModel model, int horizon, Panel regressors = null) =>
        model.Forecast(horizon, regressors: regressors).Steps.Select(step => step.Mean[0]);

    public static string DatesOf(Forecast forecast) =>
        string.Join(' ', forecast.Steps.Select(step => step.Date is { } date ? Panel.Iso(date) : "none"));

    public static void Refused(string says, Func<object> act) =>
        Assert.Contains(says, Assert.Throws<MgarchException>(act).Message);

    /// <summary>There are these warnings, in this order, and no others.</summary>
    public static void Warns(ValueArray<string> warnings, params string[] says)
    {
        Assert.True(warnings.Count == says.Length, $"The warnings are {warnings}");
        Assert.All(says, (words, k) => Assert.Contains(words, warnings[k]));
    }
}
