using static Mgarch.Report.Tables;
using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>The series, their statistics and their tests.</summary>
internal static class DataSection
{
    public static Html Of(Subject subject)
    {
        Panel modelled = subject.Fit.Data, read = subject.Study?.Data ?? modelled;
        int held = subject.Study?.Holdout?.Outcomes.Rows ?? 0;
        string sample = $"{Words.Sample(read)}.{(held > 0 ? " The dashed line marks the start of the holdout." : "")}";
        Html charts = read.Transformation == modelled.Transformation
            ? Series(subject, read, "The series", $"{Words.Capital(read.Transformation)}; {sample}", held)
            : $"{Series(subject, read, "The series as read", sample, held)}"
                + $"{Series(subject, modelled, "The series as modelled", Caption(modelled), 0)}";
        return $"{Html.Each(read.Notes, note => $"<p class=intro>{note}</p>\n")}{charts}{Statistics(subject.Statistics)}{Tests(subject)}";
    }

    private static Html Series(Subject subject, Panel data, string title, string caption, int held)
    {
        var size = Figures.Wide(subject.Charted);
        var time = Axis.Time(data, size.Width);
        return Figures.Of(title, caption + subject.Omitted, size, subject.Names.Take(subject.Charted).Select(name =>
        {
            var chart = Figures.Line(size, time, Trace.Of(data[name], size.Width));
            double end = data.Rows - held - 0.5;
            return (held > 0 ? chart.Line("guide", [new(end, double.NegativeInfinity), new(end, double.PositiveInfinity)]) : chart)
                .Titled(name, title);
        }));
    }

    private static Html Statistics(IReadOnlyList<SeriesDescription> series) => Tables.Of(
        $"<b>Statistics of the series as modelled.</b> A normal distribution has skewness 0 and kurtosis 3.",
        Cells("Series", "Mean", "Std. dev.", "Minimum", "Maximum", "Skewness", "Kurtosis"),
        series.Select<SeriesDescription, Html[]>(s =>
        [
            Html.Text(s.Name), Html.Figure(s.Mean), Html.Figure(s.StandardDeviation), Html.Figure(s.Minimum), Html.Figure(s.Maximum),
            .. Cells(Fixed(s.Skewness), Fixed(s.Kurtosis)),
        ]));

    private static string Caption(Panel rows) => $"{Words.Capital(rows.Transformation)}; {Words.Sample(rows)}.";

    private static Html Tests(Subject subject) => TestTable.Of("Tests of the series as modelled", subject.Statistics, unitRoot: true);
}
