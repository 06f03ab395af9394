using MathNet.Numerics;

namespace Mgarch.Core;

/// <summary>What each operation gives, and its derivatives.</summary>
internal static class Arithmetic
{
    /// <summary>On plain numbers. Every machine gives the same bits, except for the functions from log Γ on.</summary>
    public static double Apply(Op op, double a, double b, double c) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Negate => -a,
        Op.Sqrt => Math.Sqrt(a),
        Op.Exp => Portable.Exp(a),
        Op.Log => Portable.Log(a),
        Op.Less => a < b ? 1 : 0,
        Op.Select => a != 0 ? b : c,
        Op.LogGamma => a > 0 ? SpecialFunctions.GammaLn(a) : double.NaN,
        Op.Digamma => a > 0 ? SpecialFunctions.DiGamma(a) : double.NaN,
        Op.NormalCdf => SpecialFunctions.Erfc(-a / Math.Sqrt(2)) / 2,
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "It is no operation on plain numbers."),
    };

    /// <summary>The chain rule: a weight times the derivative of a node by one of its operands.</summary>
    /// <param name="node">y.</param>
    /// <param name="place">Which operand.</param>
    /// <param name="weight">An adjoint of y on the way back, or a change in the operand on the way forward.</param>
    public static Node Chain(Node node, int place, Node weight)
    {
        // The branch that is not taken may have no derivative, and zero times that would be no number.
        if (weight is { Op: Op.Select, C.IsZero: true } && !weight.IsIndicator)
            return Node.Select(weight.A!, Chain(node, place, weight.B!), 0);
        if (weight is { Op: Op.Select, B.IsZero: true })
            return Node.Select(weight.A!, 0, Chain(node, place, weight.C!));
        Node a = node.A!, y = node;
        return (node.Op, place) switch
        {
            (Op.Add, _) or (Op.Subtract, 0) => weight,
            (Op.Subtract, _) or (Op.Negate, _) => -weight,
            (Op.Multiply, _) => weight * node.Operand(1 - place)!,
            (Op.Divide, 0) => weight * (1 / node.B!),
            (Op.Divide, _) => -(weight * (y * (1 / node.B!))),
            (Op.Sqrt, _) => weight * (0.5 * (1 / y)),
            (Op.Exp, _) => weight * y,
            (Op.Log, _) => weight * (1 / a),
            (Op.Select, 1) => Node.Select(a, weight, 0),
            (Op.Select, 2) => Node.Select(a, 0, weight),
            (Op.LogGamma, _) => weight * Node.Apply(Op.Digamma, a),
            (Op.NormalCdf, _) => weight * (Node.Apply(Op.Exp, -0.5 * (a * a)) * (1 / Math.Sqrt(2 * Math.PI))),
            (Op.Sin, _) => weight * Node.Apply(Op.Cos, a),
            (Op.Cos, _) => -(weight * Node.Apply(Op.Sin, a)),
            _ => 0,
        };
    }

    /// <summary>The change in each output, to first order, when the symbols change as <paramref name="change"/> says.</summary>
    public static Node[] Tangents(Node[] outputs, Func<Node, Node> change)
    {
        var tangents = new Dictionary<Node, Node>();
        foreach (Node node in Node.InOrder(outputs))
        {
            Node sum = node.Op == Op.Symbol ? change(node) : 0;
            for (int place = 0; node.Operand(place) is { } operand; place++)
                sum += tangents[operand].IsZero ? 0 : Chain(node, place, tangents[operand]);
            tangents[node] = sum;
        }
        return Array.ConvertAll(outputs, output => tangents[output]);
    }

    /// <summary>Each node's degree as a polynomial in some symbols; <see cref="Transcendental"/> if it is none.</summary>
    public static Dictionary<Node, int> Degrees(IEnumerable<Node> roots, Func<Node, bool> isVariable)
    {
        var degrees = new Dictionary<Node, int>();
        int Of(Node? operand) => operand is null ? 0 : degrees[operand];
        foreach (Node node in Node.InOrder(roots))
        {
            int a = Of(node.A), b = Of(node.B), c = Of(node.C);
            degrees[node] = node.Op switch
            {
                Op.Symbol => isVariable(node) ? 1 : 0,
                Op.Add or Op.Subtract or Op.Negate => Math.Max(a, b),
                Op.Multiply => Math.Min(a + b, Transcendental),
                Op.Divide when b == 0 => a,
                Op.Select when a == 0 => Math.Max(b, c),
                _ => a + b + c == 0 ? 0 : Transcendental,
            };
        }
        return degrees;
    }

    /// <summary>The degree of what is no polynomial.</summary>
    public const int Transcendental = 1000;
}
