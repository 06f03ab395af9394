namespace Mgarch.Files;

/// <summary>Mends a list that was split at its commas, where some of the names have commas of their own.</summary>
internal static class NameList
{
    private const int MostPieces = 8;

    /// <summary>
    /// Joins neighbouring pieces that are not names into names that the data have. "Oil, North, Gold" becomes two names if the data have
    /// "Oil, North". Pieces that are names stay apart, and so does a piece that fits nowhere, so that it can be reported.
    /// </summary>
    public static List<string> Rejoin(IReadOnlyList<string> pieces, Func<string, bool> isName)
    {
        // The best reading of the pieces from each place on has the fewest unknown names, and then the most names.
        var best = new (int Unknown, int Joins, int Length)[pieces.Count + 1];
        string Name(int start, int length) => string.Join(',', Enumerable.Range(start, length).Select(k => pieces[k]));
        for (int start = pieces.Count - 1; start >= 0; start--)
        {
            best[start] = (best[start + 1].Unknown + (isName(pieces[start]) ? 0 : 1), best[start + 1].Joins, 1);
            for (int length = 2; best[start].Unknown > 0 && length <= Math.Min(MostPieces, pieces.Count - start); length++)
            {
                var joined = (best[start + length].Unknown, best[start + length].Joins + length - 1, length);
                if (joined.CompareTo(best[start]) < 0 && isName(Name(start, length)))
                    best[start] = joined;
            }
        }
        var names = new List<string>();
        for (int start = 0; start < pieces.Count; start += best[start].Length)
            names.Add(Name(start, best[start].Length));
        return names;
    }

    /// <summary>The name without the spaces round its commas, which a list loses.</summary>
    public static string Tight(string name) => string.Join(',', Names.Clean(name).Split(',', StringSplitOptions.TrimEntries));
}
