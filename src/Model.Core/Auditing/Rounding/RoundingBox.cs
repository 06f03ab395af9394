namespace Mgarch.Core;

/// <summary>
/// The box of models that would be printed with the same digits: θ_k = printed_k + u_k · unit_k, for every u in [−1, 1]. It finds out
/// whether the model's conditions hold everywhere in the box, somewhere or nowhere.
/// </summary>
internal sealed class RoundingBox
{
    private const int MostSteps = 60;

    /// <summary>The step of the differences, in units of the last digit.</summary>
    private const double Step = 1e-3;

    /// <summary>A value that is a whole unit away would be printed otherwise, so 0.00001 does not stand for 0.</summary>
    private const double Inside = 1 - 1e-6;

    private readonly ModelWithState model;
    private readonly ValueArray<double> centre, units, inverseScales;
    private readonly ValueArray<Condition> printed;
    private readonly CancellationToken cancellation;

    /// <summary>The conditions with one value moved a unit down, and a unit up.</summary>
    private readonly Lazy<(ValueArray<Condition> Down, ValueArray<Condition> Up)[]> faces;

    public RoundingBox(ModelWithState model, ValueArray<double> units, CancellationToken cancellation)
    {
        (this.model, this.units, this.cancellation) = (model, units, cancellation);
        centre = model.Parameters.Map(parameter => parameter.Value);
        inverseScales = model.Covariance?.Scales.Map(scale => 1 / scale) ?? [];
        printed = ConditionsOf(model);
        faces = new(() => Arrays.Generate(units.Count, k => units[k] == 0
            ? (printed, printed)
            : (ConditionsAt(Moved(Origin, k, -1)), ConditionsAt(Moved(Origin, k, 1)))));
    }

    /// <summary>Whether the printed values themselves meet every condition.</summary>
    public bool IsValidAsPrinted => printed.All(condition => condition.Holds);

    private double[] Origin => new double[units.Count];

    /// <summary>Whether the conditions for a guarantee hold everywhere, each even at its worst.</summary>
    public bool HoldsThroughout(Guarantee guarantee) => Places(guarantee).All(place => Extreme(place, direction: -1).Condition.Holds);

    /// <summary>Where a guarantee's conditions fail everywhere, the model that comes nearest to meeting one; otherwise null.</summary>
    public ModelWithState? NearestMiss(Guarantee guarantee)
    {
        var misses = Places(guarantee).Where(place => !printed[place].Holds).Select(place => Extreme(place, direction: 1));

        // Several values may have to move together before a least eigenvalue rises.
        return misses.FirstOrDefault(best => !best.Condition.Holds).Model is { } nearest && FindValid(guarantee) is null ? nearest : null;
    }

    /// <summary>
    /// A model in the box that meets every condition, or those of one guarantee, if it is found. Each step is Polyak's: along the
    /// slope of the worst slack, a little further than would bring it to zero if it were linear.
    /// </summary>
    public ModelWithState? FindValid(Guarantee? guarantee = null)
    {
        const double Overshoot = 1.5, OutOfReach = 20;

        // Definiteness is measured on the scale of correlations, and has no slope at a zero variance. So those start above 0.
        double[] u = [.. model.Parameters.Select(p => p.Value == 0 && IsOnDiagonal(p.Symbol) ? 0.5 : 0)];
        for (int step = 0; step < MostSteps; step++)
        {
            var failed =
                ConditionsAt(u).Index().Where(each => !each.Item.Holds && (guarantee ?? each.Item.Guarantee) == each.Item.Guarantee);
            if (!failed.Any())
                return At(u);
            var (place, worst) = failed.MinBy(each => each.Item.Slack);
            double[] slopes = Slopes(u, place, worst.Slack);
            double steepness = slopes.Sum(slope => slope * slope);
            if (!double.IsFinite(steepness) || steepness == 0 || -worst.Slack > OutOfReach * slopes.Sum(Math.Abs))
                return null;
            double length = (Overshoot * -worst.Slack + Step * Math.Sqrt(steepness)) / steepness;
            u = Arrays.Generate(u.Length, k => Math.Clamp(u[k] + length * slopes[k], -1, 1));
        }
        return null;
    }

    private static bool IsOnDiagonal(Symbol symbol) => symbol.Series.Chunk(2).All(pair => pair[0] == pair[^1]);

    private static double[] Moved(double[] u, int place, double by) => Arrays.Generate(u.Length, k => k == place ? u[k] + by : u[k]);

    private IEnumerable<int> Places(Guarantee guarantee) =>
        Enumerable.Range(0, printed.Count).Where(place => printed[place].Guarantee == guarantee);

    /// <summary>The slope of one slack along each axis, or 0 where it points out of the box.</summary>
    private double[] Slopes(double[] u, int place, double slack) => Arrays.Generate(u.Length, k =>
    {
        double inwards = u[k] > 0 ? -Step : Step;
        double slope = units[k] == 0 ? 0 : (ConditionsAt(Moved(u, k, inwards))[place].Slack - slack) / inwards;
        return Math.Abs(u[k]) == 1 && slope * u[k] > 0 ? 0 : slope;
    });

    /// <summary>
    /// A condition at its best (direction 1) or its worst (−1) in the box, and the corner where that is. The slack is the more extreme of
    /// two: the slack at that corner, and the printed slack plus the change that each value can make alone.
    /// </summary>
    private (Condition Condition, ModelWithState? Model) Extreme(int place, int direction)
    {
        double[] corner = Origin;
        double reach = 0;
        foreach (var (k, (down, up)) in faces.Value.Index())
        {
            double below = direction * (down[place].Slack - printed[place].Slack);
            double above = direction * (up[place].Slack - printed[place].Slack);
            double most = Math.Max(below, above);
            corner[k] = most <= 0 ? 0 : above > below ? 1 : -1;
            reach += Math.Max(most, 0);
        }
        double atCorner = reach == 0 ? 0 : direction * (ConditionsAt(corner)[place].Slack - printed[place].Slack);
        return (printed[place] with { Slack = printed[place].Slack + direction * Math.Max(reach, atCorner) }, At(corner));
    }

    private ModelWithState At(double[] u)
    {
        // The errors have no part in the conditions.
        int shape = centre.Count - model.Distribution.Parameters.Count;
        return model.WithValues(centre.Map((value, k) => k < shape ? value + Inside * u[k] * units[k] : value));
    }

    private ValueArray<Condition> ConditionsAt(double[] u)
    {
        cancellation.ThrowIfCancellationRequested();
        return ConditionsOf(At(u));
    }

    /// <summary>The form's conditions free of units, and that both spectral radii are below 1.</summary>
    private ValueArray<Condition> ConditionsOf(ModelWithState at) =>
    [
        .. at.Covariance?.Rescale(inverseScales).Conditions.Where(condition => condition.Guarantee != Guarantee.Stationarity) ?? [],
        Condition.Stationary(at.Covariance is { } form ? Fading.Of(form, ErrorsOf(at)).Radius : 0),
        Condition.Stationary(at.Mean.Radius),
    ];

    /// <summary>Errors that are known only through draws keep their typed shape, since each other shape would be drawn afresh.</summary>
    private Distribution ErrorsOf(ModelWithState at) =>
        at.Distribution.IsElliptical || at.Series.Count == 1 ? at.Distribution : model.Distribution;
}
