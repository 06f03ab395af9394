using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// Σ_t [ −½ log det H_t + g(ε_t' H_t⁻¹ ε_t) ] and its derivatives by H and ε, with one date in each lane. The derivatives are
/// first those of the normal distribution, and are then corrected by the weights of any other.
/// </summary>
internal sealed class Density(int series, int dates)
{
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(series);
    private readonly SweptDensity? swept = series > 4 ? new(series) : null;
    private readonly DateRows scratch = DateRows.Borrow(2, dates);

    public IEnumerable<DateRows> Borrowed => [scratch, .. swept?.Borrowed ?? []];

    /// <summary>Only the first <paramref name="count"/> dates are counted; H is overwritten after them, and ε must be zero.</summary>
    public double Evaluate(DateRows h, DateRows e, int count, Radial radial, DateRows byH, DateRows byE, Span<double> terms)
    {
        for (int k = 0; k < cells.Count; k++)
            h[k][count..].Fill(cells[k].Row == cells[k].Column ? 1 : 0);
        LogProduct determinant = swept?.Evaluate(h, e, byH, byE, scratch[0].AsLanes(), terms.AsLanes())
            ?? InClosedForm(h, e, byH, byE, terms.AsLanes());
        if (!determinant.IsValid)
            return double.NegativeInfinity;
        double value = -0.5 * Total(determinant.Log()) + radial.Evaluate(scratch[0][..count], terms);
        if (radial.HasWeights)
            Weigh(byH, byE);
        for (int k = 0; k < cells.Count; k++)
            byH[k][count..].Clear();
        return value;
    }

    private LogProduct InClosedForm(DateRows h, DateRows e, DateRows byH, DateRows byE, Span<Lanes> terms)
    {
        Span<double> distances = scratch[0], determinants = series == 1 ? h[0] : scratch[1];
        if (series == 1)
            SmallDensity.One(h[0].AsLanes(), e[0].AsLanes(), byH[0].AsLanes(), byE[0].AsLanes(), distances.AsLanes());
        else if (series == 2)
            SmallDensity.Two(h, e, byH, byE, distances.AsLanes(), determinants.AsLanes());
        else if (Wide.IsNative)
            SmallDensity.ThreeOrFour<Wide>(h, e, byH, byE, distances, determinants);
        else
            SmallDensity.ThreeOrFour<Narrow>(h, e, byH, byE, distances, determinants);
        terms.Clear();
        AddLogarithms(terms, -0.5, determinants.AsLanes());
        return LogProduct.FromFactors(determinants.AsLanes());
    }

    private void Weigh(DateRows byH, DateRows byE)
    {
        Span<double> weights = scratch[0], excess = scratch[1];
        for (int i = 0; i < series; i++)
        {
            Scale(excess, 1, weights, -1);
            Multiply(excess, excess, byE[i]);
            for (int j = i; j < series; j++)
                AddProduct(byH[Vech.Index(series, i, j)], i == j ? 0.5 : 1, excess, byE[j]);
            Multiply(byE[i], byE[i], weights);
        }
    }
}
