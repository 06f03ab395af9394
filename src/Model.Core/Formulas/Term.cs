namespace Mgarch.Core;

/// <summary>
/// A scalar, a column or a matrix in a formula. It holds no numbers: it records what is done with it, and the library
/// derives the step, the gradient and the kernels from that record. A scalar combines with every entry of a matrix.
/// </summary>
/// <example><code>omega + alpha * f.Lag(e * e) + beta * f.Lag(h)</code></example>
public sealed partial class Term
{
    private const int LongestText = 400;

    private readonly Node[] byRows;

    internal Term(int rows, int columns, Func<int, int, Node> entry, string text, Binding binding = Binding.Tight)
    {
        (Rows, Columns, Binds) = (rows, columns, binding);
        byRows = Arrays.Generate(rows * columns, k => entry(k / columns, k % columns));
        Text = text.Length > LongestText ? $"{text[..(LongestText / 2)]}…" : text;
    }

    /// <summary>How tightly the text of a term holds together, which decides where it needs brackets.</summary>
    internal enum Binding
    {
        Comparison,
        Sum,
        Quotient,
        Product,
        Power,
        Tight,
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The transpose.</summary>
    public Term T => IsScalar ? this : new(Columns, Rows, (i, j) => At(j, i), $"{Within(Binding.Tight)}′");

    internal string Text { get; }

    internal Binding Binds { get; }

    internal bool IsScalar => byRows.Length == 1;

    internal Node[] Entries => byRows;

    /// <summary>Whether each entry is the same expression as its mirror image. A H A' is symmetric only in value.</summary>
    internal bool IsSymmetricInForm => Rows == Columns && new Graph().Copy(byRows) is var entries
        && Vech.Cells(Rows, diagonal: false).All(cell => entries[cell.Row * Rows + cell.Column] == entries[cell.Column * Rows + cell.Row]);

    /// <summary>For a comparison: its left side, and what is asked of that.</summary>
    internal (string Subject, string Requirement)? Claim { get; private init; }

    /// <summary>The term and its shape, for messages.</summary>
    internal string Shown => Invariant($"{Text} ({Rows} × {Columns})");

    /// <summary>One entry of a column, counted from 0.</summary>
    public Term this[int index] => Columns == 1
        ? Entry(index, 0, Invariant($"{index + 1}"))
        : throw Shapes.Fault($"{Shown} is no column. Give a row and a column to take an entry of it.");

    /// <summary>One entry, counted from 0.</summary>
    public Term this[int row, int column] => Entry(row, column, Invariant($"{row + 1},{column + 1}"));

    /// <summary>A constant.</summary>
    public static implicit operator Term(double value) =>
        new(1, 1, (_, _) => value, Invariant($"{value:G6}"), value < 0 ? Binding.Sum : Binding.Tight);

    /// <summary>The sum.</summary>
    public static Term operator +(Term left, Term right) => Infix(left, " + ", right, Binding.Sum, (a, b) => a + b);

    /// <summary>The difference.</summary>
    public static Term operator -(Term left, Term right) => Infix(left, " − ", right, Binding.Sum, (a, b) => a - b);

    /// <summary>The negative.</summary>
    public static Term operator -(Term term) =>
        Shapes.NotNull(term, nameof(term)).Map(a => -a, $"−{term.Within(Binding.Quotient)}", Binding.Sum);

    /// <summary>The product of matrices, or a scalar multiple. For entry by entry, see <see cref="Terms.Hadamard"/>.</summary>
    public static Term operator *(Term left, Term right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        var (text, binding) = ProductText(left, right);
        if (left.IsScalar || right.IsScalar)
            return Combine(left, right, (a, b) => a * b, text, binding);
        if (left.Columns != right.Rows)
        {
            throw Shapes.Fault(
                $"{left.Shown} cannot multiply {right.Shown}. Transpose one with .T, or use Hadamard to multiply entry by entry.");
        }
        Node Product(int i, int j) => Node.Total(Enumerable.Range(0, left.Columns).Select(k => left.At(i, k) * right.At(k, j)));
        return new(left.Rows, right.Columns, Product, text, binding);
    }

    /// <summary>The quotient, entry by entry.</summary>
    public static Term operator /(Term left, Term right) => Infix(left, " / ", right, Binding.Quotient, (a, b) => a / b);

    /// <summary>1 where the left is below the right, and otherwise 0.</summary>
    public static Term operator <(Term left, Term right) =>
        Compare(left, " < ", "below", right, (a, b) => Node.Select(Node.Less(a, b), 1, 0));

    /// <summary>1 where the left is above the right, and otherwise 0.</summary>
    public static Term operator >(Term left, Term right) =>
        Compare(left, " > ", "above", right, (a, b) => Node.Select(Node.Less(b, a), 1, 0));

    /// <summary>1 where the left is at most the right, and otherwise 0.</summary>
    public static Term operator <=(Term left, Term right) =>
        Compare(left, " ≤ ", "at most", right, (a, b) => Node.Select(Node.Less(b, a), 0, 1));

    /// <summary>1 where the left is at least the right, and otherwise 0.</summary>
    public static Term operator >=(Term left, Term right) =>
        Compare(left, " ≥ ", "at least", right, (a, b) => Node.Select(Node.Less(a, b), 0, 1));

    /// <summary>The term as it would be printed.</summary>
    public override string ToString() => Text;

    /// <summary>The same values, under another name in equations and messages.</summary>
    internal Term Called(string text) => new(Rows, Columns, At, text);

    /// <summary>An entry. A scalar has the same one everywhere.</summary>
    internal Node At(int row, int column) => IsScalar ? byRows[0] : byRows[row * Columns + column];

    internal Term Map(Func<Node, Node> map, string text, Binding binding = Binding.Tight) =>
        new(Rows, Columns, (i, j) => map(At(i, j)), text, binding);

    /// <summary>The text, in brackets unless it holds together at least this tightly.</summary>
    internal string Within(Binding least) => Binds >= least ? Text : $"({Text})";

    internal static Term Combine(Term left, Term right, Func<Node, Node, Node> map, string text, Binding binding = Binding.Tight)
    {
        Term shape = CommonShape(text, left, right);
        return new(shape.Rows, shape.Columns, (i, j) => map(left.At(i, j), right.At(i, j)), text, binding);
    }

    /// <summary>The operand that is no scalar, if there is one. All such must have one shape.</summary>
    internal static Term CommonShape(string text, params Term[] operands)
    {
        Term shape = Array.Find(operands, operand => !operand.IsScalar) ?? operands[0];
        Term? odd = Array.Find(operands, operand => !operand.IsScalar && (operand.Rows, operand.Columns) != (shape.Rows, shape.Columns));
        return odd is null
            ? shape
            : throw Shapes.Fault($"In {text}, {shape.Shown} and {odd.Shown} differ in shape. Give them one shape, or make one a scalar.");
    }

    /// <summary>Factors stand side by side, with a dot before a number.</summary>
    private static (string Text, Binding Binding) ProductText(Term left, Term right)
    {
        if (left == right)
            return ($"{left.Within(Binding.Tight)}²", Binding.Power);
        string second = right.Within(Binding.Product);
        return (left.Within(Binding.Product) + (char.IsAsciiDigit(second[0]) ? " · " : " ") + second, Binding.Product);
    }

    private static Term Infix(Term left, string sign, Term right, Binding binding, Func<Node, Node, Node> map)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        Binding onTheRight = sign switch { " + " => binding, " / " => Binding.Power, _ => binding + 1 };
        return Combine(left, right, map, left.Within(binding) + sign + right.Within(onTheRight), binding);
    }

    private static Term Compare(Term left, string sign, string words, Term right, Func<Node, Node, Node> map)
    {
        Term result = Infix(left, sign, right, Binding.Comparison, map);
        return new(result.Rows, result.Columns, result.At, $"[{result.Text}]") { Claim = (left.Text, $"{words} {right.Text}") };
    }

    private Term Entry(int row, int column, string place) => (uint)row < Rows && (uint)column < Columns
        ? IsScalar ? this : new(1, 1, (_, _) => At(row, column), $"{Within(Binding.Tight)}[{place}]")
        : throw Shapes.Fault($"{Shown} has no entry [{row}, {column}]. Count the rows and columns from 0.");
}
