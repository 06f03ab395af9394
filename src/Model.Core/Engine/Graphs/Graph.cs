namespace Mgarch.Core;

/// <summary>A set of nodes in which equal expressions are one node, so that each is worked out once.</summary>
/// <param name="forKernel">
/// Whether the last bits may change for the sake of speed: a quotient becomes a product with a reciprocal that others
/// share, a logarithm undoes an exponential, and x − x is 0.
/// </param>
internal sealed class Graph(bool forKernel = false)
{
    private readonly Dictionary<(Op Op, int A, int B, int C, long Detail), Node> known = [];
    private readonly Dictionary<Node, int> numbers = [];

    /// <summary>The same expressions as members of this graph, with their symbols replaced.</summary>
    /// <param name="roots">The expressions.</param>
    /// <param name="replace">Gives what stands for a symbol, or null to keep it.</param>
    public Node[] Copy(IEnumerable<Node> roots, Func<Node, Node?>? replace = null)
    {
        Node[] wanted = [.. roots];
        var copies = new Dictionary<Node, Node>();
        Node? CopyOf(Node? operand) => operand is null ? null : copies[operand];
        foreach (Node node in Node.InOrder(wanted, replace is null ? numbers.ContainsKey : null))
        {
            copies[node] = replace is null && numbers.ContainsKey(node) ? node
                : node.Op == Op.Symbol && replace?.Invoke(node) is { } other ? Add(other)
                : node.A is null ? Intern(node)
                : Apply(node.Op, CopyOf(node.A)!, CopyOf(node.B), CopyOf(node.C));
        }
        return Array.ConvertAll(wanted, root => copies[root]);
    }

    public Node Add(Node expression) => numbers.ContainsKey(expression) ? expression : Copy([expression])[0];

    private Node Apply(Op op, Node a, Node? b, Node? c) => (op, a.Op) switch
    {
        (Op.Divide, _) when forKernel && !a.IsConstant(1) => Apply(Op.Multiply, a, Intern(Intern(1) / b!), null),
        (Op.Subtract, _) when forKernel && a == b => Intern(0),
        (Op.Log, Op.Exp) when forKernel => a.A!,
        (Op.Sqrt, Op.Exp) when forKernel => Apply(Op.Exp, Apply(Op.Multiply, Intern(0.5), a.A!, null), null, null),
        _ => Intern(Node.Apply(op, a, b, c)),
    };

    /// <summary>The operators may have made a constant or dropped a sign on the way, so operands are looked up too.</summary>
    private Node Intern(Node node)
    {
        if (numbers.ContainsKey(node))
            return node;
        Node? a = Operand(node.A), b = Operand(node.B), c = Operand(node.C);
        if (a != node.A || b != node.B || c != node.C)
            return Intern(Node.Apply(node.Op, a!, b, c));
        int first = Number(a), second = Number(b);
        if (node.Op is Op.Add or Op.Multiply && first > second)
            (first, second) = (second, first);
        long detail = node is Deferred ? numbers.Count
            : node.Op == Op.Constant ? BitConverter.DoubleToInt64Bits(node.Value)
            : (long)node.Role << 32 | (uint)node.Index;
        if (known.TryAdd((node.Op, first, second, Number(c), detail), node))
            numbers[node] = numbers.Count;
        return known[(node.Op, first, second, Number(c), detail)];
    }

    private Node? Operand(Node? operand) => operand is null ? null : Intern(operand);

    private int Number(Node? node) => node is null ? -1 : numbers[node];
}
