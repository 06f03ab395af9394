namespace Mgarch.Core;

/// <summary>
/// The composite likelihood: the mean over pairs of series of a two-series likelihood. It is multiplied by N/2, so that each series
/// counts once, as it does in the full likelihood.
/// </summary>
internal sealed class PairsKernel(Kernel kernel, int series, int dates, int parameters) : Kernel
{
    /// <summary>Beyond this, more pairs cost time and add next to no precision.</summary>
    private const int EnoughPairs = 2016;

    private readonly ValueArray<(int Row, int Column)> pairs = Pairs(series);
    private readonly DateRows pair = DateRows.Borrow(2, dates), byPair = DateRows.Borrow(2, dates), terms = DateRows.Borrow(1, dates);
    private readonly double[] gradient = new double[parameters];
    private DateRows? z;

    public override IEnumerable<DateRows?> Borrowed => [.. kernel.Borrowed, pair, byPair, terms];

    public override (int Series, double Weight)? Marginal => (2, series / 2.0 / pairs.Count);

    /// <summary>All pairs; or each series with the next few, in a ring, so that every series is in equally many.</summary>
    public static ValueArray<(int Row, int Column)> Pairs(int series) => Vech.Length(series - 1) <= EnoughPairs
        ? Vech.Cells(series, diagonal: false)
        : ValueArray.Generate(series * Math.Max(1, EnoughPairs / series), k => ((k % series + k / series + 1) % series, k % series));

    public override void Load(DateRows residuals) => z = residuals;

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        double value = 0, weight = Marginal!.Value.Weight;
        outputs.Gradient.Clear();
        outputs.Terms.Clear();
        for (int i = 0; i < outputs.ByResiduals?.Rows; i++)
            outputs.ByResiduals[i].Clear();
        foreach (var (i, j) in pairs.Span)
        {
            z![i].CopyTo(pair[0]);
            z[j].CopyTo(pair[1]);
            kernel.Load(pair);
            value += weight * kernel.Evaluate(
                theta, radial, new(gradient, outputs.ByResiduals is null ? null : byPair, outputs.Terms.IsEmpty ? [] : terms[0]));
            if (!double.IsFinite(value))
                return double.NegativeInfinity;
            Simd.AddScaled(outputs.Gradient, weight, gradient);
            Simd.AddScaled(outputs.Terms, weight, terms[0]);
            if (outputs.ByResiduals is not { } byZ)
                continue;
            Simd.AddScaled(byZ[i], weight, byPair[0]);
            Simd.AddScaled(byZ[j], weight, byPair[1]);
        }
        return value;
    }
}
