using Mgarch.Core;

namespace Mgarch;

/// <summary>
/// Diebold and Yilmaz's (2012) connectedness: the share of each series' forecast error variance that is due to shocks to each
/// other. The shocks are the generalised ones of Pesaran and Shin, so the order of the series does not matter.
/// </summary>
public sealed record Connectedness
{
    /// <summary>Entry (i, j) is the percentage of series i's variance that is due to series j. Each row sums to 100.</summary>
    public required Matrix Table { get; init; }

    /// <summary>The date, or the number, of the last row that it rests on.</summary>
    public required string Through { get; init; }

    /// <summary>What each series sends to all the others: its column's sum off the diagonal.</summary>
    public ValueArray<double> To => Table.Diagonal.Map((own, j) => Table.Column(j).Sum() - own);

    /// <summary>What each receives from them: its row's sum off the diagonal.</summary>
    public ValueArray<double> From => Table.Diagonal.Map((own, i) => Table.Row(i).Sum() - own);

    /// <summary>What each sends, less what it receives.</summary>
    public ValueArray<double> Net => [.. To.Zip(From, (sent, received) => sent - received)];

    /// <summary>
    /// Entry (i, j) is what series i receives from series j, less what it sends there. Column j sums to j's <see cref="Net"/>.
    /// </summary>
    public Matrix NetPairwise => Table - Table.Transpose();

    /// <summary>The mean of what the series receive, in percent.</summary>
    public double Total => From.Average();

    /// <summary>The number of the row of <see cref="Through"/>, from 0.</summary>
    internal int Row { get; init; }

    /// <summary>
    /// θ_ij ∝ Σ_{h=0..H−1} (Ψ_h Σ)²_ij / Σ_jj. The result is null where that is not finite.
    /// </summary>
    internal static Connectedness? Compute(MeanForm mean, Panel residuals, int horizon, int row)
    {
        int n = mean.Dimension;
        Matrix sigma = DateRows.FromColumns(residuals.ToMatrix()).SecondMoments(), squares = Matrix.Zero(n, n);
        foreach (Matrix response in PsiWeights.ForVarma(mean, horizon).Map(psi => psi * sigma))
            squares += response.Hadamard(response);
        Matrix shares = Matrix.Create(n, n, (i, j) => squares[i, j] / sigma[j, j]);
        Matrix table = Matrix.FromDiagonal(ValueArray.Generate(n, i => 100 / Simd.Sum(shares.RowSpan(i)))) * shares;
        return table.IsFinite ? new() { Table = table, Through = residuals.Label(residuals.Rows - 1), Row = row } : null;
    }
}
