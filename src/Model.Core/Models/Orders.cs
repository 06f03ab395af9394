namespace Mgarch.Core;

/// <summary>The numbers of ARCH and GARCH lags, and what follows from them alone.</summary>
internal readonly record struct Orders(int Arch, int Garch)
{
    public int Memory => Math.Max(Arch, Garch);

    public ValueArray<double> ArchZeros => ValueArray.Repeat(0.0, Arch);

    public ValueArray<double> GarchZeros => ValueArray.Repeat(0.0, Garch);

    /// <summary>The orders with one lag fewer, down to one lag of each kind.</summary>
    public IEnumerable<Orders> Lower =>
        new Orders[] { new(Arch - 1, Garch), new(Arch, Garch - 1) }.Where((lower, k) => (k == 0 ? lower.Arch : lower.Garch) > 0);

    public override string ToString() => Invariant($"arch {Arch}, garch {Garch}");

    /// <summary>
    /// Starting coefficients with the given sums of the ARCH and of the GARCH lags. With several lags there are two sets for each: one
    /// that halves from lag to lag, and one that doubles.
    /// </summary>
    public IEnumerable<(ValueArray<double> Arch, ValueArray<double> Garch)> Share(params (double Arch, double Garch)[] sums)
    {
        var (arch, garch) = this;
        return (from ratio in Memory > 1 ? new[] { 0.5, 2 } : [1]
                from sum in sums
                select (Share(sum.Arch, arch, ratio), Share(sum.Garch, garch, ratio))).Distinct();
    }

    /// <summary>
    /// Random coefficients. The distance of their sum from 1, and the ARCH lags' share of it, are uniform in the logarithm.
    /// </summary>
    public (ValueArray<double> Arch, ValueArray<double> Garch) Draw(RandomSource random)
    {
        double sum = 1 - Math.Pow(10, random.Uniform(-3, -0.02));
        double share = Garch == 0 ? 1 : Math.Pow(10, random.Uniform(-2.5, 0));
        return (Share(sum * share, Arch, Math.Exp(2 * random.Normal())), Share(sum * (1 - share), Garch, Math.Exp(2 * random.Normal())));
    }

    /// <summary>A_k + B_k for each lag, where the shorter list is continued by zeros.</summary>
    public static ValueArray<T> Totals<T>(ValueArray<T> a, ValueArray<T> b, Func<T, T, T> add) =>
        ValueArray.Generate(Math.Max(a.Count, b.Count), k => k >= a.Count ? b[k] : k >= b.Count ? a[k] : add(a[k], b[k]));

    /// <summary>The spectral radius of the companion matrix of a scalar recursion.</summary>
    public static double Radius(ValueArray<double> a, ValueArray<double> b) => Eigen.CompanionRadius(Totals(a, b, (x, y) => x + y));

    private static ValueArray<double> Share(double sum, int lags, double ratio)
    {
        double total = Arrays.Sum(lags, k => Math.Pow(ratio, k));
        return ValueArray.Generate(lags, k => sum * Math.Pow(ratio, k) / total);
    }
}
