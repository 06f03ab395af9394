namespace Mgarch.Core;

/// <summary>
/// Granger causality in the mean: j does not cause i if entry (i, j) of every Φ_k is zero, once the mean is written as
/// a VAR. In GSTAR that entry is Σ_l φ_kl W^(l)_ij, so all of a location's neighbours of one order share a test. In
/// GSTARMA the entries of each Θ_k must be zero too.
/// </summary>
internal sealed class Granger(Estimate estimate)
{
    private readonly int series = estimate.Model.Mean.Dimension;

    /// <summary>The entries of each Φ_k and then each Θ_k, by rows, as linear functions of the free parameters.</summary>
    private readonly ValueArray<LinearEquation> entries = Linearise(estimate);

    /// <summary>
    /// The hypothesis; null where no free parameter carries the one series into the other's equation.
    /// </summary>
    public Hypothesis? NoCausality(string text, int from, int to)
    {
        int matrices = entries.Count / (series * series);
        var ofPair = ValueArray.Generate(matrices, lag => entries[(lag * series + to) * series + from]);
        LinearEquation[] equations = [.. ofPair.Where(entry => entry.Terms.Count > 0)];
        return equations.Length > 0 ? new(text, equations) : null;
    }

    /// <summary>Empty for a mean in which no series enters another's equation, or which is no VARMA.</summary>
    private static ValueArray<LinearEquation> Linearise(Estimate estimate)
    {
        MeanForm mean = estimate.Model.Mean;
        ValueArray<double> Entries(ValueArray<double> values)
        {
            MeanForm moved = mean.WithParameters(values);
            return [.. moved.ToVar().Phi.Concat(moved.ShockMatrices).SelectMany(matrix => matrix.Span.ToArray())];
        }
        return mean.IsPerSeries || !mean.IsVarma ? [] : new DeltaMethod(estimate).Tangents(Entries, ..mean.Parameters.Count);
    }
}
