using static Mgarch.Report.Tables;
using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>Forecasts as fans and tables: those past the end of the data, and those of the holdout.</summary>
internal static class ForecastSection
{
    private const int MostSideBySide = 3, MostSteps = 24;

    /// <summary>A forecast's cost grows with the square of its steps, so a long one is not repeated for narrower bands.</summary>
    private const int MostFanned = 100;

    public static Html Of(Subject subject, Forecast forecast)
    {
        var bands = Bands(forecast, () => subject.Study is { Holdout: not null } study
            ? study.Fit.Model.Continue(study.Data)
            : subject.Fit.Model);
        string caption = $"The grey line is the end of the data, and the blue one the forecast. {Key(bands)}";
        Html table = subject.Names.Count <= MostSideBySide ? ByStep(forecast) : BySeries(forecast);
        return $"{Fans(subject, "Forecasts", caption, bands, subject.Outcomes.Rows)}{table}";
    }

    public static Html Of(Subject subject, Holdout holdout)
    {
        var bands = Bands(holdout.Forecast, () => subject.Fit.Model);
        string caption = $"The blue line is the forecast from the end of the fitted rows, and the orange one what happened. {Key(bands)}";
        string[] scores = ["RMSE", "MAE", "Coverage"], kinds = ["one step", "whole path"];
        Html table = Tables.Of(
            $"""
            <b>Scores on the {Words.Count(holdout.Outcomes.Rows, "row")} held out.</b> One step forecasts each row from the one before, with the
            same parameters; the whole path is the forecast that is drawn. Coverage should be near {Words.Percent(holdout.Forecast.Level)}.
            """,
            [$"Series", .. from kind in kinds from score in scores select (Html)$"{score}<br><small>{kind}</small>"],
            holdout.OneStepScores.Zip(holdout.Scores, (step, path) => (Html[])[Html.Text(step.Name), .. Scores(step), .. Scores(path)]));
        Html oneStep = Naive("One step", holdout.OneStepScores, each => each.OneStepRmse);
        Html naive = $"{oneStep}{Naive("The whole path", holdout.Scores, each => each.Rmse)}";
        return $"{Fans(subject, "Forecasts of the holdout", caption, bands, subject.Outcomes.Rows - holdout.Outcomes.Rows)}{table}{naive}";

        Html Naive(string kind, ValueArray<ForecastScore> own, Func<Benchmark, ValueArray<double>> rmse) => Tables.Of(
            $"<b>{kind}: the RMSE beside that of naive forecasts.</b> Each series' lowest is in bold.",
            Cells(["Series", "Model", .. holdout.Benchmarks.Map(each => Words.Capital(each.Name))]),
            own.Select((score, i) =>
                Lowest([score.Rmse, .. holdout.Benchmarks.Map(each => rmse(each)[i])]).Prepend(Html.Text(score.Name))));

        static IEnumerable<Html> Lowest(double[] values) => values.Select(value => Strong(value == values.Min(), Html.Figure(value)));

        static Html[] Scores(ForecastScore score) =>
            [Html.Figure(score.Rmse), Html.Figure(score.Mae), Html.Text(Fixed(score.Coverage, "0.0%"))];
    }

    /// <summary>The forecast, and then the same at narrower levels where its model can repeat it.</summary>
    private static Forecast[] Bands(Forecast forecast, Func<FittedModel> origin)
    {
        if (forecast.Steps.Count > MostFanned)
            return [forecast];
        try
        {
            var model = origin();
            double[] levels = [0.8, 0.5];
            return
            [
                forecast,
                .. levels.Where(level => level < forecast.Level).Select(level => model.Forecast(forecast.Steps.Count, level))
                    .Where(inner => inner.Steps[^1].Mean.Zip(forecast.Steps[^1].Mean).All(Agree)),
            ];
        }
        catch (MgarchException)
        {
            // The future values of regressors are not kept with a forecast.
            return [forecast];
        }

        static bool Agree((double A, double B) pair) => Math.Abs(pair.A - pair.B) <= 1e-8 * Math.Abs(pair.B);
    }

    private static string Key(Forecast[] bands) =>
        (bands.Length == 1 ? $"The band is the {Words.Percent(bands[0].Level)} interval"
            : $"The bands are the {Words.List([.. bands.Reverse().Select(band => Words.Percent(band.Level))])} intervals")
        + "; the uncertainty about the parameters is left out.";

    /// <summary>The rows of the outcomes before <paramref name="origin"/> lead into the fan, and any after it are drawn over it.</summary>
    private static Html Fans(Subject subject, string title, string caption, Forecast[] bands, int origin)
    {
        var (outcomes, steps) = (subject.Outcomes, bands[0].Steps);
        int past = Math.Min(origin, Math.Max(2 * steps.Count, 30)), first = origin - past, count = subject.Charted;
        var size = count switch { 1 => new Size(1, 220), 2 or 4 => new Size(2, 170), 3 => new Size(3, 170), _ => Figures.Wide(count) };
        DateTime[] dates = [.. outcomes.Dates.Skip(first).Take(past), .. steps.Select(step => step.Date).OfType<DateTime>()];
        var time = Axis.Time(dates, past + steps.Count, outcomes.FirstRow + first, size.Width);
        return Figures.Of(title, caption + subject.Omitted, size, subject.Names.Take(count).Select((name, i) =>
        {
            var y = outcomes.Columns[i];
            var last = new Point(past - 1, y[origin - 1]);
            Point[] history = [.. Trace.Of(y[first..origin], size.Width).Points, last], actual = Ahead(y[origin..]);
            var ends = bands.Select(band => (
                Lower: Ahead(band.Steps.Select(step => step.Lower[i] ?? double.MinValue)),
                Upper: Ahead(band.Steps.Select(step => step.Upper[i] ?? double.MaxValue)))).ToArray();
            Point[] mean = Ahead(steps.Select(step => step.Mean[i]));
            var shown = ends.SelectMany(end => end.Lower.Concat(end.Upper)).Concat([.. history, .. actual, .. mean]).Select(p => p.Y);
            var chart = new Chart(size, time, Axis.Around(shown.Where(value => Math.Abs(value) < double.MaxValue), size.Ticks));
            foreach (var (lower, upper) in ends)
                chart.Band(lower, upper);
            chart.Line("past", history).Line("point", mean);
            return (actual.Length > 0 ? chart.Line("outcome", actual.Prepend(last)) : chart).Titled(name, title);
        }));

        // Half a step before the first gives even a single step some width.
        Point[] Ahead(IEnumerable<double> values) =>
            [.. Trace.Of([.. values], size.Width).Points.SelectMany<Point, Point>(p =>
                steps.Count == 1 ? [new(past - 0.5, p.Y), new(past, p.Y)] : [new(past + p.X, p.Y)])];
    }

    private static Html ByStep(Forecast forecast)
    {
        int every = (forecast.Steps.Count + MostSteps - 1) / MostSteps;
        return Tables.Of(
            Caption(forecast, every > 1 ? $" One step in {every} is shown." : ""),
            Cells([forecast.Steps[0].Date is null ? "Step" : "Date", .. forecast.Series.SelectMany(name => new[] { name, "Interval" })]),
            forecast.Steps.Where(step => step.Step == 1 || step.Step % every == 0 || step.Step == forecast.Steps.Count).Select(step =>
                forecast.Series.SelectMany((_, i) => Values(step, i)).Prepend(Html.Text(Label(step)))));
    }

    private static Html BySeries(Forecast forecast)
    {
        var steps = new[] { 0, forecast.Steps.Count / 4, forecast.Steps.Count }.Select(k => Math.Max(k, 1)).Distinct()
            .Select(k => forecast.Steps[k - 1]).ToArray();
        return Tables.Of(
            Caption(forecast, ""),
            [$"Series", .. steps.SelectMany<ForecastStep, Html>(step =>
                [$"Step {step.Step}{Html.If(step.Date is not null, $"<br><small>{Label(step)}</small>")}", $"Interval"])],
            forecast.Series.Select((name, i) => steps.SelectMany(step => Values(step, i)).Prepend(Html.Text(name))));
    }

    private static Html Caption(Forecast forecast, string more) => $"<b>Forecasts and their {Words.Percent(forecast.Level)} intervals.</b>{more}";

    private static string Label(ForecastStep step) => step.Date is { } date ? Panel.Iso(date) : Fixed(step.Step, "F0");

    private static Html[] Values(ForecastStep step, int i) =>
        [Html.Figure(step.Mean[i]), $"<small>{End(step.Lower[i], "−∞")} to {End(step.Upper[i], "∞")}</small>"];

    private static Html End(double? value, string unbounded) => value is null ? Html.Text(unbounded) : Html.Figure(value);
}
