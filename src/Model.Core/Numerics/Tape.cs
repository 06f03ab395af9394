namespace Mgarch.Core;

/// <summary>
/// Reverse-mode differentiation for the small maps between an optimiser's coordinates and a model's parameters.
/// </summary>
internal sealed class Tape
{
    // Node 0 stands for every constant, and soaks up their adjoints.
    private (int Left, double ByLeft, int Right, double ByRight)[] nodes = new (int, double, int, double)[64];
    private double[] adjoints = new double[64];
    private int count;

    /// <summary>Forgets what was recorded, and makes the inputs of a new function.</summary>
    public void Start(ReadOnlySpan<double> values, Span<Real> inputs)
    {
        count = 1;
        for (int i = 0; i < values.Length; i++)
            inputs[i] = Record(values[i], 0, 0, 0, 0);
    }

    public Real Record(double value, int left, double byLeft, int right, double byRight)
    {
        if (count == nodes.Length)
        {
            Array.Resize(ref nodes, 2 * count);
            adjoints = new double[2 * count];
        }
        nodes[count] = (left, byLeft, right, byRight);
        return new(value, this, count++);
    }

    /// <summary>The gradient of Σ weights[k] · outputs[k] with respect to the inputs.</summary>
    public void Pull(ReadOnlySpan<Real> outputs, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        Array.Clear(adjoints, 0, count);
        for (int k = 0; k < outputs.Length; k++)
            adjoints[outputs[k].Node] += weights[k];
        for (int i = count - 1; i > gradient.Length; i--)
        {
            var (left, byLeft, right, byRight) = nodes[i];
            adjoints[left] += byLeft * adjoints[i];
            adjoints[right] += byRight * adjoints[i];
        }
        adjoints.AsSpan(1, gradient.Length).CopyTo(gradient);
    }
}

/// <summary>A number that records on a <see cref="Tape"/> how it was computed.</summary>
internal readonly record struct Real(double Value, Tape? Tape, int Node)
{
    public static implicit operator Real(double value) => new(value, null, 0);

    public static Real operator +(Real x, Real y) => Record(x.Value + y.Value, x, 1, y, 1);

    public static Real operator *(Real x, Real y) => Record(x.Value * y.Value, x, y.Value, y, x.Value);

    /// <summary>A function of this number, given its value and its derivative here.</summary>
    public Real Apply(double value, double slope) => Record(value, this, slope, 0, 0);

    private static Real Record(double value, Real x, double byX, Real y, double byY) =>
        (x.Tape ?? y.Tape)?.Record(value, x.Node, byX, y.Node, byY) ?? value;
}
