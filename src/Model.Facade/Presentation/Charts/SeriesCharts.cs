namespace Mgarch.Report;

/// <summary>Draws each series over time.</summary>
internal static class SeriesCharts
{
    /// <summary>The series as they were read, and again as they were modelled if the study transformed them.</summary>
    public static Html Draw(Study study)
    {
        var (read, modelled, names) = (study.Data, study.Fit.Data, study.Fit.Series);
        int held = study.Holdout?.Outcomes.Rows ?? 0;
        return read.Transformation == modelled.Transformation
            ? Draw(read, names, "The series", held)
            : $"{Draw(read, names, "The series as read", held)}{Draw(modelled, names, "The series as modelled")}";
    }

    /// <param name="data">The data.</param>
    /// <param name="names">The series to draw.</param>
    /// <param name="title">The title of the figure.</param>
    /// <param name="held">The number of rows at the end that are held out.</param>
    public static Html Draw(Panel data, ValueArray<string> names, string title, int held = 0)
    {
        int count = Figures.Charted(names.Count);
        var size = Figures.Wide(count);
        var time = Axis.Time(data, size.Width);
        string caption = $"{Words.Capital(data.Transformation)}; {Words.Sample(data)}."
            + (held > 0 ? " The dashed line marks the start of the holdout." : "") + Figures.Omitted(names.Count);
        double end = data.Rows - held - 0.5;
        Point[] divider = [new(end, double.NegativeInfinity), new(end, double.PositiveInfinity)];
        return Figures.Draw(title, caption, size, names.Take(count).Select(name =>
        {
            Chart chart = Figures.Line(size, time, Trace.Of(data[name], size.Width));
            return (held > 0 ? chart.Line("guide", divider) : chart).Titled(name, title);
        }));
    }
}
