using System.Numerics;

namespace Mgarch.Core;

/// <summary>
/// An <see cref="Evaluator"/> for many sets of inputs, a block at a time. Nothing is fused here either, so it gives the same bits.
/// </summary>
internal sealed class BlockEvaluator
{
    private const int Block = 128;

    private readonly (Node Node, int A, int B, int C)[] steps;
    private readonly int[] results;
    private readonly double[] values;

    /// <param name="outputs">Expressions in inputs, which differ between the sets, and in regressors, which do not.</param>
    public BlockEvaluator(Node[] outputs)
    {
        var order = Node.InOrder(outputs);
        var places = order.Index().ToDictionary(node => node.Item, node => node.Index * Block);
        int Place(Node? operand) => operand is null ? 0 : places[operand];
        steps = [.. order.Select(node => (node, Place(node.A), Place(node.B), Place(node.C)))];
        (results, values) = (Array.ConvertAll(outputs, Place), new double[steps.Length * Block]);
    }

    /// <summary>An output may be written over an input.</summary>
    public void Run(double[][] inputs, ValueArray<double> regressors, double[][] outputs)
    {
        foreach (var (k, step) in steps.Index().Where(step => step.Item.Node.Op == Op.Constant || step.Item.Node.Is(Role.Regressor)))
            values.AsSpan(k * Block, Block).Fill(step.Node.Op == Op.Constant ? step.Node.Value : regressors[step.Node.Index]);
        for (int first = 0; first < inputs[0].Length; first += Block)
        {
            int count = Math.Min(Block, inputs[0].Length - first);
            for (int k = 0; k < steps.Length; k++)
            {
                var (node, a, b, c) = steps[k];
                if (node.Is(Role.Input))
                    inputs[node.Index].AsSpan(first, count).CopyTo(values.AsSpan(k * Block));
                else if (node.A is not null)
                    Apply(node.Op, k * Block, a, b, c);
            }
            for (int k = 0; k < results.Length; k++)
                values.AsSpan(results[k], count).CopyTo(outputs[k].AsSpan(first));
        }
    }

    [System.Runtime.CompilerServices.MethodImpl(Simd.Hot)]
    private void Apply(Op op, int target, int a, int b, int c)
    {
        if (op is not (Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Sqrt))
        {
            for (int k = 0; k < Block; k++)
                values[target + k] = Arithmetic.Apply(op, values[a + k], values[b + k], values[c + k]);
            return;
        }
        for (int k = 0; k < Block; k += Vector<double>.Count)
        {
            Vector<double> x = new(values, a + k), y = new(values, b + k);
            Vector<double> result = op switch
            {
                Op.Add => x + y,
                Op.Subtract => x - y,
                Op.Multiply => x * y,
                Op.Divide => x / y,
                _ => Vector.SquareRoot(x),
            };
            result.CopyTo(values, target + k);
        }
    }
}
