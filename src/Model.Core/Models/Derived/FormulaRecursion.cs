namespace Mgarch.Core;

/// <summary>Everything about a covariance or a correlation that follows from its formula and its values.</summary>
internal sealed class FormulaRecursion(FormulaValues values)
{
    private double? radius;
    private Lazy<Matrix?>? unconditional;

    public FormulaValues Values => values;

    public Recording Formula => values.Formula;

    public AdmissibleSet Set => field ??= AdmissibleSet.For(Formula);

    public double Radius => radius ??= Set.Radius(values.Bindings);

    public bool IsCorrelation => Formula.Kind == FormulaKind.Correlation;

    /// <summary>Stationarity is left out where a sum of shares says the same.</summary>
    public ValueArray<Condition> Conditions
    {
        get
        {
            var own = Set.Conditions(values.Bindings);
            Condition stationary = Condition.Stationary(Radius, new("persistence", Formula.Series == 1 ? [0] : []));
            bool isSaid = own.Any(each => each.Guarantee == Guarantee.Stationarity && Math.Abs(each.Slack - stationary.Slack) < 1e-12);
            return Set.IsIntegrated || isSaid ? own : [.. own, stationary];
        }
    }

    public IEnumerable<Symbol> Unidentified => values.Name?.Unidentified(values.Parameters)
        ?? Sensitivity.Unidentified(Formula, values.Values).Select(k => values.Parameters[k].Symbol);

    /// <summary>
    /// H at the fixed point of the expected recursion; null if there is none. For a correlation it is the starting value.
    /// </summary>
    public Matrix? FixedPoint
    {
        get
        {
            Bindings start = values.Bindings with { Lags = Start(Matrix.Identity(Formula.Series), StartUp.Presample).Hidden };
            Bindings? rest = IsCorrelation ? start : Radius < 1 ? Formula.LongRun.FixedPoint(start) : null;
            return rest is { } at ? Vech.Inverse(Formula.Plain.Result(at)) : null;
        }
    }

    /// <summary>The fixed point. Without one, it is H one date after a start from S = 0, or from S = I if that H is not positive.</summary>
    public Matrix LongRunLevel => FixedPoint ?? new[] { 0.0, 1 }
        .Select(size => Step(Start(size * Matrix.Identity(Formula.Series), StartUp.Presample)))
        .FirstOrDefault(h => h.IsFinite && h.Diagonal.All(variance => variance > 0), Matrix.Identity(Formula.Series));

    /// <summary>Whether E[H] is found by simulation, and not by the recursion of expected values.</summary>
    public bool IsSimulated => values.Name?.IsSimulated ?? !Formula.LongRun.IsExact;

    public string? Approximation => IsSimulated
        ? $"{Formula.Description} has no closed form for E[H], so beyond one step it is found by seeded simulation."
        : values.Name?.Approximation;

    /// <summary>E[H] under normal errors.</summary>
    public Matrix? Unconditional(CovarianceForm form) => (unconditional ??= new(() =>
        !(Radius < 1) ? null : IsSimulated ? SimulatedMoments.LongRunMean(form, Distribution.Normal) : FixedPoint)).Value;

    /// <summary>
    /// For one series, the rate at which a shock fades under these errors. It is the spectral radius of ∂E[next lags]/∂lags, at the fixed
    /// point for normal errors. Where that derivative is not finite, the rate under normal errors is given.
    /// </summary>
    public double RadiusUnder(ErrorPoints errors)
    {
        const int MostLags = 40;
        ValueArray<double> lags = Start(LongRunLevel, StartUp.Presample).Hidden;
        if (lags.Count is 0 or > MostLags)
            return Radius;
        lags = (Radius < 1 ? Formula.LongRun.FixedPoint(values.Bindings with { Lags = lags })?.Lags : null) ?? lags;

        // The lags are measured in their own sizes, which leaves the eigenvalues as they are.
        var sizes = lags.Map(lag => Math.Abs(lag) > 1e-12 ? Math.Abs(lag) : 1);
        double[] Expected(double[] scaled)
        {
            Bindings date = values.Bindings with { Lags = sizes.Map((size, k) => size * scaled[k]) };
            ValueArray<double> h = Formula.Plain.Result(date);
            double[] next = errors.Mean(z => Formula.Plain.Next(date with { Covariance = h, Shock = [Math.Sqrt(h[0]) * z] }));
            return Arrays.Generate(next.Length, k => next[k] / sizes[k]);
        }
        Matrix slopes = Differences.Jacobian(Expected, Arrays.Generate(lags.Count, k => lags[k] / sizes[k]), step: 1e-5);
        return slopes.IsFinite ? Eigen.SpectralRadius(slopes) : Radius;
    }

    /// <summary>A sample mean that starts the recursion is taken to be what normal shocks with the covariance S would give.</summary>
    public CovarianceState Start(Matrix s, StartUp startUp) =>
        Start(s, startUp, Formula.TargetsOnlyStart.Contains(true) ? Formula.Plain.Typical(values.Values, s).Targets : []);

    public CovarianceState StartGiven(Matrix residuals, Conditioning given) =>
        Start(given.MomentsOf(residuals), given.StartUp, Formula.TargetsOnlyStart.Contains(true) ? MeansOfShocks(residuals, given) : []);

    public Matrix Step(CovarianceState past) => Vech.Inverse(Formula.Plain.Result(Date(past)));

    public CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        Bindings date = Date(past) with { Covariance = Vech.Of(covariance), Shock = shock ?? [] };
        return past.Push(new(covariance, shock)) with { Hidden = shock is null ? Formula.Plain.Expected(date) : Formula.Plain.Next(date) };
    }

    /// <summary>
    /// Sets the targeted moments from the residuals. One sample mean may read the recursion, and so depend on others. So there is a pass
    /// over the data for each, and every pass settles one more.
    /// </summary>
    public FormulaRecursion Target(Matrix residuals, Conditioning given)
    {
        bool readsTargets = Node.InOrder(Formula.Targets.Select(target => target.Term)).Exists(node => node.Is(Role.Target));
        bool readsPath = Formula.TargetsReadPath.Contains(true);
        int passes = readsPath || readsTargets ? Formula.Targets.DistinctBy(target => target.Name).Count() : 1;
        FormulaRecursion current = this;
        for (int pass = 0; pass < passes && Formula.Targets.Count > 0; pass++)
        {
            var ofShocks = current.MeansOfShocks(residuals, given);
            var ofPath = readsPath ? current.MeansOfPath(residuals, given) : [];
            current = new(values with { Targets = ofShocks.Map((mean, k) => Formula.TargetsReadPath[k] ? ofPath[k] : mean) });
        }
        return current;
    }

    public override bool Equals(object? obj) => obj is FormulaRecursion other && values == other.Values;

    public override int GetHashCode() => values.GetHashCode();

    private CovarianceState Start(Matrix s, StartUp startUp, ValueArray<double> means)
    {
        // A correlation starts from its own targets, and the start-up rule does not apply to it.
        var lags = IsCorrelation ? [] : ValueArray.Repeat(new Lag(s), Formula.Memory);
        var targets = values.Targets.Map((target, k) => Formula.TargetsOnlyStart[k] ? means[k] : target);
        return new(lags, Held: startUp == StartUp.First ? lags.Count : 0)
        {
            Hidden = Formula.Plain.Before(values.Bindings with { Targets = targets }, s),
        };
    }

    /// <summary>
    /// The sample mean of each target's term, without running the recursion. Only those that do not read the path are right.
    /// </summary>
    private ValueArray<double> MeansOfShocks(Matrix residuals, Conditioning given)
    {
        Matrix shocks = given.Pilot ?? residuals;
        var (lags, h) = (ValueArray.Repeat(1.0, Formula.Lags.Count), Vech.Of(Matrix.Identity(Formula.Series)));
        var sums = new double[Formula.Targets.Count];
        for (int t = 0; t < shocks.Rows; t++)
        {
            Bindings date =
                values.On(given.RegressorsOn(t, Formula.Regressors)) with { Lags = lags, Covariance = h, Shock = shocks.Row(t) };
            Simd.AddScaled(sums, 1, Formula.Plain.Targeted(date).Span);
        }
        return Array.ConvertAll(sums, sum => sum / shocks.Rows);
    }

    private ValueArray<double> MeansOfPath(Matrix residuals, Conditioning given)
    {
        var sums = new double[Formula.Targets.Count];
        var walk = new CovarianceWalk(values.ToForm(), StartGiven(residuals, given));
        for (int t = 0; t < residuals.Rows; t++)
        {
            Matrix h = walk.Begin(given, t);
            Bindings date = Date(walk.State) with { Covariance = Vech.Of(h), Shock = residuals.Row(t) };
            Simd.AddScaled(sums, 1, Formula.Plain.Targeted(date).Span);
            walk.End(residuals.Row(t));
        }
        return Array.ConvertAll(sums, sum => sum / residuals.Rows);
    }

    private Bindings Date(CovarianceState past)
    {
        ArgumentNullException.ThrowIfNull(past);
        if (past.Hidden.Count != Formula.Lags.Count)
            throw Shapes.Fault($"past.Hidden has length {past.Hidden.Count}; {Formula} needs {Formula.Lags.Count}. Use its own Start.");
        return values.On(past.Regressors) with { Lags = past.Hidden };
    }
}
