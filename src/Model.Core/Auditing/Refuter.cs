using System.Globalization;

namespace Mgarch.Core;

/// <summary>
/// Looks for shocks that break positive definiteness. In a VECH form H is a sum of the effects of single shocks, so if any path
/// breaks it then one shock followed by calm does. A form from outside the library need not be such a sum, so it is also given one
/// shock again and again. Small and round shocks come first.
/// </summary>
internal sealed class Refuter(CovarianceForm form, CancellationToken cancellation)
{
    /// <summary>Rounding in the recursion cannot make an eigenvalue this negative, on the scale of the variances.</summary>
    private const double Negative = -1e-9;

    private const int ShortCalm = 12, Calm = 200, LongCalm = 3000, Restarts = 12, Tries = 150;

    private readonly Matrix start = form.LongRunLevel;
    private readonly ValueArray<double> scales = form.Scales;

    /// <summary>The first path that breaks the form, among shocks of up to so many standard deviations; null if none does.</summary>
    public Refutation? Find(double largest)
    {
        double[] sizes = [.. new[] { 0, 1, 2, 3, 5, 10, 30, 100, 1e3, 1e6, 1e12 }.Where(size => size <= largest)];
        double[][] plain = [.. PlainDirections()];
        bool isOutside = form.Stages.Parts.Any(part => part.IsOutside());
        Refutation? InWorstDirection(double size) => FirstOf(sizes, [WorstDirection(size)]);
        return FirstOf(sizes, plain)
            ?? (isOutside ? FirstOf(sizes, plain, isRepeated: true) : null)
            ?? InWorstDirection(10)
            ?? InWorstDirection(largest)
            ?? (Symmetric.Definiteness(start) < Negative ? new(start, [], start, LeastEigenvalue(start)) : null);
    }

    /// <summary>Whether a shock of a size that data could have takes the form out of the domain of a root or a logarithm.</summary>
    public bool GivesNoNumber() => (
        from size in (double[])[0, 1, 3, 10]
        from direction in PlainDirections()
        from h in Path(scales.Map((scale, i) => size * scale * direction[i]), ShortCalm)
        select h.Diagonal.Any(double.IsNaN)).Contains(true);

    private static double Round(double x, int digits) =>
        double.Parse(x.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>
    /// The least eigenvalue, or an upper bound on it with the right sign. Beside a far larger eigenvalue, rounding can hide that sign.
    /// The Rayleigh quotient of a direction that is found on the scale of correlations keeps it.
    /// </summary>
    private static double LeastEigenvalue(Matrix h)
    {
        var units = h.Diagonal.Map(d => d == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(d)));
        var (values, vectors) = Eigen.OfSymmetric(Symmetric.Scale(h, units));
        return Math.Min(Eigen.Least(h), values[0] / vectors.Row(0).Map((v, i) => v * v * units[i] * units[i]).Sum());
    }

    private Refutation? FirstOf(double[] sizes, double[][] directions, bool isRepeated = false) => (
        from size in sizes
        from direction in size == 0 ? directions[..1] : directions
        from digits in directions.Length == 1 ? ValueArray.Create(2, 4, 15) : [2]
        let shock = scales.Map((scale, i) => Round(size * scale * direction[i], digits) + 0)
        select Try(shock, size is 0 or >= 1e3 ? LongCalm : Calm, isRepeated)).FirstOrDefault(found => found is not null);

    private Refutation? Try(ValueArray<double> shock, int calm, bool isRepeated)
    {
        foreach (var (k, h) in Path(shock, calm, isRepeated).Index())
            if (h.IsFinite && Symmetric.Cholesky(h) is null && Symmetric.Definiteness(h) < Negative)
                return new(start, [shock, .. ValueArray.Repeat(isRepeated ? shock : shock.Map(_ => 0.0), k)], h, LeastEigenvalue(h));
        return null;
    }

    /// <summary>H after the shock and after each later date, until H settles, overflows or is no number.</summary>
    private IEnumerable<Matrix> Path(ValueArray<double> shock, int calm, bool isRepeated = false)
    {
        cancellation.ThrowIfCancellationRequested();
        var walk = new CovarianceWalk(form, form.Advance(form.Start(start, StartUp.Presample), start, shock));
        ValueArray<double> laterShock = isRepeated ? shock : shock.Map(_ => 0.0), units = scales.Map(scale => 1 / scale);
        Matrix previous = start;
        for (int date = 0, datesUnchanged = 0; date <= calm && datesUnchanged <= form.Memory; date++)
        {
            Matrix h = walk.Begin();
            if (h.LargestEntry >= 1e150)
                yield break;
            yield return h;
            if (!h.IsFinite)
                yield break;
            bool isUnchanged = Symmetric.Scale(h - previous, units).LargestEntry < 1e-10;
            datesUnchanged = isUnchanged ? datesUnchanged + 1 : 0;
            previous = h;
            walk.End(laterShock);
        }
    }

    /// <summary>All series together, each alone, and each pair with like and unlike signs.</summary>
    private IEnumerable<double[]> PlainDirections()
    {
        const int MostSeriesForPairs = 8;
        int n = form.Dimension;
        yield return Arrays.Generate(n, _ => 1.0);
        foreach (var (i, j) in Vech.Cells(n).Where(cell => cell.Row == cell.Column || n <= MostSeriesForPairs))
            foreach (int sign in (int[])[1, -1])
                yield return Arrays.Generate(n, k => k == i ? sign : k == j ? 1.0 : 0);
    }

    /// <summary>A seeded random descent on the least eigenvalue over the first dates.</summary>
    private double[] WorstDirection(double size)
    {
        var random = new RandomSource(0);
        return Enumerable.Range(0, Restarts).Select(_ =>
        {
            var best = Trial(new double[form.Dimension], 1);
            double step = 0.5;
            for (int k = 0; k < Tries && step > 1e-6; k++)
            {
                var next = Trial(best.Direction, step);
                (best, step) = next.Least < best.Least ? (next, 2 * step) : (best, 0.8 * step);
            }
            return best;
        }).MinBy(found => found.Least).Direction;

        (double[] Direction, double Least) Trial(double[] from, double step)
        {
            double[] direction = Array.ConvertAll(from, x => x + step * random.Normal());
            Simd.Scale(direction, 1 / direction.Max(Math.Abs), direction);
            var path = Path(scales.Map((scale, i) => size * scale * direction[i]), ShortCalm);
            double[] least = [.. path.Where(h => h.IsFinite).Select(Symmetric.Definiteness).DefaultIfEmpty(1)];
            // Where a calm date is the worst, the minimum alone is the same in every direction and gives the descent no slope.
            return (direction, least.Min() + 1e-3 * least.Average());
        }
    }
}
