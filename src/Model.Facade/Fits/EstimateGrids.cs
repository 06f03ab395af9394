using Mgarch.Report;

namespace Mgarch;

/// <summary>The estimates laid out by series, with errors in brackets and stars. Each layout follows the symbols alone.</summary>
internal static class EstimateGrids
{
    /// <summary>A screen has room for this many columns of estimates, and the page lists a part of the model with this many rows.</summary>
    private const int MostColumns = 6, MostRows = 30;

    private const string Key = "Standard errors are in brackets. One, two and three stars mark p-values below 10%, 5% and 1%.";

    /// <summary>The compact table of a paper, with a column for each series and the notes of the full table.</summary>
    public static ResultTable Compact(Fit fit)
    {
        ResultTable full = FitTables.Estimates(fit);
        return ColumnsBySeries(full.Title, PlacedEstimate.All(fit), fit.Series).Noting(full.Notes);
    }

    /// <summary>The compact table, which a screen shows a few series at a time.</summary>
    public static Layouts CompactInPieces(Fit fit)
    {
        ResultTable whole = Compact(fit);
        PlacedEstimate[] all = PlacedEstimate.All(fit);
        PlacedEstimate.Place[][] pieces = [.. PlacedEstimate.Sorted(all.Select(each => each.Equation)).Chunk(MostColumns)];
        return new(whole) { OnScreen = pieces.Length > 1 ? () => pieces.Select(Piece) : null };

        // What all series share comes with the last of them.
        Block Piece(PlacedEstimate.Place[] piece, int k) => Bare(
            k == 0 ? whole.Title : "Estimates, continued",
            [.. all.Where(each => each.Equation is { } own ? piece.Contains(own) : k == pieces.Length - 1)], fit.Series);
    }

    /// <summary>For the HTML page: a list of each small part of the model, and tables by series or heat maps of each large part.</summary>
    public static IEnumerable<Block> OnPage(Fit fit)
    {
        PlacedEstimate[][] parts = [.. PlacedEstimate.All(fit).GroupBy(each => each.Estimate.Part, (_, part) => part.ToArray())];
        return parts.All(part => part.Length <= MostRows) ? [FitTables.Estimates(fit)] : parts.SelectMany(part => Part(part, fit.Series));
    }

    /// <summary>Each targeted matrix as a heat map, and the other targeted moments as a list.</summary>
    public static IEnumerable<Block> TargetedOnPage(Fit fit) =>
        from stem in PlacedEstimate.Targeted(fit).GroupBy(each => each.Stem, (_, entries) => entries.ToArray())
        select stem.All(each => each is { Equation: not null, Source: not null })
            ? Map("Targeted", "The entries are set from the sample's moments, and have no standard errors.", stem)
            : (Block)FitTables.Targeted(stem.Select(each => each.Estimate));

    private static IEnumerable<Block> Part(PlacedEstimate[] part, ValueArray<string> series)
    {
        string title = part[0].Estimate.Part.ToString();
        if (part.Length <= MostRows)
            return [List(part)];
        if (PlacedEstimate.Sorted(part.Select(each => each.Equation)).Length <= MostColumns)
            return [ColumnsBySeries(title, part, series)];
        var stems = part.Where(each => each.Equation is not null).GroupBy(each => each.Stem, (_, entries) => entries.ToArray())
            .ToLookup(stem => stem.DistinctBy(each => each.Source).Count() > MostColumns);
        var terms = stems[false].SelectMany(stem => stem).GroupBy(each => each.Term);
        string reading = part[0].Estimate.Part == ModelPart.Mean ? "Each row is one series' equation. " : "";
        return
        [
            List([.. part.Where(each => each.Equation is null)]),
            .. terms.Chunk(MostColumns).Select(chunk => RowsBySeries(title, chunk)),
            .. stems[true].Select(matrix => Map(title, reading + "Bold marks a p-value below 5%.", matrix)),
        ];

        ResultTable List(PlacedEstimate[] estimates) => EstimateTables.List(title, [.. estimates.Select(each => each.Estimate)]);
    }

    private static ResultTable ColumnsBySeries(string title, PlacedEstimate[] estimates, ValueArray<string> series) =>
        Bare(title, estimates, series).Noting(
            Key, estimates.Any(each => each.Source is not null) ? "The dot in a parameter's name stands for the column's series." : null);

    /// <summary>A row for each term and a column for each series. Of several series, what they share has a last column.</summary>
    private static ResultTable Bare(string title, PlacedEstimate[] estimates, ValueArray<string> series)
    {
        PlacedEstimate.Place? shared = series.Count == 1 ? new(series[0], 0, -1) : null;
        List<PlacedEstimate.Place?> columns = [.. PlacedEstimate.Sorted(estimates.Select(each => each.Equation ?? shared))];
        if (shared is null && estimates.Any(each => each.Equation is null))
            columns.Add(null);
        var rows = estimates.GroupBy(each => each.Estimate.Part).SelectMany(part => part.GroupBy(each => each.Term)).ToArray();
        var table = new ResultTable(
            title,
            ["Parameter", .. columns.Select(column => column?.Name ?? "All")],
            from row in rows
            let byColumn = row.ToLookup(each => each.Equation ?? shared)
            select (Cell[])[row.Key, .. columns.Select(column => Entry(byColumn[column].FirstOrDefault()))]);
        return table.UnderHeadings(rows.Select(row => new Cell(row.First().Estimate.Part.ToString())));
    }

    private static ResultTable RowsBySeries(string title, IGrouping<Cell, PlacedEstimate>[] terms)
    {
        var byEquation = Array.ConvertAll(terms, term => term.ToLookup(each => each.Equation));
        return new(
            title,
            ["Series", .. terms.Select(term => term.Key)],
            from equation in PlacedEstimate.Sorted(terms.SelectMany(term => term, (_, each) => each.Equation))
            select (Cell[])[equation.Name, .. byEquation.Select(term => Entry(term[equation].FirstOrDefault()))],
            Key);
    }

    private static Picture Map(string title, string caption, PlacedEstimate[] matrix) => new(() =>
    {
        var entries = matrix.ToDictionary(each => (each.Equation, each.Source), each => each.Estimate);
        var rows = PlacedEstimate.Sorted(matrix.Select(each => each.Equation));
        var columns = PlacedEstimate.Sorted(matrix.Select(each => each.Source));
        return HeatMap.Draw(
            $"{title}: {Typeset.Symbol(matrix[0].Stem)}", caption,
            [.. rows.Select(row => row.Name)], [.. columns.Select(column => column.Name)],
            (i, j) => entries.TryGetValue((rows[i], columns[j]), out var entry) ? new(entry.Estimate, entry.PValue < 0.05) : null);
    });

    /// <summary>Without a caution, an estimate that has no test would be read as one that is not significant.</summary>
    private static Cell Entry(PlacedEstimate? placed) => placed?.Estimate is not { } estimate
        ? Cell.Blank
        : Shortened(Cell.Number(estimate.Estimate)) with
        {
            Bracketed = Shortened(EstimateTables.StandardError(estimate)),
            Stars = estimate.PValue switch { < 0.01 => 3, < 0.05 => 2, < 0.1 => 1, _ => 0 },
            Caution = estimate is { IsFixed: false, PValue: null }
                ? "This estimate has no p-value, so the lack of stars says nothing." : null,
        };

    /// <summary>Four decimals, as papers print, wherever those show two digits.</summary>
    private static Cell Shortened(Cell figure) =>
        Math.Abs(figure.Value ?? double.NaN) is 0 or (>= 1e-3 and < 1e3) ? figure with { Text = Cell.Fixed(figure.Value, 4).Text } : figure;
}
