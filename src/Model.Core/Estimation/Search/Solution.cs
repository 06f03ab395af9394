namespace Mgarch.Core;

/// <summary>Parameters in the estimator's units, and how the search for them ended.</summary>
internal sealed record Solution(
    ValueArray<double> Delta, CovarianceForm Form, Distribution Distribution, FitStatus Status = default)
{
    /// <summary>
    /// One for each step that needed a search: each margin, then a mean that is searched alone, then the last step.
    /// </summary>
    public ValueArray<SearchReport> Searches { get; init; }

    /// <summary>For a starting point that an exploration found, that exploration's record of it.</summary>
    public ApproximateMaximum? Origin { get; init; }

    /// <summary>Whether the first start of its search is among those that led to it.</summary>
    public bool IsFromFirstStart { get; init; }

    /// <summary>The other maxima that its first search found.</summary>
    public IEnumerable<Solution> Rivals => Searches[0].Others.Select(other => this with { Form = other.Form });

    public double[] Theta => [.. Delta, .. Form.Values, .. Distribution.Values];
}
