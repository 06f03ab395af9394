namespace Mgarch.Core;

/// <summary>
/// An entry of θ that is fixed in the data's units. Mostly it is constant in the estimator's units too. But the way EGARCH's ω changes
/// with the units depends on β, and APARCH's on δ, so the entry may be a function of other entries.
/// </summary>
/// <param name="Place">Where it is in θ.</param>
/// <param name="Value">Its value in the estimator's units, where that is constant.</param>
internal sealed record FixedEntry(int Place, double Value)
{
    /// <summary>Its value from the entries that it <see cref="Reads"/>; null where it is constant.</summary>
    public Func<double[], double>? Function { get; private init; }

    public Range Reads { get; private init; }

    /// <param name="wanted">The value of each parameter of one part in the data's units; null where it is free.</param>
    /// <param name="typical">Any admissible values, in the estimator's units.</param>
    /// <param name="toData">Takes the part's values to the data's units.</param>
    /// <param name="fromData">Takes them back.</param>
    public static ValueArray<FixedEntry> InEstimatorsUnits(
        ValueArray<double?> wanted, ValueArray<double> typical, Func<ValueArray<double>, ValueArray<double>> toData,
        Func<ValueArray<double>, ValueArray<double>> fromData)
    {
        if (wanted.All(value => value is null))
            return [];
        // An entry depends on the others if it comes out differently at a second point.
        ValueArray<double> here = Imposed(typical), elsewhere = Imposed(typical.Map(value => 0.9 * value + 0.001));
        return
        [
            .. from place in Enumerable.Range(0, wanted.Count)
               where wanted[place] is not null
               let moves = Math.Abs(here[place] - elsewhere[place]) > 1e-12 * Math.Abs(here[place])
               select new FixedEntry(place, here[place])
               {
                   Function = moves ? values => Imposed(values)[place] : null,
                   Reads = ..wanted.Count,
               },
        ];

        ValueArray<double> Imposed(ValueArray<double> values) =>
            fromData(toData(values).Map((value, k) => wanted[k] ?? value));
    }

    /// <summary>An entry that is this function of a range of θ.</summary>
    public static FixedEntry Dependent(int place, Range reads, Func<double[], double> function) =>
        new(place, double.NaN) { Reads = reads, Function = function };

    /// <summary>θ with the fixed entries at their values.</summary>
    public static double[] Impose(ValueArray<FixedEntry> fixedEntries, ReadOnlySpan<double> theta)
    {
        double[] imposed = theta.ToArray();
        foreach (FixedEntry each in fixedEntries.Span)
            imposed[each.Place] = each.Function?.Invoke(theta[each.Reads].ToArray()) ?? each.Value;
        return imposed;
    }

    /// <summary>The same entry in a longer θ, which has so many more entries at its start.</summary>
    public FixedEntry Shifted(int by) =>
        this with { Place = Place + by, Reads = (Reads.Start.Value + by)..(Reads.End.Value + by) };

    /// <summary>The same entry in one range of δ, with the rest of δ as given; null if the entry lies outside that range.</summary>
    public FixedEntry? Within(Range range, ValueArray<double> delta)
    {
        var (first, end) = (range.Start.Value, range.End.Value);
        return Place < first || Place >= end ? null : new(Place - first, Value)
        {
            Function = Function is null ? null : own => Function([.. delta[..first], .. own, .. delta[end..]]),
            Reads = ..(end - first),
        };
    }
}
