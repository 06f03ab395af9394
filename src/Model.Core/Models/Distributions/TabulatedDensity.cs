namespace Mgarch.Core;

/// <summary>
/// A density of one number, integrated cell by cell with Gauss and Legendre's rule. The cells are even in asinh z, so
/// that they are narrow at the centre, where a kink may be, and still reach far into heavy tails.
/// </summary>
internal sealed class TabulatedDensity : ITails
{
    private const int Cells = 4096;
    private const double Reach = 14;

    // Gauss and Legendre's three points on [0, 1].
    private static readonly (double At, double Weight)[] Rule =
        [(0.5 - Math.Sqrt(0.15), 5 / 18.0), (0.5, 8 / 18.0), (0.5 + Math.Sqrt(0.15), 5 / 18.0)];

    private readonly Func<double, double> logDensity;
    private readonly double[] edges = Arrays.Generate(Cells + 1, Edge);

    // The mass and the first moment below each edge.
    private readonly double[] masses = new double[Cells + 1], moments = new double[Cells + 1];

    private TabulatedDensity(Func<double, double> logDensity) => this.logDensity = logDensity;

    public double Mass => masses[^1];

    public double Mean => moments[^1];

    public double SecondMoment { get; private set; }

    /// <summary>The density of −X.</summary>
    public TabulatedDensity Mirrored => field ??= Tabulate(z => logDensity(-z));

    public static TabulatedDensity Tabulate(Func<double, double> logDensity)
    {
        var table = new TabulatedDensity(logDensity);
        for (int k = 0; k < Cells; k++)
        {
            var (mass, first, second) = table.Integrate(table.edges[k], table.edges[k + 1]);
            table.masses[k + 1] = table.masses[k] + mass;
            table.moments[k + 1] = table.moments[k] + first;
            table.SecondMoment += second;
        }
        return table;
    }

    /// <summary>By Newton's method within its cell.</summary>
    public double Quantile(double probability)
    {
        double wanted = probability * Mass;
        int cell = CellOf(wanted);
        double low = edges[cell], high = edges[cell + 1];
        double z = low + (high - low) * (wanted - masses[cell]) / (masses[cell + 1] - masses[cell]);
        for (int step = 0; step < 2 && Density(z) is > 0 and var density; step++)
            z = Math.Clamp(z - (masses[cell] + Integrate(low, z).Mass - wanted) / density, low, high);
        return z;
    }

    public double TailMean(double probability)
    {
        int cell = CellOf(probability * Mass);
        return -(moments[cell] + Integrate(edges[cell], Quantile(probability)).First) / (probability * Mass);
    }

    public double Draw(RandomSource random) => Quantile(random.Uniform() + Math.ScaleB(1, -54));

    /// <summary>sinh u, by operations that every machine rounds alike.</summary>
    private static double Edge(int k)
    {
        double growth = Portable.Exp(Reach * (2.0 * k / Cells - 1));
        return (growth - 1 / growth) / 2;
    }

    /// <summary>The first cell that takes the mass up to this.</summary>
    private int CellOf(double mass)
    {
        int found = Array.BinarySearch(masses, mass), cell = Math.Clamp((found < 0 ? ~found : found) - 1, 0, Cells - 1);
        while (cell > 0 && masses[cell + 1] == masses[cell])
            cell--;
        return cell;
    }

    private double Density(double z) => logDensity(z) is var log && double.IsNaN(log) ? 0 : Portable.Exp(log);

    private (double Mass, double First, double Second) Integrate(double from, double to)
    {
        double mass = 0, first = 0, second = 0;
        foreach (var (at, weight) in Rule)
        {
            double z = from + at * (to - from), share = weight * (to - from) * Density(z);
            (mass, first, second) = (mass + share, first + share * z, second + share * z * z);
        }
        return (mass, first, second);
    }
}
