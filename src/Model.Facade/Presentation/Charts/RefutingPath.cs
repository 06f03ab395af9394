namespace Mgarch.Report;

/// <summary>Draws H along the shocks that break its positive definiteness.</summary>
internal static class RefutingPath
{
    public static Html Draw(CovarianceForm form, Refutation refutation, ValueArray<string> series)
    {
        List<Matrix> path = [refutation.Start];
        var walk = new CovarianceWalk(form, form.Start(refutation.Start, StartUp.Presample));
        walk.BeginWith(refutation.Start);
        foreach (var shock in refutation.Shocks)
        {
            walk.End(shock);
            path.Add(walk.Begin());
        }

        var size = Figures.Wide(1);
        var dates = Axis.Between(0, path.Count - 1, ticks: 12, finest: 1);
        List<Html> charts = [Chart(series.Count == 1 ? "The variance" : "The least eigenvalue of H", Eigen.Least, limit: 0)];
        if (series.Count > 1 && path.TrueForAll(h => h.Diagonal.All(variance => variance > 0)))
        {
            Matrix last = Symmetric.ToCorrelation(path[^1]);
            var (i, j) = Vech.Cells(series.Count, diagonal: false).MaxBy(cell => Math.Abs(last[cell.Row, cell.Column]));
            double bound = Math.CopySign(1, last[i, j]);
            charts.Add(Chart($"The correlation of {series[j]} and {series[i]}", h => Symmetric.ToCorrelation(h)[i, j], bound));
        }
        string later = refutation.Shocks.Skip(1).Any(shock => shock.Any(entry => entry != 0))
            ? "again on every later date"
            : "the later shocks are zero";
        return Figures.Draw(
            "H after the shock",
            $"The shock {refutation.Shocks[0]} comes on date 0, and {later}. No covariance may cross a dashed line.",
            size, charts);

        Html Chart(string title, Func<Matrix, double> figure, double limit)
        {
            var trace = Trace.Of([.. path.Select(figure)], size.Width);
            return Figures.Line(size, dates, trace, limit).Dots("dots", trace.Points).Level("guide", limit)
                .Titled(title, "H after the shock");
        }
    }
}
