namespace Mgarch.Core;

/// <summary>
/// The series x_t that one driver of a correlation makes from z, and their target: the mean of x_t x_t', or that mean scaled to a unit
/// diagonal. A field whose name starts with "by" holds the derivative of ℓ by what follows in the name.
/// </summary>
internal sealed class News(Driver driver, DateRows x, int dates)
{
    private readonly int series = x.Rows;
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(x.Rows);
    private readonly double[] moments = new double[x.Rows * x.Rows], byMoments = new double[x.Rows * x.Rows];

    public Driver Driver => driver;

    public DateRows X { get; } = x;

    public DateRows ByX { get; } = DateRows.Borrow(x.Rows, x.Dates);

    public double[] Target { get; } = new double[Vech.Length(x.Rows)];

    public double[] ByTarget { get; } = new double[Vech.Length(x.Rows)];

    public void Forward(ReadOnlySpan<double> theta, DateRows z)
    {
        driver.Forward(theta, z, X, dates);
        DateRowProducts.Cross(moments, X, X, 0);
        for (int e = 0; e < cells.Count; e++)
            Target[e] = Moment(cells[e].Row, cells[e].Column) / Unit(e);
    }

    /// <summary>
    /// The chain rule from ∂ℓ/∂target to ∂ℓ/∂x, and on to θ and z. The target is a sample mean, so each date also moves ℓ through it.
    /// That effect is added to the date's term. The effects sum to zero, and they put the target's sampling error into the scores.
    /// </summary>
    public void Backward(ReadOnlySpan<double> theta, DateRows z, DateRows byZ, Outputs outputs)
    {
        Array.Clear(byMoments);
        for (int e = 0; e < cells.Count; e++)
        {
            var (i, j) = cells[e];
            byMoments[i * series + j] += ByTarget[e] / Unit(e);
            byMoments[j * series + i] += ByTarget[e] / Unit(e);
            foreach (int k in driver.IsScaled ? [i, j] : ReadOnlySpan<int>.Empty)
                byMoments[k * series + k] -= ByTarget[e] * Target[e] / Moment(k, k);
        }
        if (!outputs.Terms.IsEmpty)
        {
            Span<double> terms = outputs.Terms[..dates];
            Simd.Scale(terms, 1, terms, -0.5 * Simd.Dot(byMoments, moments) / dates);
            foreach (var (i, j) in cells.Span)
                Simd.AddProduct(terms, byMoments[i * series + j] * (i == j ? 0.5 : 1), X[i], X[j]);
        }
        DateRowProducts.AddMixed(ByX, byMoments, transposed: false, X, 0);
        driver.Backward(theta, z, ByX, byZ, outputs.Gradient, dates);
    }

    private double Moment(int i, int j) => moments[i * series + j];

    private double Unit(int e) =>
        driver.IsScaled ? Math.Sqrt(Moment(cells[e].Row, cells[e].Row) * Moment(cells[e].Column, cells[e].Column)) : dates;
}
