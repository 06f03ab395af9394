namespace Mgarch.Core;

/// <summary>
/// A likelihood for exploring: in single precision, with the form in other coordinates, and with each fixed parameter
/// drawn to its value by a penalty, w (θ_k − v_k)² / 2. Nothing that it gives is reported.
/// </summary>
internal sealed class ExploratoryProblem : IParametrisation
{
    /// <summary>The penalty's weight w, for each date. More makes ascents longer, and less ranks the maxima less well.</summary>
    private const double Weight = 3;

    private readonly Problem problem;
    private readonly ModelKernel kernel;
    private readonly ExplorationPolicy policy;
    private readonly double[] usual;
    private readonly ValueArray<FixedEntry> fixedEntries;
    private readonly Region means, shape;
    private readonly Evaluator map;

    /// <param name="problem">The likelihood.</param>
    /// <param name="kernel">Its kernel.</param>
    /// <param name="policy">Its form's coordinates and starts.</param>
    /// <param name="usual">The θ whose mean and shape the random starts have.</param>
    public ExploratoryProblem(Problem problem, ModelKernel kernel, ExplorationPolicy policy, double[] usual)
    {
        (this.problem, this.kernel, this.policy, this.usual) = (problem, kernel, policy, usual);
        (means, shape) = (problem.Mean.RegionOf(constrained: true), problem.Distribution.Region);
        Region = Region.Product(means, Region.Free(policy.Coordinates), shape);
        FirstInverse = 2.0 / problem.Dates * Matrix.Identity(Region.Coordinates);
        fixedEntries = [.. problem.FixedEntries.Where(each => each.Function is null)];
        double[] weights = new double[problem.Count], values = new double[problem.Count];
        foreach (FixedEntry each in fixedEntries)
            (weights[each.Place], values[each.Place]) = (Weight * problem.Dates, each.Value);
        Constants = [.. policy.Constants, .. fixedEntries.Count > 0 ? weights.Concat(values) : []];

        Node[] symbols = Node.Symbols(Role.Parameter, policy.Coordinates + policy.Constants.Count);
        map = FormulaCache.Get(FormKey, () =>
            new Evaluator(policy.Map(symbols[..policy.Coordinates], symbols[policy.Coordinates..])));
    }

    /// <summary>The region of the kernel's free parameters: δ, the form's coordinates, and the errors' shape.</summary>
    public Region Region { get; }

    /// <summary>A guess at the inverse of the negative Hessian.</summary>
    public Matrix FirstInverse { get; }

    public ExplorationPolicy Policy => policy;

    public int MostSearches => policy.MostSearches(problem.Dates);

    public string Description => problem.Description;

    public int Free => Region.Size;

    public ValueArray<double> Constants { get; }

    public object Key => (FormKey, fixedEntries.Count > 0);

    private object FormKey => (policy.GetType(), problem.Form.Description, problem.Form.Dimension);

    public (Node[] Theta, Node Penalty) Map(Node[] free, Node[] constants)
    {
        int first = means.Size, last = first + policy.Coordinates, own = policy.Constants.Count;
        Node[] theta = [.. free[..first], .. policy.Map(free[first..last], constants[..own]), .. free[last..]];
        if (fixedEntries.Count == 0)
            return (theta, 0);
        Node[] weights = constants[own..^theta.Length], values = constants[^theta.Length..];
        Node[] departures = Arrays.Generate(theta.Length, k => theta[k] - values[k]);
        return (theta, 0.5 * Node.Total(departures.Select((departure, k) => weights[k] * (departure * departure))));
    }

    /// <summary>θ at a point of the region.</summary>
    public double[] ThetaAt(double[] x)
    {
        double[] free = Region.At(x);
        int first = means.Size, last = first + policy.Coordinates;
        return [.. free[..first], .. map.At(new([.. free[first..last], .. policy.Constants])), .. free[last..]];
    }

    /// <summary>A workspace for one thread.</summary>
    public ILaneLikelihood NewLikelihood(bool interprets = false) => kernel.NewSingleLikelihood(this, interprets);

    /// <summary>
    /// The end of a single ascent, in double precision and without any restrictions. For one start the problem's own kernel is quicker
    /// than lanes, of which all but one would be idle.
    /// </summary>
    public ApproximateMaximum ClimbAlone(double[] theta, CancellationToken cancellation) => problem.Use(likelihood =>
    {
        const double Tolerance = 1e-9;
        var whole = Region.Product(means, new Mapped(this), shape);
        var objective = new Objective(likelihood, whole, cancellation);
        var ascent = new Bfgs(objective.At(whole.Locate(theta)), FirstInverse);
        Point end = ascent.Climb(objective, Tolerance, iterations: 20 * whole.Coordinates).Best;
        return new ApproximateMaximum(whole.At(end.X), end.Value, Starts: 1, Searches: []);
    });

    /// <inheritdoc cref="ExplorationPolicy.Near"/>
    public double[] Near(double[] theta, RandomSource random) => Locate(theta, policy.Near(FormOf(theta), random));

    /// <inheritdoc cref="ExplorationPolicy.Anywhere"/>
    public double[] Anywhere(RandomSource random) =>
        Restricted(Locate(usual, policy.Anywhere(FormOf(usual), random)), random);

    /// <inheritdoc cref="ExplorationPolicy.Vary"/>
    public double[] Vary(double[] maximum, double[] other, RandomSource random) =>
        Restricted(Locate(maximum, policy.Vary(FormOf(maximum), FormOf(other), random)), random);

    /// <inheritdoc cref="ExplorationPolicy.Signature"/>
    public double Signature(double[] theta) => policy.Signature(FormOf(theta));

    /// <inheritdoc cref="ExplorationPolicy.Admits"/>
    public bool Admits(double[] theta) => policy.Admits(FormOf(theta));

    /// <summary>Imposes the fixed values on a start at once. An ascent that had to reach them first would forget how it began.</summary>
    private double[] Restricted(double[] x, RandomSource random) =>
        fixedEntries.Count == 0 ? x : Near(FixedEntry.Impose(fixedEntries, ThetaAt(x)), random);

    private ValueArray<double> FormOf(double[] theta) => theta[means.Size..^shape.Size];

    /// <summary>The point with the mean and the shape of θ, and these coordinates for the form.</summary>
    private double[] Locate(double[] theta, double[] form) =>
        Region.Locate([.. theta[..means.Size], .. form, .. theta[^shape.Size..]]);

    /// <summary>The form's coordinates as a region.</summary>
    private sealed class Mapped(ExploratoryProblem exploratory) : Region(exploratory.problem.FormCount, exploratory.policy.Coordinates)
    {
        internal override Real[] Map(ReadOnlySpan<Real> x) =>
            exploratory.map.OnTape([.. x, .. exploratory.policy.Constants.Select(constant => (Real)constant)]);

        internal override double[] Locate(ReadOnlySpan<double> theta) => exploratory.policy.Near(theta.ToArray(), new(0));
    }
}
