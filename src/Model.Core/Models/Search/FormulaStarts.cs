namespace Mgarch.Core;

/// <summary>Starting points for a formula: the author's, and random ones that suit each parameter's domain.</summary>
internal static class FormulaStarts
{
    private const int Shrinkings = 40;

    /// <summary>The author's start, and enough others to fill the vector lanes, in which they cost next to nothing.</summary>
    public static IEnumerable<FormulaValues> Fixed(FormulaValues values, Matrix covariance)
    {
        FormulaValues start = values.Start(covariance);
        yield return start;
        var random = new RandomSource(1);
        for (int k = 1; k < Simd.Width && values.Values.Count > 0; k++)
            yield return Draw(start, random);
    }

    /// <summary>An admissible point that differs from this one, for series with about a unit variance.</summary>
    public static FormulaValues Draw(FormulaValues from, RandomSource random)
    {
        AdmissibleSet set = AdmissibleSet.For(from.Formula);
        var declared = from.Formula.Parameters;
        double spread = Math.Pow(10, random.Uniform(-1.6, -0.5));

        // Bounded values move in the coordinates of their domains, which they cannot leave.
        double[] x = set.Domains.Locate(from.Values.Span);
        double[] values = set.Domains.At(Array.ConvertAll(x, each => each + spread * random.Normal()));
        foreach (var group in Enumerable.Range(0, values.Length).GroupBy(k => declared[k].Name))
        {
            if (declared[group.First()].Domain == Domain.Free)
                MoveFree(values, [.. group], from, spread, random);
        }
        foreach (var group in Enumerable.Range(0, values.Length).Where(k => declared[k].Domain == Domain.Share)
            .GroupBy(k => declared[k].Series))
            MoveShares(values, [.. group], from, random);

        // Until the point is admissible, the unbounded parameters are shrunk. If that fails, all move back towards the old point.
        for (int times = 0; times < Shrinkings && !set.Allows(from.Bindings with { Parameters = values }); times++)
        {
            for (int k = 0; k < values.Length; k++)
            {
                bool isUnbounded = declared[k].Domain.Kind is DomainKind.Free or DomainKind.NotNegative;
                values[k] = times < Shrinkings / 2 ? (isUnbounded ? 0.96 : 1) * values[k] : (values[k] + from.Values[k]) / 2;
            }
        }
        return set.Allows(from.Bindings with { Parameters = values }) ? from.WithParameters(values) : from;
    }

    /// <summary>Neighbouring maxima of a matrix recursion mostly differ in the sign of a row or a column.</summary>
    private static void MoveFree(double[] values, int[] group, FormulaValues from, double spread, RandomSource random)
    {
        var declared = from.Formula.Parameters;
        if (group.Length < 2 || declared[group[0]].Series.Count != 2)
            return;
        double choice = random.Uniform();
        int side = random.Uniform() < 0.5 ? 0 : 1, series = random.Below(from.Formula.Series);
        bool isLarge = group.Max(k => Math.Abs(from.Values[k])) > 0.6;
        foreach (int k in group)
        {
            double noise = (isLarge ? spread / 2 : spread) * random.Normal();
            values[k] = choice < 0.25 ? (declared[k].Series[side] == series ? -1 : 1) * from.Values[k] + noise / 2
                : choice < 0.45 && !isLarge ? 0.2 * random.Normal()
                : choice < 0.65 ? from.Values[k] + noise / 10
                : from.Values[k] + noise;
        }
    }

    /// <summary>
    /// Draws new shares, such as α and β, whose sum's distance from 1 is uniform in the logarithm. The series' intercept is scaled with
    /// that distance, so that the long-run variance stays about as it was.
    /// </summary>
    private static void MoveShares(double[] values, int[] group, FormulaValues from, RandomSource random)
    {
        var declared = from.Formula.Parameters;
        double gap = Math.Pow(10, random.Uniform(-2.7, -0.1)), oldGap = Math.Max(1 - group.Sum(k => from.Values[k]), 1e-3);
        double[] weights = Array.ConvertAll(group, k => (from.Values[k] + 0.01) * Math.Exp(0.7 * random.Normal()));
        foreach (var (k, weight) in group.Zip(weights))
            values[k] = (1 - gap) * weight / weights.Sum();
        for (int k = 0; k < values.Length; k++)
            if (declared[k].Domain == Domain.Positive && declared[k].Series == declared[group[0]].Series)
                values[k] = from.Values[k] * gap / oldGap;
    }
}
