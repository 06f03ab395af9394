using MathNet.Numerics.Integration;

namespace Mgarch.Core;

/// <summary>
/// E[term] over one date's shocks, which have the mean 0 and the covariance H, as an expression in H. It is exact for a
/// term that is at most quadratic in the shocks. Any other is averaged over fixed points of the normal distribution.
/// </summary>
internal sealed class ShockExpectation(int series)
{
    private const int HalfLinePoints = 16, LeastPoints = 64;

    private readonly Node[] covariance = Node.Symbols(Role.Covariance, Vech.Length(series));
    private readonly Dictionary<Node, (Node Mean, SortedDictionary<int, Node> Slopes)> moments = [];

    /// <summary>The expectation of each term, and whether it holds under every distribution.</summary>
    public (Node Value, bool IsExact)[] Expectations(Node[] terms)
    {
        var degrees = Arithmetic.Degrees(terms, symbol => symbol.Is(Role.Shock));
        foreach (Node node in Node.InOrder(terms.Where(term => degrees[term] <= 2), node => degrees[node] == 0))
            moments[node] = degrees[node] == 0 ? (node, []) : OfPolynomial(node, isLinear: degrees[node] == 1);
        return Array.ConvertAll(terms, term => degrees[term] <= 2 ? (moments[term].Mean, true) : (ByPoints(term), false));
    }

    /// <summary>The mean, and for a linear expression its slope by each shock.</summary>
    private (Node, SortedDictionary<int, Node>) OfPolynomial(Node node, bool isLinear)
    {
        if (node.Op == Op.Symbol)
            return (0, new() { [node.Index] = 1 });
        Node? Mean(Node? operand) => operand is null ? null : moments[operand].Mean;
        Node mean = Node.Apply(node.Op, Mean(node.A)!, Mean(node.B), Mean(node.C));
        var slopes = new SortedDictionary<int, Node>();
        for (int place = 0; isLinear && node.Operand(place) is { } operand; place++)
            foreach (var (shock, slope) in moments[operand].Slopes)
                slopes[shock] = slopes.GetValueOrDefault(shock, 0) + Arithmetic.Chain(node, place, slope);
        if (node.Op != Op.Multiply)
            return (mean, slopes);

        // E[ab] = E[a] E[b] + α'Hβ, where α and β are the slopes of a and b.
        var (alpha, beta) = (moments[node.A!].Slopes, moments[node.B!].Slopes);
        return (mean + Node.Total(alpha.Select(i => i.Value * Node.Total(beta.Select(j => H(i.Key, j.Key) * j.Value)))), slopes);
    }

    private Node H(int i, int j) => covariance[Vech.Index(series, i, j)];

    /// <summary>Σ w f(Lz) over points z, where L is the Cholesky factor of the covariance of the shocks that f reads.</summary>
    private Node ByPoints(Node term)
    {
        int[] read = [.. Node.InOrder([term]).Where(node => node.Is(Role.Shock)).Select(node => node.Index).Distinct().Order()];
        Node[,] factor = SymbolicMatrix.Cholesky(read.Length, (i, j) => H(read[i], read[j]));
        var graph = new Graph();
        return Node.Total((read.Length == 1 ? OnLine() : InSpace(read.Length)).Select(point =>
        {
            Node Shock(int i) => Node.Total(Enumerable.Range(0, i + 1).Select(j => factor[i, j] * point.Z[j]));
            Node[] value = graph.Copy([term], node => node.Is(Role.Shock) ? Shock(Array.IndexOf(read, node.Index)) : null);
            return point.Weight * value[0];
        }));
    }

    /// <summary>A rule for each side of zero, where a term may have a kink, scaled so that Σw and Σwz² are exactly 1.</summary>
    private static IEnumerable<(double Weight, ValueArray<double> Z)> OnLine()
    {
        var rule = new GaussLegendreRule(0, 7, HalfLinePoints);
        double[] z = rule.Abscissas, weights = Arrays.Generate(z.Length, k => rule.GetWeight(k) * Portable.Exp(-z[k] * z[k] / 2));
        double mass = Arrays.Sum(z.Length, k => weights[k]);
        double deviation = Math.Sqrt(Arrays.Sum(z.Length, k => weights[k] * z[k] * z[k]) / mass);
        return from k in Enumerable.Range(0, z.Length)
               from sign in (int[])[1, -1]
               select (weights[k] / mass / 2, ValueArray.Create(sign * z[k] / deviation));
    }

    /// <summary>Seeded normal points and their mirror images, transformed so that their covariance is exactly I.</summary>
    private static IEnumerable<(double Weight, ValueArray<double> Z)> InSpace(int shocks)
    {
        var random = new RandomSource(0);
        int count = Math.Max(LeastPoints / 2, 2 * shocks);
        Matrix draws = Matrix.Create(count, shocks, (_, _) => random.Normal());
        Matrix factor = Symmetric.Cholesky(1.0 / count * Symmetric.Gram(draws.Transpose()))!;
        return from k in Enumerable.Range(0, count)
               from sign in (int[])[1, -1]
               select (0.5 / count, Symmetric.SolveLower(factor, draws.Row(k)).Map(z => sign * z));
    }
}
