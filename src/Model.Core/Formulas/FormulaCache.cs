using System.Collections.Concurrent;

namespace Mgarch.Core;

/// <summary>
/// The core's one piece of shared mutable state: what has been derived and compiled from formulas, which takes
/// milliseconds. An entry is a pure function of its key, so no result depends on what the cache holds.
/// </summary>
internal static class FormulaCache
{
    /// <summary>A program that makes formulas without end starts the cache afresh at this size.</summary>
    private const int MostEntries = 512;

    private static readonly ConcurrentDictionary<object, object> Entries = [];

    public static T Get<T>(object key, Func<T> derive)
        where T : class
    {
        if (Entries.TryGetValue(key, out object? known))
            return (T)known;
        if (Entries.Count >= MostEntries)
            Entries.Clear();
        return (T)Entries.GetOrAdd(key, derive());
    }
}
