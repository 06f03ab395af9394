namespace Mgarch.Core;

/// <summary>Which parameters change places when a model's square matrices are transposed.</summary>
internal static class Transposition
{
    /// <summary>For each parameter, the place of its mirror image; its own where it has none, or the conventions leave it.</summary>
    public static int[] Permutation(ModelWithState model, Conventions conventions)
    {
        var symbols = model.Parameters.Map(parameter => parameter.Symbol);
        int[] places = Arrays.Range(0, symbols.Count);
        int means = model.Mean.Parameters.Count;
        if (conventions.MeanTransposed)
            Mirror(0, means);
        if (conventions.Transposed)
            Mirror(means, model.Covariance!.ParameterCount);
        return places;

        void Mirror(int first, int count)
        {
            var part = Enumerable.Range(first, count).DistinctBy(place => symbols[place]).ToDictionary(place => symbols[place]);
            foreach (var (symbol, place) in part)
                places[place] = part.GetValueOrDefault(Mirrored(symbol), place);
        }
    }

    /// <summary>Whether the conventions move any value.</summary>
    public static bool Matters(ModelWithState model, Conventions conventions)
    {
        var parameters = model.Parameters;
        return Permutation(model, conventions).Where((source, place) => parameters[source].Value != parameters[place].Value).Any();
    }

    private static Symbol Mirrored(Symbol symbol) => symbol.Series switch
    {
        [var i, var j] => new(symbol.Stem, j, i),
        [var i, var j, var k, var l] => new(symbol.Stem, k, l, i, j),
        _ => symbol,
    };
}
