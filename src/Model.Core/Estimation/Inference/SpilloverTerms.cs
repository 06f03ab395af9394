namespace Mgarch.Core;

/// <summary>The free parameters that carry one series into the variance of another.</summary>
/// <param name="From">The series that sends.</param>
/// <param name="To">The series that receives.</param>
/// <param name="Channel">What they carry; null for both the shocks and the volatility.</param>
/// <param name="Places">Where they are among a fit's parameters.</param>
internal sealed record SpilloverTerms(int From, int To, Channel? Channel, ValueArray<int> Places)
{
    /// <summary>For each ordered pair, both channels together and then each alone.</summary>
    public static ValueArray<SpilloverTerms> All(Estimate estimate)
    {
        if (estimate.Model.Covariance is not ISpillsOver form)
            return [];
        int first = estimate.Model.Mean.Parameters.Count;
        var carriers =
            from parameter in estimate.Model.Covariance.Parameters.Index()
            let symbol = parameter.Item.Symbol
            where symbol.Series is [var i, var j] && i != j
            where form.ChannelOf(symbol) is not null && !estimate.Parameters[first + parameter.Index].IsFixed
            group (Channel: form.ChannelOf(symbol), Place: first + parameter.Index)
                by (From: symbol.Series[1], To: symbol.Series[0]);
        return
        [
            .. from pair in carriers
               from channel in new Channel?[] { null, Core.Channel.Shocks, Core.Channel.Volatility }
               let places = pair.Where(each => channel is null || each.Channel == channel).Select(each => each.Place)
               where places.Any()
               select new SpilloverTerms(pair.Key.From, pair.Key.To, channel, [.. places]),
        ];
    }

    /// <summary>The hypothesis that these parameters are zero.</summary>
    public Hypothesis Null(ValueArray<string> series) => Hypothesis.Zeros(
        Channel switch
        {
            null => $"no spillover from {series[From]} into the variance of {series[To]}",
            Core.Channel.Shocks => $"the shocks of {series[From]} do not enter the variance of {series[To]}",
            _ => $"the volatility of {series[From]} does not enter the variance of {series[To]}",
        },
        Places);

    /// <summary>That hypothesis as restrictions, for a refit.</summary>
    public IEnumerable<FixedParameter> Zeros(Estimate estimate) =>
        Places.Select(place => new FixedParameter(estimate.Parameters[place].Name, 0));
}
