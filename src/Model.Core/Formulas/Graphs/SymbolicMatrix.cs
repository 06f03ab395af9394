namespace Mgarch.Core;

/// <summary>Factorisations of a symmetric matrix of expressions. One that is not positive definite gives no number.</summary>
internal static class SymbolicMatrix
{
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
}
