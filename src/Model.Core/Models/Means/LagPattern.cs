namespace Mgarch.Core;

/// <summary>The lags of an autoregression: 1, 2, … without a gap, and then single seasonal ones.</summary>
internal readonly record struct LagPattern
{
    /// <summary>A year of days, and a little more.</summary>
    public const int LongestSeasonal = 400;

    /// <param name="count">The number of lags of both kinds.</param>
    /// <param name="seasonal">The seasonal ones.</param>
    public LagPattern(int count, ValueArray<int> seasonal)
    {
        (Ordinary, Seasonal) = (count - seasonal.Count, seasonal);
        if (Fault(Ordinary, seasonal) is { } fault)
            throw new MgarchException(fault);
    }

    public int Ordinary { get; }

    public ValueArray<int> Seasonal { get; }

    public int Count => Ordinary + Seasonal.Count;

    public int Longest => Seasonal is [.., var last] ? last : Ordinary;

    /// <summary>What a description of the mean adds.</summary>
    public string Words => Seasonal.Count == 0
        ? ""
        : $" with seasonal lag{(Seasonal.Count > 1 ? "s" : "")} {string.Join(", ", Seasonal.Map(lag => Invariant($"{lag}")))}";

    /// <summary>How many dates ago the lag at this place is.</summary>
    public int this[int place] => place < Ordinary ? place + 1 : Seasonal[place - Ordinary];

    public static Error.InvalidModel? Fault(int ordinary, ValueArray<int> seasonal)
    {
        static Error.InvalidModel Invalid(FormattableString reason) => new(Invariant(reason));
        if (ordinary < 0)
            return Invalid($"The seasonal lags are {seasonal}, and there are coefficients for {ordinary + seasonal.Count} in all.");
        for (int k = 0; k < seasonal.Count; k++)
        {
            if (seasonal[k] < 2 || seasonal[k] > LongestSeasonal)
                return Invalid($"A seasonal lag is {seasonal[k]}; it must be from 2 to {LongestSeasonal}.");
            if (seasonal[k] <= ordinary)
                return Invalid($"The seasonal lag {seasonal[k]} is among the {ordinary} ordinary ones. Leave it out, or use fewer lags.");
            if (k > 0 && seasonal[k] <= seasonal[k - 1])
                return Invalid($"The seasonal lags are {seasonal}. Give each once, the shortest first.");
        }
        return null;
    }

    /// <summary>A matrix for every lag up to the longest, from one for each of these.</summary>
    public ValueArray<Matrix> Spread(ValueArray<Matrix> matrices)
    {
        if (Seasonal.Count == 0)
            return matrices;
        Matrix[] all = ValueArray.Repeat(0 * matrices[0], Longest).ToArray();
        for (int place = 0; place < Count; place++)
            all[this[place] - 1] = matrices[place];
        return new(all);
    }
}
