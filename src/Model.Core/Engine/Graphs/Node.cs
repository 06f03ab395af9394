namespace Mgarch.Core;

/// <summary>
/// One number in a formula, and how it comes from others. The operators drop what changes nothing, such as a factor of
/// 1, so that the zeros of a triangular matrix cost no work. They never reorder arithmetic.
/// </summary>
internal class Node
{
    /// <summary>A size that counts as zero, and that single precision can still hold.</summary>
    public const double NearZero = 1e-37;

    /// <summary>A harmless operand in a branch that is not taken. It is no number that an author would write.</summary>
    public const double Placeholder = 1 + 1.0 / (1 << 20);

    private protected Node(Op op, bool varies) => (Op, Varies) = (op, varies);

    private Node(Op op, Node a, Node? b = null, Node? c = null)
        : this(op, a.Varies || b?.Varies == true || c?.Varies == true) => (A, B, C) = (a, b, c);

    public Op Op { get; }

    public Node? A { get; }

    public Node? B { get; }

    public Node? C { get; }

    /// <summary>The value of a constant.</summary>
    public double Value { get; private init; }

    public Role Role { get; private init; }

    /// <summary>Which of the symbols of its role this is.</summary>
    public int Index { get; private init; }

    /// <summary>Whether it changes with the date.</summary>
    public bool Varies { get; }

    public Mark? Mark { get; private set; }

    public bool IsZero => IsConstant(0);

    public static implicit operator Node(double value) => new(Op.Constant, varies: false) { Value = value };

    public static Node operator +(Node a, Node b) => a.IsZero ? b : b.IsZero ? a
        : b.Op == Op.Negate ? a - b.A!
        : Folded(Op.Add, a, b);

    public static Node operator -(Node a, Node b) => b.IsZero ? a : a.IsZero ? -b
        : b.Op == Op.Negate ? a + b.A!
        : Folded(Op.Subtract, a, b);

    public static Node operator -(Node a) => a.IsZero ? a : a.Op == Op.Negate ? a.A! : Folded(Op.Negate, a);

    public static Node operator *(Node a, Node b) => a.IsZero || b.IsConstant(1) ? a : b.IsZero || a.IsConstant(1) ? b
        : a.IsConstant(-1) ? -b
        : b.IsConstant(-1) ? -a
        : a.IsIndicator ? Select(a.A!, b, 0)
        : b.IsIndicator ? Select(b.A!, a, 0)
        : Folded(Op.Multiply, a, b);

    public static Node operator /(Node a, Node b) => a.IsZero || b.IsConstant(1) ? a : Folded(Op.Divide, a, b);

    public static Node Symbol(Role role, int index) =>
        new(Op.Symbol, varies: role >= Role.Shock) { Role = role, Index = index };

    /// <summary>A copy with a mark.</summary>
    public Node With(Mark mark)
    {
        var copy = (Node)MemberwiseClone();
        copy.Mark = mark;
        return copy;
    }

    public static Node[] Symbols(Role role, int count) => Arrays.Generate(count, index => Symbol(role, index));

    public static Node Less(Node a, Node b) => Folded(Op.Less, a, b);

    public static Node Select(Node test, Node yes, Node no) => test.Op == Op.Constant ? (test.IsZero ? no : yes)
        : yes == no || yes.IsZero && no.IsZero ? yes
        : new(Op.Select, test, yes, no);

    public static Node Total(IEnumerable<Node> terms) => terms.Aggregate((Node)0, (sum, term) => sum + term);

    public static Node Apply(Op op, Node a, Node? b = null, Node? c = null) => op switch
    {
        Op.Add => a + b!,
        Op.Subtract => a - b!,
        Op.Multiply => a * b!,
        Op.Divide => a / b!,
        Op.Negate => -a,
        Op.Select => Select(a, b!, c!),
        _ => Folded(op, a, b),
    };

    /// <summary>An operation that only a kernel knows, and that is therefore never worked out beforehand.</summary>
    public static Node Bitwise(Op op, Node a, Node? b = null) => new(op, a, b);

    /// <summary>Every node that the roots rest on, each after its operands.</summary>
    /// <param name="roots">Where to begin.</param>
    /// <param name="isLeaf">The nodes whose operands are not wanted.</param>
    /// <param name="follow">Further roots that a node brings with it, as a carry does its next value.</param>
    public static List<Node> InOrder(
        IEnumerable<Node> roots, Func<Node, bool>? isLeaf = null, Func<Node, IEnumerable<Node>>? follow = null)
    {
        // A sum over many series is too deep for recursion.
        var (order, seen, path) = (new List<Node>(), new HashSet<Node>(), new Stack<(Node Node, int Next)>());
        for (var waiting = new Queue<Node>(roots); waiting.TryDequeue(out Node? root);)
        {
            if (seen.Add(root))
                path.Push((root, 0));
            while (path.TryPop(out var top))
            {
                Node? operand = isLeaf?.Invoke(top.Node) == true ? null : top.Node.Operand(top.Next);
                if (operand is not null)
                {
                    path.Push((top.Node, top.Next + 1));
                    if (seen.Add(operand))
                        path.Push((operand, 0));
                    continue;
                }
                order.Add(top.Node);
                foreach (Node further in follow?.Invoke(top.Node) ?? [])
                    waiting.Enqueue(further);
            }
        }
        return order;
    }

    /// <summary>A, B or C; null after the last.</summary>
    public Node? Operand(int place) => place switch { 0 => A, 1 => B, 2 => C, _ => null };

    public bool Is(Role role) => Op == Op.Symbol && Role == role;

    public bool IsConstant(double value) => Op == Op.Constant && Value == value;

    /// <summary>Whether it is 1 where a comparison holds, and otherwise 0.</summary>
    public bool IsIndicator => Op == Op.Select && B!.IsConstant(1) && C!.IsZero;

    private static Node Folded(Op op, Node a, Node? b = null) => a.Op == Op.Constant && b is null or { Op: Op.Constant }
        ? Arithmetic.Apply(op, a.Value, b?.Value ?? 0, 0)
        : new Node(op, a, b);
}

/// <summary>A carry or a sum over the dates. It is made first and defined later, since it may be part of a cycle.</summary>
internal sealed class Deferred(Op op) : Node(op, varies: op == Op.Carry)
{
    /// <summary>A carry's value on the first date.</summary>
    public Node Start { get; set; } = 0;

    /// <summary>A carry's value on the next date; or the term of a sum.</summary>
    public Node Next { get; set; } = 0;

    /// <summary>What a carry holds after the last date.</summary>
    public Node Final => field ??= Symbol(Role.Final, 0);

    /// <summary>Whether a sum gives a targeted moment, whose sampling error the standard errors must carry.</summary>
    public bool IsTargeted { get; init; }

    /// <summary>What a deferred node rests on, for <see cref="Node.InOrder"/>.</summary>
    public static IEnumerable<Node> Sources(Node node) => node is Deferred deferred ? [deferred.Start, deferred.Next] : [];
}
