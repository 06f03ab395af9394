using System.Collections.Concurrent;
using Mgarch.Core;

namespace Mgarch;

/// <summary>
/// Fitted margins, shared by the fits that are given it in <see cref="FitOptions.Margins"/>. With it, DCC on every pair
/// of N series fits N margins, and each result is the same as without it. It is safe to share between threads.
/// </summary>
/// <remarks>
/// A margin is reused where the series' values, its mean, its form and the options are the same. A VAR or a space-time
/// mean ties a series to the others, and so nothing is kept; nor is it in a refit, or where a parameter is fixed.
/// </remarks>
public sealed class MarginCache
{
    private readonly ConcurrentDictionary<(MarginKey Key, CovarianceForm Form), Solution> fitted = new();

    /// <summary>The number of margins that it holds.</summary>
    public int Count => fitted.Count;

    internal Solution GetOrFit(MarginKey key, CovarianceForm form, Func<Solution> fit) =>
        fitted.GetOrAdd((key, form), _ => fit());
}

/// <summary>All that decides a margin's estimates, apart from its form.</summary>
/// <param name="Mean">The mean in words, and the stems of its parameters.</param>
/// <param name="Columns">The series, and then the regressors.</param>
/// <param name="Search">The options of its search.</param>
internal sealed record MarginKey(
    string Mean, ValueArray<ValueArray<double>> Columns, (StartUp StartUp, bool Unconstrained, int? Starts) Search)
{
    /// <summary>A key for each series; none where the margins cannot be fitted alone.</summary>
    public static ValueArray<MarginKey> ForEachSeries(ModelForm template, Panel data, FitOptions options)
    {
        MeanForm mean = template.Mean;
        bool areAlone = mean is { IsPerSeries: true, Formula: null } && template.Covariance.Stages.HasMargins
            && options is { Method: Method.TwoStep or Method.Composite, Fixed: [], Remembered: [] };
        if (options.Margins is null || !areAlone)
            return [];
        int n = mean.Dimension;
        var stems = mean.Parameters.Select(parameter => parameter.Symbol.Stem).Distinct();
        string words = string.Join(' ', [mean.Description, .. stems, .. data.Names[n..]]);
        var search = (options.StartUp, options.Unconstrained, options.Starts);
        return data.Columns[..n].Map(series => new MarginKey(words, [series, .. data.Columns[n..]], search));
    }
}
