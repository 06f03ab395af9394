namespace Mgarch.Core;

/// <summary>
/// Works out expressions on plain numbers, one operation at a time and as they were written. Nothing is fused, so a
/// simulation that rests on it gives the same numbers on every machine, unless it uses sin, cos, log Γ or Φ.
/// </summary>
internal sealed class Evaluator
{
    private const int MostOnStack = 256;

    private readonly (Op Op, int A, int B, int C, double Value)[] steps;
    private readonly int[] results;

    public Evaluator(IEnumerable<Node> outputs)
    {
        Node[] wanted = [.. outputs];
        var order = Node.InOrder(wanted);
        var places = order.Index().ToDictionary(node => node.Item, node => node.Index);
        int Place(Node? operand) => operand is null ? 0 : places[operand];
        steps = [.. order.Select(node => node.Op == Op.Symbol
            ? (Op.Symbol, (int)node.Role, node.Index, 0, 0.0)
            : (node.Op, Place(node.A), Place(node.B), Place(node.C), node.Value))];
        results = Array.ConvertAll(wanted, Place);
    }

    public double[] At(in Bindings given)
    {
        Span<double> values = steps.Length <= MostOnStack ? stackalloc double[steps.Length] : new double[steps.Length];
        for (int k = 0; k < steps.Length; k++)
        {
            var (op, a, b, c, constant) = steps[k];
            values[k] = op switch
            {
                Op.Constant => constant,
                Op.Symbol => given[(Role)a][b],
                Op.Add => values[a] + values[b],
                Op.Multiply => values[a] * values[b],
                _ => Arithmetic.Apply(op, values[a], values[b], values[c]),
            };
        }
        var outputs = new double[results.Length];
        for (int k = 0; k < outputs.Length; k++)
            outputs[k] = values[results[k]];
        return outputs;
    }

    /// <summary>
    /// Evaluates the expressions on a <see cref="Tape"/>, which records their derivatives. They may hold only parameters, algebraic
    /// operations and exp.
    /// </summary>
    public Real[] OnTape(ReadOnlySpan<Real> parameters)
    {
        var values = new Real[steps.Length];
        for (int k = 0; k < steps.Length; k++)
        {
            var (op, a, b, _, constant) = steps[k];
            values[k] = op switch
            {
                Op.Constant => constant,
                Op.Symbol => parameters[b],
                Op.Add => values[a] + values[b],
                Op.Subtract => values[a] + values[b] * -1,
                Op.Multiply => values[a] * values[b],
                Op.Divide => values[a] * values[b].Apply(1 / values[b].Value, -1 / (values[b].Value * values[b].Value)),
                Op.Negate => values[a] * -1,
                Op.Sqrt when Math.Sqrt(values[a].Value) is var root => values[a].Apply(root, 0.5 / root),
                Op.Exp when Portable.Exp(values[a].Value) is var power => values[a].Apply(power, power),
                _ => throw new NotSupportedException($"{op} is not recorded on a tape."),
            };
        }
        return Array.ConvertAll(results, place => values[place]);
    }
}
