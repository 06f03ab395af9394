namespace Mgarch.Core;

/// <summary>
/// Granger causality in the mean: j does not cause i if entry (i, j) of every Φ_k is zero, once the mean is written as
/// a VAR. In GSTAR that entry is Σ_l φ_kl W^(l)_ij, so all of a location's neighbours of one order share a test. In
/// GSTARMA the entries of each Θ_k must be zero too.
/// </summary>
internal sealed class Granger
{
    private readonly int series;

    /// <summary>The entries of each Φ_k by rows, as linear functions of the free parameters.</summary>
    private readonly ValueArray<LinearEquation> entries;

    public Granger(Estimate estimate)
    {
        MeanForm mean = estimate.Model.Mean;
        series = mean.Dimension;
        entries = mean.IsPerSeries || !mean.IsVarma ? [] : new DeltaMethod(estimate).Tangents(
            values => [.. Matrices(mean.WithParameters(values)).SelectMany(matrix => matrix.Span.ToArray())],
                ..mean.Parameters.Count);

        static IEnumerable<Matrix> Matrices(MeanForm at) => at.ToVar().Phi.Concat(at.ShockMatrices);
    }

    /// <summary>
    /// The hypothesis; null where no free parameter carries the one series into the other's equation.
    /// </summary>
    public Hypothesis? NoCausality(string text, int from, int to) =>
        ValueArray.Generate(entries.Count / (series * series), lag => entries[(lag * series + to) * series + from])
            .Where(entry => entry.Terms.Count > 0).ToArray() is [_, ..] equations
            ? new(text, equations)
            : null;
}
