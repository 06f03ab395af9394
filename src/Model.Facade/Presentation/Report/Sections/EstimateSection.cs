using static Mgarch.Report.Tables;
using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>
/// The estimates, laid out by the shape of their symbols and not by the kind of model: a row each while they are few, and otherwise a
/// row for each series and a table or a heat map for each matrix.
/// </summary>
internal static class EstimateSection
{
    private const int MostRows = 30, MostColumns = 6;
    private const string Brackets = "Standard errors are in brackets.";

    public static Html Of(Fit fit)
    {
        string errors = fit.Options.StandardErrors switch
        {
            _ when fit.Options.SkipStandardErrors => "were skipped",
            StandardErrors.Hessian => "come from the inverse of the information matrix",
            StandardErrors.Opg => "come from the outer product of the scores",
            _ => "are robust (Bollerslev and Wooldridge's sandwich)",
        };
        var targeted = fit.Form.Covariance.Targeted.Zip(fit.Targeted, (p, estimate) => new Item(p.Symbol, estimate));
        return $"""
            <p class=intro>The standard errors {errors}. Bold marks a p-value below 5%. {EstimateTables.Neutrals(fit.Parameters) ?? ""}</p>
            {Items(fit).GroupBy(item => item.Estimate.Part).Select(part => Part(part.Key.ToString(), [.. part], fit.Data.Names))}
            {targeted.GroupBy(item => item.Symbol.Stem).Select(stem => Targeted([.. stem], fit.Data.Names))}
            {ResultTables.AfterEstimates(fit).Select(Tables.Of)}
            """;
    }

    /// <summary>Each estimate with its symbol, or with its bare name if the form reports other parameters than it shows.</summary>
    private static IEnumerable<Item> Items(Fit fit)
    {
        var (mean, covariance, distribution) = fit.Form;
        Parameter[] all = [.. mean.Parameters, .. covariance.Reported.Parameters, .. distribution.Parameters];
        return fit.Parameters.Select((estimate, k) => new Item(
            k < all.Length && all[k].Symbol.Name(fit.Data.Names) == estimate.Name ? all[k].Symbol : new(estimate.Name), estimate));
    }

    private static Html Part(string title, Item[] items, ValueArray<string> names)
    {
        if (items.Length <= MostRows)
            return Rows(title, items, names);
        bool mean = items[0].Estimate.Part == ModelPart.Mean;
        if (mean && items.All(item => item.Symbol.Series.Count is 1 or 2) && items.Max(item => item.Symbol.Series[0]) < MostColumns)
            return ByEquation(items, names);
        var shapes = items.GroupBy(item => item.Symbol.Stem).Select(stem => stem.ToArray()).ToLookup(Indices);
        string reading = mean ? "Each row is one series' equation." : "";
        return $"""
            {(shapes[0].Any() ? Rows(title, [.. shapes[0].SelectMany(stem => stem)], names) : null)}
            {shapes[1].Chunk(MostColumns).Select(stems => BySeries(title, stems, names))}
            {shapes[2].Select(stem => Map($"{title}: {Symbol(stem[0].Symbol.Stem)}", reading, stem, names))}
            """;
    }

    /// <summary>0 for a scalar, 1 for a vector or a diagonal, 2 for a matrix.</summary>
    private static int Indices(Item[] stem) =>
        stem.All(item => item.Symbol.Series.Distinct().Count() == 1) ? 1 : stem.All(item => item.Symbol.Series.Count is 2 or 4) ? 2 : 0;

    private static Html Rows(string title, Item[] items, ValueArray<string> names) => Tables.Of(
        $"<b>{title}</b>",
        Cells("Parameter", "Symbol", "Estimate", "Std. error", "z", "P-value"),
        items.Select<Item, Html[]>(item =>
        [
            Html.Text(item.Symbol.Name(names)), Symbol(item.Symbol.Stem),
            Html.Figure(item.Estimate.Estimate), Error(item.Estimate), Html.Text(Fixed(item.Estimate.Z)),
            Probability(item.Estimate.PValue),
        ]));

    private static Html ByEquation(Item[] items, ValueArray<string> names)
    {
        int[] equations = [.. items.Select(item => item.Symbol.Series[0]).Distinct()];
        return Tables.Of(
            $"<b>Mean.</b> Each column is one series' equation. {Brackets}",
            Cells(["Term", .. equations.Select(i => names[i])]),
            items.GroupBy(item => (item.Symbol.Stem, On: item.Symbol.Series[1..])).Select(term =>
                equations.Select(i => Cell(term.FirstOrDefault(item => item.Symbol.Series[0] == i)?.Estimate, equations.Length))
                    .Prepend<Html>($"{Symbol(term.Key.Stem)}{Html.Each(term.Key.On, j => $" on {names[j]}")}")));
    }

    private static Html BySeries(string title, Item[][] stems, ValueArray<string> names) => Tables.Of(
        $"<b>{title}.</b> {Brackets}",
        stems.Select(stem => Symbol(stem[0].Symbol.Stem)).Prepend<Html>($"Series"),
        stems.SelectMany(stem => stem).GroupBy(item => item.Symbol.Series[0]).OrderBy(series => series.Key).Select(series => stems
            .Select(stem => Cell(series.FirstOrDefault(item => item.Symbol.Stem == stem[0].Symbol.Stem)?.Estimate, stems.Length))
            .Prepend(Html.Text(names[series.Key]))));

    /// <summary>The standard error goes under the estimate where the columns leave no room beside it.</summary>
    private static Html Cell(ParameterEstimate? p, int columns) => p is null
        ? Html.Empty
        : $"{Strong(p.PValue < 0.05, Html.Figure(p.Estimate))}{(columns > 4 ? (Html)$"<br><small>" : $" <small class=error>")}"
            + $"({Error(p)})</small>";

    private static Html Error(ParameterEstimate p) => p.IsFixed ? Html.Text("fixed") : Html.Figure(p.StandardError);

    private static Html Targeted(Item[] stem, ValueArray<string> names) => Indices(stem) == 2
        ? Map(Symbol(stem[0].Symbol.Stem), "It is set from the sample's moments, and has no standard errors.", stem, names)
        : Rows("Set from the sample's moments", stem, names);

    /// <summary>The first half of a symbol's series names its row, and the second half its column.</summary>
    private static Html Map(Html title, string caption, Item[] stem, ValueArray<string> names)
    {
        var entries = stem.ToDictionary(item => (Row: Half(item, 0), Column: Half(item, 1)), item => item.Estimate);
        (int, int)[] rows = Sorted(entries.Keys.Select(key => key.Row)), columns = Sorted(entries.Keys.Select(key => key.Column));
        if (columns.Length <= MostColumns && stem.Any(item => item.Estimate.StandardError is not null))
        {
            return Tables.Of($"<b>{title}.</b> {caption} {Brackets}", Cells(["", .. columns.Select(Label)]), rows.Select(row =>
                columns.Select(column => Cell(entries.GetValueOrDefault((row, column)), columns.Length)).Prepend(Html.Text(Label(row)))));
        }
        return HeatMap.Of(title, caption, [.. rows.Select(Label)], [.. columns.Select(Label)], (i, j) =>
            entries.TryGetValue((rows[i], columns[j]), out var p) ? new(p.Estimate, p.PValue < 0.05) : null);

        static (int, int) Half(Item item, int half) =>
            item.Symbol.Series is { Count: 4 } four ? (four[2 * half], four[2 * half + 1]) : (item.Symbol.Series[half], -1);

        // Pairs go in vech's order.
        static (int, int)[] Sorted(IEnumerable<(int, int)> keys) => [.. keys.Distinct().OrderBy(key => (key.Item2, key.Item1))];

        string Label((int First, int Second) key) => key.Second < 0 ? names[key.First] : $"{names[key.First]}:{names[key.Second]}";
    }

    private sealed record Item(Symbol Symbol, ParameterEstimate Estimate);
}
