namespace Mgarch.Core;

/// <summary>Factorisations and the inverse of a matrix of expressions. Where there is none, they give no number.</summary>
internal static class SymbolicMatrix
{
    /// <summary>Two rows change places where the pivot is less than this share of an entry below it.</summary>
    private const double LeastPivot = 0.01;

    /// <summary>S = L D L', with a unit diagonal in L. It needs no square root, and one division for each pivot.</summary>
    public static (Node[,] L, Node[] D) Ldl(int size, Func<int, int, Node> entry)
    {
        var (l, d) = (new Node[size, size], new Node[size]);
        var scaled = new Node[size, size];
        for (int j = 0; j < size; j++)
        {
            for (int i = j; i < size; i++)
            {
                // scaled is L D.
                scaled[i, j] = entry(i, j);
                for (int k = 0; k < j; k++)
                    scaled[i, j] -= scaled[i, k] * l[j, k];
            }
            d[j] = scaled[j, j];
            for (int i = 0; i < size; i++)
                l[i, j] = i < j ? 0 : i == j ? 1 : scaled[i, j] / d[j];
        }
        return (l, d);
    }

    /// <summary>The lower triangular L with S = LL'.</summary>
    public static Node[,] Cholesky(int size, Func<int, int, Node> entry)
    {
        var (l, d) = Ldl(size, entry);
        for (int j = 0; j < size; j++)
        {
            Node root = Node.Apply(Op.Sqrt, d[j]);
            for (int i = j; i < size; i++)
                l[i, j] *= root;
        }
        return l;
    }

    /// <summary>
    /// A⁻¹ = U⁻¹ D⁻¹ L⁻¹P, from Gaussian elimination with threshold pivoting: PA = L D U. The entries are not known yet, so each
    /// exchange of rows is a choice in the graph. For a symmetric A the arithmetic is that of <see cref="Ldl"/>.
    /// </summary>
    public static Node[,] Inverse(int size, Func<int, int, Node> entry)
    {
        // Each row holds that of A and then that of I. Elimination turns them into those of D U and of L⁻¹P.
        Node[][] rows = Arrays.Generate(size, i => Arrays.Generate(2 * size, j => j < size ? entry(i, j) : j - size == i ? 1 : 0));
        var transposedU = new Node[size, size];
        for (int k = 0; k < size; k++)
        {
            for (int i = k + 1; i < size; i++)
                ExchangeIfPivotIsSmall(rows, k, i);
            Node pivot = rows[k][k];
            for (int j = k; j < size; j++)
                transposedU[j, k] = j == k ? 1 : rows[k][j] / pivot;
            for (int i = k + 1; i < size; i++)
            {
                Node multiplier = rows[i][k] / pivot;
                for (int j = k + 1; j < 2 * size; j++)
                    rows[i][j] -= j <= i ? rows[i][k] * transposedU[j, k] : multiplier * rows[k][j];
            }
        }
        var inverse = new Node[size, size];
        for (int i = 0; i < size; i++)
        {
            Node[] rowOfInverseU = SolveLower(transposedU, Arrays.Generate(size, k => (Node)(k == i ? 1 : 0)));
            for (int j = 0; j < size; j++)
                inverse[i, j] = Node.Total(Enumerable.Range(0, size).Select(k => rowOfInverseU[k] * rows[k][size + j] / rows[k][k]));
        }
        return inverse;
    }

    /// <summary>L⁻¹x, for a lower triangular L.</summary>
    public static Node[] SolveLower(Node[,] l, Node[] x)
    {
        Node[] y = [.. x];
        for (int i = 0; i < y.Length; i++)
        {
            for (int k = 0; k < i; k++)
                y[i] -= l[i, k] * y[k];
            y[i] /= l[i, i];
        }
        return y;
    }

    private static void ExchangeIfPivotIsSmall(Node[][] rows, int top, int other)
    {
        var (pivot, below) = (rows[top][top], rows[other][top]);
        if (below.IsZero)
            return;
        Node isSmall = Node.Less(pivot * pivot, LeastPivot * LeastPivot * (below * below));
        for (int j = top; j < rows[top].Length; j++)
        {
            var (upper, lower) = (rows[top][j], rows[other][j]);
            (rows[top][j], rows[other][j]) = (Node.Select(isSmall, lower, upper), Node.Select(isSmall, upper, lower));
        }
    }
}
