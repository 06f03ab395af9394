using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>The functions of a formula. With <c>using static Mgarch.Core.Terms</c> they read as in a paper.</summary>
public static class Terms
{
    /// <summary>The exponential of each entry.</summary>
    public static Term Exp(Term x) => Each(x, "exp", a => Node.Apply(Op.Exp, a));

    /// <summary>The natural logarithm of each entry.</summary>
    public static Term Log(Term x) => Each(x, "log", a => Node.Apply(Op.Log, a));

    /// <summary>The square root of each entry.</summary>
    public static Term Sqrt(Term x) => Each(x, "√", a => Node.Apply(Op.Sqrt, a));

    /// <summary>The sine of each entry.</summary>
    public static Term Sin(Term x) => Each(x, "sin", a => Node.Apply(Op.Sin, a));

    /// <summary>The cosine of each entry.</summary>
    public static Term Cos(Term x) => Each(x, "cos", a => Node.Apply(Op.Cos, a));

    /// <summary>log Γ of each entry, which must be positive.</summary>
    public static Term LogGamma(Term x) => Each(x, "log Γ", a => Node.Apply(Op.LogGamma, a));

    /// <summary>Φ, the standard normal distribution function, of each entry.</summary>
    public static Term NormalCdf(Term x) => Each(x, "Φ", a => Node.Apply(Op.NormalCdf, a));

    /// <summary>The size of each entry.</summary>
    public static Term Abs(Term x) => Shapes.NotNull(x, nameof(x)).Map(a => Node.Select(Node.Less(a, 0), -a, a), $"|{x}|");

    /// <summary>The lesser, entry by entry.</summary>
    public static Term Min(Term x, Term y) => Each(x, y, $"min({x}, {y})", (a, b) => Node.Select(Node.Less(a, b), a, b));

    /// <summary>The greater, entry by entry.</summary>
    public static Term Max(Term x, Term y) => Each(x, y, $"max({x}, {y})", (a, b) => Node.Select(Node.Less(b, a), a, b));

    /// <summary>x to the power y, entry by entry. Unless y is a constant whole number, x must not be negative.</summary>
    public static Term Pow(Term x, Term y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        // The ring tells the powers of a matrix's entries from the power of the matrix.
        string sign = x.Rows > 1 && x.Columns > 1 ? "^∘" : "^";
        return Term.Combine(x, y, Power, x.Within(Term.Binding.Tight) + sign + y.Within(Term.Binding.Tight), Term.Binding.Power);
    }

    /// <summary>The product entry by entry.</summary>
    public static Term Hadamard(Term x, Term y) =>
        Each(x, y, $"({x?.Within(Term.Binding.Product)} ∘ {y?.Within(Term.Binding.Product)})", (a, b) => a * b);

    /// <summary>One value where a comparison holds and another where it fails, entry by entry.</summary>
    public static Term If(Term condition, Term then, Term otherwise)
    {
        ArgumentNullException.ThrowIfNull(condition);
        ArgumentNullException.ThrowIfNull(then);
        ArgumentNullException.ThrowIfNull(otherwise);
        string text = $"({then} if {condition}, else {otherwise})";
        Term shape = Term.CommonShape(text, condition, then, otherwise);
        return new(shape.Rows, shape.Columns, (i, j) => Choose(condition.At(i, j), then.At(i, j), otherwise.At(i, j)), text);
    }

    /// <summary>xx', of a column.</summary>
    public static Term Outer(Term x) => Shapes.NotNull(x, nameof(x)).Columns == 1
        ? new(x.Rows, x.Rows, (i, j) => x.At(Math.Max(i, j), 0) * x.At(Math.Min(i, j), 0), (x * x.T).Text, Term.Binding.Product)
        : throw Shapes.Fault($"Outer takes a column, and not {x.Shown}. For a matrix, write X * X.T.");

    /// <summary>The sum of all the entries.</summary>
    public static Term Sum(Term x) => new(1, 1, (_, _) => Node.Total(Shapes.NotNull(x, nameof(x)).Entries), $"Σ({x})");

    /// <summary>The diagonal of a square matrix as a column; or the diagonal matrix of a column.</summary>
    public static Term Diagonal(Term x) => Shapes.NotNull(x, nameof(x)).Columns == 1
        ? new(x.Rows, x.Rows, (i, j) => i == j ? x.At(i, 0) : 0, $"diag({x})")
        : new(Square(x, nameof(Diagonal)).Rows, 1, (i, _) => x.At(i, i), $"diag({x})");

    /// <summary>The identity matrix.</summary>
    public static Term Identity(int size) => new(Shapes.AtLeast(size, 1, nameof(size)), size, (i, j) => i == j ? 1 : 0, "I");

    /// <summary>A matrix from its entries, each a scalar. With one column it is a vector.</summary>
    public static Term FromEntries(int rows, int columns, Func<int, int, Term> entry)
    {
        ArgumentNullException.ThrowIfNull(entry);
        Term Scalar(int i, int j) => entry(i, j) is { IsScalar: true } scalar
            ? scalar
            : throw Shapes.Fault($"Entry [{i}, {j}] of FromEntries is {entry(i, j)?.Shown ?? "null"}; it must be a scalar.");
        Shapes.AtLeast(Math.Min(rows, columns), 1, "The number of rows or columns");
        Term[] all = Arrays.Generate(rows * columns, k => Scalar(k / columns, k % columns));
        return new(rows, columns, (i, j) => all[i * columns + j].At(0, 0), $"[{all[0]}{(all.Length > 1 ? ", …" : "")}]");
    }

    /// <summary>A symmetric matrix scaled to a unit diagonal: q_ij / √(q_ii q_jj).</summary>
    public static Term ToCorrelation(Term q)
    {
        Node[] scales = Arrays.Generate(Square(q, nameof(ToCorrelation)).Rows, i => 1 / Node.Apply(Op.Sqrt, q.At(i, i)));
        return new(q.Rows, q.Rows, (i, j) => i == j ? 1 : q.At(i, j) * (scales[i] * scales[j]), $"corr({q})");
    }

    /// <summary>The lower triangular L with LL' = S, of a symmetric and positive definite S.</summary>
    public static Term Cholesky(Term s)
    {
        Node[,] factor = SymbolicMatrix.Cholesky(Square(s, nameof(Cholesky)).Rows, s.At);
        Mark? toCheck = s.IsSymmetricInForm ? null : new FromSymmetric(s);
        return new(s.Rows, s.Rows, (i, j) => toCheck is null ? factor[i, j] : factor[i, j].With(toCheck), $"chol({s})");
    }

    /// <summary>The inverse of any square matrix that has one, such as I − ρW.</summary>
    public static Term Inverse(Term s)
    {
        Node[,] inverse = SymbolicMatrix.Inverse(Square(s, nameof(Inverse)).Rows, s.At);
        bool isSymmetric = s.IsSymmetricInForm;
        Node Entry(int i, int j) => isSymmetric && i < j ? inverse[j, i] : inverse[i, j];
        return new(s.Rows, s.Rows, Entry, $"{s.Within(Term.Binding.Tight)}⁻¹", Term.Binding.Power);
    }

    private static Node Choose(Node condition, Node then, Node otherwise) => condition switch
    {
        { IsIndicator: true } => Node.Select(condition.A!, then, otherwise),
        { Op: Op.Select, B.IsZero: true } when condition.C!.IsConstant(1) => Node.Select(condition.A!, otherwise, then),
        _ => Node.Select(Node.Less(0, condition), then, otherwise),
    };

    private static Node Power(Node x, Node y)
    {
        if (y.Op == Op.Constant && double.IsInteger(y.Value) && Math.Abs(y.Value) <= 8)
        {
            Node product = Enumerable.Repeat(x, (int)Math.Abs(y.Value)).Aggregate((Node)1, (a, b) => a * b);
            return y.Value < 0 ? 1 / product : product;
        }

        if (y.Op == Op.Constant && double.IsInteger(y.Value))
            return Node.Select(Node.Less(x, 0), (double.IsOddInteger(y.Value) ? -1 : 1) * PowerOfSize(-x, y), PowerOfSize(x, y));
        return PowerOfSize(x, y);
    }

    /// <summary>exp(y log x), which has no derivative at x = 0 and so is not used there. A negative x gives no number.</summary>
    private static Node PowerOfSize(Node x, Node y)
    {
        Node isAbove = Node.Less(0, x), safe = Node.Select(isAbove, x, Node.Placeholder);
        Node ofZero = Node.Select(Node.Less(0, y), 0, Node.Select(Node.Less(y, 0), double.PositiveInfinity, 1));
        Node otherwise = Node.Select(Node.Less(-Node.NearZero, x), ofZero, double.NaN);
        return Node.Select(isAbove, Node.Apply(Op.Exp, y * Node.Apply(Op.Log, safe)), otherwise);
    }

    private static Term Square(Term x, string function, [CallerArgumentExpression(nameof(x))] string name = "") =>
        Shapes.NotNull(x, name).Rows == x.Columns
        ? x
        : throw Shapes.Fault($"{function} takes a square matrix, and not {x.Shown}.");

    private static Term Each(Term x, string name, Func<Node, Node> map) => Shapes.NotNull(x, nameof(x)).Map(map, $"{name}({x})");

    private static Term Each(Term? x, Term? y, string text, Func<Node, Node, Node> map) =>
        Term.Combine(Shapes.NotNull(x, nameof(x)), Shapes.NotNull(y, nameof(y)), map, text);
}
