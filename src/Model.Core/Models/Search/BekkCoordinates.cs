namespace Mgarch.Core;

/// <summary>
/// BEKK in terms of its unconditional covariance Σ, for series that are rotated to be uncorrelated. With S = LL', the
/// coordinates are a triangular U, which gives Σ = LUU'L', and a matrix c or k for C and for each term K:
///   C = L N c,   K = L N k L⁻¹,   N = U chol(cc' + Σ k UU' k')⁻¹.
/// Then CC' + Σ KΣK' = Σ, so every point is stationary. The level of H no longer hangs on every entry, as it does in
/// BEKK's own parameters, and an ascent takes about two fifths of the steps.
/// </summary>
internal sealed class BekkCoordinates
{
    /// <summary>What U's coordinates are multiplied by, so that a first step suits them as it does the others.</summary>
    private const double Stiffness = 0.5;

    private readonly int series, size, shocks;
    private readonly Matrix root, inverseRoot;

    /// <summary>The place among the form's parameters of each entry, by rows, of C and of each term; −1 for a zero.</summary>
    private readonly int[][] places;

    /// <summary>What each matrix is multiplied by in the condition of stationarity: √½ for an asymmetric term.</summary>
    private readonly double[] weights;

    /// <summary>The places of any further parameters, which are their own coordinates.</summary>
    private readonly int[] others;

    /// <param name="symbols">The parameters of a full BEKK, or of a form that extends it.</param>
    /// <param name="covariance">S.</param>
    public BekkCoordinates(ValueArray<Symbol> symbols, Matrix covariance)
    {
        (series, size) = (covariance.Rows, symbols.Count);
        root = Symmetric.Factor(covariance, 0, out _);
        inverseRoot = Symmetric.InvertLower(root);
        var place = symbols.Index().ToDictionary(each => each.Item, each => each.Index);
        string[] Stems(string initials) => [.. symbols.Select(symbol => symbol.Stem).Distinct().Where(stem => initials.Contains(stem[0]))];
        string[] stems = ["C", .. Stems("AD"), .. Stems("B")];
        shocks = Stems("AD").Length;
        places = [.. stems.Select(stem =>
            Arrays.Generate(series * series, e => place.GetValueOrDefault(new(stem, e / series, e % series), -1)))];
        weights = [.. stems.Select(stem => stem[0] == 'D' ? Math.Sqrt(0.5) : 1)];
        others = [.. Enumerable.Range(0, size).Except(places.SelectMany(matrix => matrix))];
    }

    public int Count => size + Vech.Length(series);

    public ValueArray<double> Constants => [.. root.Span, .. inverseRoot.Span];

    /// <summary>U follows the other coordinates, which are in the order of the parameters. Its diagonal is in logarithms.</summary>
    public Node[] Map(Node[] x, Node[] constants)
    {
        Term Lower(Func<int, int, Node> entry) => new(series, series, (i, j) => i < j ? 0 : entry(i, j), "L");
        Term l = Lower((i, j) => constants[i * series + j]), inverse = Lower((i, j) => constants[(series + i) * series + j]);
        Term u = Lower((i, j) => Stiffness * x[size + Vech.Index(series, i, j)] is var entry && i == j ? Node.Apply(Op.Exp, entry) : entry);
        Term[] matrices = Array.ConvertAll(places, matrix =>
            new Term(series, series, (i, j) => matrix[i * series + j] is >= 0 and var place ? x[place] : 0, "k"));

        Term gram = matrices.Select((k, m) => m == 0 ? k : k * u).Select(k => k * k.T).Aggregate((sum, term) => sum + term);
        Term left = l * u * InverseOfLower(SymbolicMatrix.Cholesky(series, gram.At));
        Node[] theta = x[..size];
        foreach (var (m, k) in matrices.Index())
        {
            Term matrix = m == 0 ? left * k : 1 / weights[m] * (left * k * inverse);
            foreach (var (e, place) in places[m].Index().Where(entry => entry.Item >= 0))
                theta[place] = matrix.Entries[e];
        }
        return theta;
    }

    /// <summary>L⁻¹KL.</summary>
    public Matrix Rotate(Matrix term) => inverseRoot * term * root;

    public RotatedBekk Rotate(ValueArray<double> values)
    {
        Matrix[] matrices = Arrays.Generate(places.Length, m =>
            new Matrix(series, series, Array.ConvertAll(places[m], place => place < 0 ? 0 : weights[m] * values[place])));
        ValueArray<Matrix> terms = Array.ConvertAll(matrices[1..], Rotate);
        return new(inverseRoot * matrices[0], terms[..shocks], terms[shocks..]);
    }

    /// <summary>The point with these matrices, the further parameters of these values, and Σ = S.</summary>
    public double[] PointAt(RotatedBekk rotated, ValueArray<double> values)
    {
        var x = new double[Count];
        foreach (int place in others)
            x[place] = values[place];
        foreach (var (matrix, own) in rotated.Shocks.Concat(rotated.Memory).Prepend(rotated.C).Zip(places))
            foreach (var (e, place) in own.Index().Where(entry => entry.Item >= 0))
                x[place] = matrix.Span[e];
        return x;
    }

    private Term InverseOfLower(Node[,] lower)
    {
        Node[] Unit(int j) => Arrays.Generate(series, i => (Node)(i == j ? 1 : 0));
        Node[][] columns = Arrays.Generate(series, j => SymbolicMatrix.SolveLower(lower, Unit(j)));
        return new(series, series, (i, j) => columns[j][i], "N");
    }
}

/// <summary>BEKK's matrices for the rotated series L⁻¹ε.</summary>
/// <param name="C">L⁻¹C.</param>
/// <param name="Shocks">L⁻¹KL for each A, and for each √½ D.</param>
/// <param name="Memory">L⁻¹KL for each B.</param>
internal sealed record RotatedBekk(Matrix C, ValueArray<Matrix> Shocks, ValueArray<Matrix> Memory);
