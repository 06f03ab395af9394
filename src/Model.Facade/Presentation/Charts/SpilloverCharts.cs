using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>Draws a study of spillover.</summary>
internal sealed class SpilloverCharts(Spillover study)
{
    private readonly ValueArray<string> names = study.Fit.Series;

    public Html Arrows()
    {
        var directions = study.Directions.ToDictionary(direction => (direction.From, direction.To));
        (string Title, string Test, Func<SpilloverDirection, HypothesisTest?> Of)[] kinds =
        [
            ("In the mean", "the Wald test", direction => direction.Mean),
            ("In the variance", "the score test", direction => direction.Score),
        ];
        var tested = kinds.Where(kind => study.Directions.Any(direction => kind.Of(direction)?.PValue is not null)).ToArray();
        if (names.Count > Network.MostSeries)
            return Html.Each(tested, kind => HeatMap.Draw(
                Html.Text(kind.Title),
                $"P-values of {kind.Test}. The row receives from the column. Dark is below 1%, and light below 5%.",
                names, names, (to, from) => Shaded(Between(from, to, kind.Of)), deepest: 1));
        var size = new Size(tested.Length, names.Count == 2 ? 64 : names.Count == 3 ? 190 : 240);
        string tests = string.Join(" and ", tested.Select(kind => $"{kind.Test} {kind.Title.ToLowerInvariant()}"));
        return Figures.Draw(
            "Direct effects", $"A thick arrow has a p-value below 1%, a thin one below 5%, and a faint one above, by {tests}.",
            size, tested.Select(kind => Network.Draw(kind.Title, size, names, (from, to) => Between(from, to, kind.Of))));

        HypothesisTest? Between(int from, int to, Func<SpilloverDirection, HypothesisTest?> test) =>
            from == to ? null : test(directions[(names[from], names[to])]);

        static Entry? Shaded(HypothesisTest? test) => test?.PValue is { } p
            ? new(!test.Rejects() ? 0 : test.Rejects(0.01) ? 1 : 0.4, test.Rejects(), Short(p))
            : null;

        static string Short(double p) => p < 0.001 ? "<.001" : Fixed(p, p < 0.1 ? "#.000" : "#.00");
    }

    /// <summary>The table itself is clear enough for a few series.</summary>
    public Html Shares(Connectedness whole)
    {
        double largest =
            Vech.Cells(names.Count, diagonal: false).Max(c => Math.Max(whole.Table[c.Row, c.Column], whole.Table[c.Column, c.Row]));
        return names.Count < 4 ? Html.Empty : HeatMap.Draw(
            $"Shares of the forecast error variance", "In percent. The row receives from the column, and a deeper shade is a larger share.",
            names, names, (i, j) => i == j ? null : new(whole.Table[i, j], Label: Fixed(whole.Table[i, j], "F1")), largest);
    }

    /// <param name="whole">The connectedness of the whole sample.</param>
    /// <param name="rolling">The connectedness of each window.</param>
    /// <param name="sample">The rows that the windows were taken from.</param>
    public Html OverTime(Connectedness whole, ValueArray<Connectedness> rolling, Panel sample)
    {
        if (rolling.Count < 2)
            return Html.Empty;
        int first = rolling[0].Row;
        Panel rows = sample.Slice(first, sample.Rows - first);
        var (wide, small) = (Figures.Wide(1), Figures.Wide(Figures.Charted(names.Count)));
        Html total = Figures.Draw(
            "Connectedness over time",
            $"In percent, from the {Words.Count(study.Options.Window!.Value, "row")} up to each date. "
                + "The dashed line is the whole sample's.",
            wide,
            [Figures.Line(wide, Axis.Time(rows, wide.Width), Path(wide, rolling.Map(each => each.Total)), whole.Total, 0)
                .Level("guide", whole.Total).Titled("Total", "Connectedness")]);

        // With two series, one's balance is the other's with its sign changed.
        var drawn = names.Take(names.Count == 2 ? 1 : Figures.Charted(names.Count));
        var nets = rolling.Map(each => each.Net);
        var scale = Axis.Around(nets.SelectMany(net => net).Append(0), small.Ticks);
        Html balances = Figures.Draw(
            "What each series sends, less what it receives", "In points, on one scale. Above the dashed line it is a net sender.", small,
            drawn.Select((name, i) => new Chart(small, Axis.Time(rows, small.Width), scale)
                .Line("line", Path(small, nets.Map(net => net[i])).Points).Level("guide", 0).Titled(name, "Net connectedness")));
        return $"{total}{balances}";

        Trace Path(Size size, ValueArray<double> values)
        {
            var trace = new Trace(rows.Rows, size.Width);
            foreach (var (window, value) in rolling.Zip(values))
                trace.Add(window.Row - first, value);
            return trace;
        }
    }

    public Html Responses(VolatilityResponse response)
    {
        // The covariances are drawn too while they are few.
        (int Row, int Column)[] cells =
        [
            .. Enumerable.Range(0, Figures.Charted(names.Count)).Select(i => (i, i)),
            .. names.Count <= 3 ? Vech.Cells(names.Count, diagonal: false) : [],
        ];
        var size = new Size(cells.Length == 4 ? 2 : 3, 120);
        var steps = Axis.Between(0, response.Changes.Count, size.Width / 50, finest: 1);
        return Figures.Draw(
            $"The response to the shock {SpilloverWords.Occasion(study, response)}",
            "The change in each expected variance or covariance, over the dates that follow (Hafner and Herwartz)."
                + (cells.Any(Zigzags) ? " A zigzag comes from a root of the fitted recursion that is negative or complex." : ""),
            size,
            from cell in cells
            let points = response.Changes.Map((change, k) => new Point(k + 1, change[cell.Row, cell.Column]))
            let title = cell.Row == cell.Column ? names[cell.Row]
                : $"{Words.Short(names[cell.Column], 18)} with {Words.Short(names[cell.Row], 18)}"
            select new Chart(size, steps, Axis.Around(points.Select(point => point.Y).Append(0), size.Ticks))
                .Level("guide", 0).Line("point", points).Titled(title, "Impulse response"));

        bool Zigzags((int Row, int Column) cell) =>
            response.Changes.Map(change => change[cell.Row, cell.Column]) is [var a, var b, var c, var d, ..]
            && (b - a) * (c - b) < 0 && (c - b) * (d - c) < 0;
    }
}
