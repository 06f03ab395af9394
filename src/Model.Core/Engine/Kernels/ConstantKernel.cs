namespace Mgarch.Core;

/// <summary>One covariance for all dates: θ fills the given cells of a matrix that is otherwise the identity.</summary>
internal sealed class ConstantKernel(int series, int dates, ValueArray<(int Row, int Column)> cells) : Kernel
{
    private readonly DateRows solved = DateRows.Borrow(series, dates), distances = DateRows.Borrow(1, dates);
    private readonly double[] cross = new double[series * series];
    private DateRows? residuals, unwanted;

    public override IEnumerable<DateRows?> Borrowed => [solved, distances, unwanted];

    public override void Load(DateRows residuals) => this.residuals = residuals;

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        double[] entries = Matrix.Identity(series).Span.ToArray();
        for (int k = 0; k < cells.Count; k++)
            entries[cells[k].Row * series + cells[k].Column] = entries[cells[k].Column * series + cells[k].Row] = theta[k];
        if (Symmetric.Cholesky(new(series, series, entries)) is not { } factor)
            return double.NegativeInfinity;
        Matrix inverse = Symmetric.InverseFromFactor(factor);
        double logDeterminant = Symmetric.LogDeterminantFromFactor(factor);

        distances[0].Clear();
        for (int i = 0; i < series; i++)
            solved[i].Clear();
        DateRowProducts.AddMixed(solved, inverse.Span, transposed: false, residuals!, 0);
        for (int i = 0; i < series; i++)
            Simd.AddProduct(distances[0], 1, solved[i], residuals![i]);
        outputs.Terms.Fill(-0.5 * logDeterminant);
        double value = -0.5 * dates * logDeterminant + radial.Evaluate(distances.Observed(0), outputs.Terms);

        DateRows byResiduals = outputs.ByResiduals ?? (unwanted ??= DateRows.Borrow(series, dates));
        for (int i = 0; i < series; i++)
        {
            Simd.Scale(byResiduals[i], -1, solved[i]);
            if (radial.HasWeights)
                Simd.Multiply(byResiduals[i], byResiduals[i], distances[0]);
        }
        if (cells.Count > 0)
            DateRowProducts.Cross(cross, byResiduals, solved, 0);
        for (int k = 0; k < cells.Count; k++)
        {
            var (i, j) = cells[k];
            outputs.Gradient[k] = (i == j ? -0.5 : -1) * (dates * inverse[i, j] + cross[i * series + j]);
        }
        return value;
    }
}
