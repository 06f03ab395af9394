namespace Mgarch.Core;

/// <summary>
/// A BEKK's coefficients in VECH form: W = CC', and L (M ⊗ M) D for each term M. The entry for the pairs (i, j) and
/// (k, l) is the effect of ε_k ε_l, or of h_kl, on h_ij.
/// </summary>
internal static class ImpliedVech
{
    /// <summary>
    /// Empty for a form that is no BEKK. The entries that its structure or its restrictions make zero are left out.
    /// </summary>
    public static ValueArray<ParameterEstimate> Estimates(Estimate estimate)
    {
        CovarianceForm form = estimate.Model.Covariance;
        int first = estimate.Model.Mean.Parameters.Count, n = form.Dimension;
        if (!form.Search.SquaresItsCoefficients)
            return [];
        if (!ReferenceEquals(form.Reported, form))
            return estimate.Parameters.Slice(first, form.Reported.ParameterCount);

        // The coefficients of the regressors have a bracket in their stem, and are left at x = 0.
        var symbols = form.Parameters.Map(parameter => parameter.Symbol);
        string[] stems =
            [.. symbols.Select(symbol => symbol.Stem).Distinct().Where(stem => stem != "C" && !stem.Contains('['))];
        var cells = Vech.Cells(n);
        ValueArray<Symbol> implied =
        [
            .. cells.Map(cell => new Symbol("W", cell.Row, cell.Column)),
            .. from stem in stems
               from row in cells
               from column in cells
               select new Symbol(stem, row.Row, row.Column, column.Row, column.Column),
        ];
        var names = implied.Map(symbol => symbol.Name(estimate.Residuals.Names));
        var all = new DeltaMethod(estimate).Estimates(names, Coefficients, first..(first + symbols.Count));
        return [.. all.Where(entry => entry is not { Estimate: 0, StandardError: null })];

        ValueArray<double> Coefficients(ValueArray<double> values) =>
        [
            .. Vech.Of(Symmetric.Gram(Term("C", values))),
            .. stems.SelectMany(stem => Vech.OfCongruence(Term(stem, values)).Span.ToArray()),
        ];

        Matrix Term(string stem, ValueArray<double> values)
        {
            var entries = new double[n * n];
            foreach (var (symbol, value) in symbols.Zip(values).Where(pair => pair.First.Stem == stem))
            {
                if (symbol.Series is not [var i, var j])
                    return value * Matrix.Identity(n);
                entries[i * n + j] = value;
            }
            return new(n, n, entries);
        }
    }
}
