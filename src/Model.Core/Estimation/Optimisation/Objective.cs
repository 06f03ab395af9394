namespace Mgarch.Core;

/// <summary>A likelihood in the coordinates of a region.</summary>
internal sealed class Objective(ILikelihood likelihood, Region region, CancellationToken cancellation)
{
    private readonly Tape tape = new();
    private readonly Real[] inputs = new Real[region.Coordinates];
    private readonly double[] theta = new double[region.Size];

    /// <summary>∂ℓ/∂θ at the latest point, for the parameters that the region fixes too.</summary>
    public double[] ByTheta { get; } = new double[region.Size];

    /// <summary>The step for differences of the gradient, which must be longer where the gradient is itself a difference.</summary>
    public double Step => likelihood.IsExact ? 1e-5 : 2e-4;

    public Point At(double[] x, Span<double> terms = default)
    {
        cancellation.ThrowIfCancellationRequested();
        tape.Start(x, inputs);
        Real[] outputs = region.Map(inputs);
        for (int k = 0; k < theta.Length; k++)
            theta[k] = outputs[k].Value;
        var point = new Point(x, likelihood.Evaluate(theta, ByTheta, terms), new double[x.Length]);
        if (point.IsValid)
            tape.Pull(outputs, ByTheta, point.Gradient);
        return point;
    }

    /// <summary>The point at x + length · direction.</summary>
    public Point Along(double[] x, double length, ReadOnlySpan<double> direction)
    {
        double[] moved = [.. x];
        Simd.AddScaled(moved, length, direction);
        return At(moved);
    }
}

internal sealed record Point(double[] X, double Value, double[] Gradient)
{
    public bool IsValid => double.IsFinite(Value);
}

/// <summary>A problem over a region, which any thread may evaluate.</summary>
internal sealed record Surface(IProblem Problem, Region Region, Runner Runner)
{
    /// <summary>The first coordinates, along which the likelihood has a kink for every date.</summary>
    public int Kinked { get; init; }

    public T Use<T>(Func<Objective, T> work) => Problem.Use(likelihood => work(new(likelihood, Region, Runner.Cancellation)));
}
