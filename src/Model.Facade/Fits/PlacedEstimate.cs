namespace Mgarch;

/// <summary>An estimate with its place in a table by series: A1[DAX,SMI] is the term A1[·,SMI] of DAX's equation.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Stem">Its symbol without the series.</param>
/// <param name="Equation">The series, or for VECH the pair, whose equation has the estimate; null where all series share it.</param>
/// <param name="Source">What the estimate multiplies, if its name says so: a series, a pair or a regressor.</param>
internal sealed record PlacedEstimate(ParameterEstimate Estimate, string Stem, PlacedEstimate.Place? Equation, PlacedEstimate.Place? Source)
{
    /// <summary>The symbol with a dot for the equation's series.</summary>
    public Cell Term => Cell.Symbol(Stem, Source is { } source ? $"[·,{source.Name}]" : "");

    /// <summary>A form may report other parameters than its symbols name. Such an estimate keeps its whole name as its stem.</summary>
    public static PlacedEstimate[] All(Fit fit)
    {
        var (mean, covariance, distribution) = fit.Form;
        Parameter[] all = [.. mean.Parameters, .. covariance.Reported.Parameters, .. distribution.Parameters];
        var symbols = fit.Parameters.Select((estimate, k) =>
            k < all.Length && all[k].Symbol.Name(fit.Data.Names) == estimate.Name ? all[k].Symbol : new Symbol(estimate.Name));
        return Placed([.. symbols], fit.Parameters, fit.Data.Names);
    }

    public static PlacedEstimate[] Targeted(Fit fit) =>
        Placed([.. fit.Form.Covariance.Targeted.Select(parameter => parameter.Symbol)], fit.Targeted, fit.Data.Names);

    public static Place[] Sorted(IEnumerable<Place?> places) =>
        [.. places.OfType<Place>().Distinct().OrderBy(place => (place.Column, place.Row))];

    private static PlacedEstimate[] Placed(Symbol[] symbols, ValueArray<ParameterEstimate> estimates, ValueArray<string> names)
    {
        // A stem whose entries all lie on the diagonal is a vector, with one entry for each series.
        var matrices = symbols.Where(symbol => symbol.Series.Distinct().Count() > 1).Select(symbol => symbol.Stem).ToHashSet();
        return [.. symbols.Zip(estimates, (symbol, estimate) => symbol.Series switch
        {
            [] => new PlacedEstimate(estimate, symbol.Stem, null, null),
            [var i] when symbol.Stem.Split('[', 2) is [var stem, [.. var regressor, ']']] =>
                new(estimate, stem, One(i), new(regressor, 0, 0)),
            [var i, ..] when !matrices.Contains(symbol.Stem) => new(estimate, symbol.Stem, One(i), null),
            [var i, var j] => new(estimate, symbol.Stem, One(i), One(j)),
            [var i, var j, var k, var l] => new(estimate, symbol.Stem, i == j ? One(i) : Pair(i, j), Pair(k, l)),
            _ => new(estimate, estimate.Name, null, null),
        })];

        Place One(int series) => new(names[series], series, -1);

        Place Pair(int row, int column) => new($"{names[row]}:{names[column]}", row, column);
    }

    /// <summary>A series, whose column is −1, or a pair of series. The series come first, and then the pairs in vech's order.</summary>
    internal sealed record Place(string Name, int Row, int Column);
}
