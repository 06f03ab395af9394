namespace Mgarch.Core;

/// <summary>Everything about a covariance or a correlation that follows from its formula and its values.</summary>
internal sealed class FormulaRecursion(FormulaValues values)
{
    private double? radius;
    private Lazy<Matrix?>? unconditional;

    public FormulaValues Values => values;

    public Recording Formula => values.Formula;

    public AdmissibleSet Set => field ??= AdmissibleSet.Of(Formula);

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

    public IEnumerable<Symbol> Unidentified => Sensitivity.Unidentified(Formula, values.Values).Select(k => values.Parameters[k].Symbol);

    /// <summary>H where the expected recursion rests; null where it does not. A correlation rests where it starts.</summary>
    public Matrix? FixedPoint
    {
        get
        {
            Bindings start = values.Bindings with { Lags = Start(Matrix.Identity(Formula.Series), StartUp.Presample).Hidden };
            Bindings? rest = IsCorrelation ? start : Radius < 1 ? Formula.LongRun.FixedPoint(start) : null;
            return rest is { } at ? Vech.Inverse(Formula.Plain.Result(at)) : null;
        }
    }

    /// <summary>The fixed point; or else H one date after a start from nothing, or from I.</summary>
    public Matrix Resting => FixedPoint ?? new[] { 0.0, 1 }
        .Select(size => Step(Start(size * Matrix.Identity(Formula.Series), StartUp.Presample)))
        .FirstOrDefault(h => h.IsFinite && h.Diagonal.All(variance => variance > 0), Matrix.Identity(Formula.Series));

    public string? Approximation => Formula.LongRun.IsExact ? null
        : $"{Formula.Description} has no closed form for E[H], so beyond one step it is found by seeded simulation.";

    /// <summary>E[H] under normal errors.</summary>
    public Matrix? Unconditional(CovarianceForm form) => (unconditional ??= new(() =>
        !(Radius < 1) ? null : Formula.LongRun.IsExact ? FixedPoint : SimulatedMoments.LongRunMean(form, Distribution.Normal))).Value;

    public CovarianceState Start(Matrix s, StartUp startUp)
    {
        // A correlation starts from its own targets, and is never held.
        var lags = IsCorrelation ? [] : ValueArray.Repeat(new Lag(s), Formula.Memory);
        return new(lags, Held: startUp == StartUp.First ? lags.Count : 0) { Hidden = Formula.Plain.Before(values.Bindings, s) };
    }

    public Matrix Step(CovarianceState past) => Vech.Inverse(Formula.Plain.Result(Date(past)));

    public CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        Bindings date = Date(past) with { Covariance = Vech.Of(covariance), Shock = shock ?? [] };
        return past.Push(new(covariance, shock)) with { Hidden = shock is null ? Formula.Plain.Expected(date) : Formula.Plain.Next(date) };
    }

    /// <summary>A sample mean may read the recursion, and so other sample means. Each pass settles one more of them.</summary>
    public FormulaRecursion Target(Matrix residuals, Conditioning given)
    {
        Matrix s = given.MomentsOf(residuals);
        var read = Node.InOrder(Formula.Targets.Select(target => target.Term));
        bool readsPath = read.Exists(node => node.Is(Role.Lag) || node.Is(Role.Covariance));
        int passes = readsPath || read.Exists(node => node.Is(Role.Target)) ? Formula.Targets.DistinctBy(t => t.Name).Count() : 1;
        FormulaRecursion current = this;
        for (int pass = 0; pass < passes && Formula.Targets.Count > 0; pass++)
        {
            var sums = new double[Formula.Targets.Count];
            CovarianceState state = current.Start(s, given.StartUp);
            for (int t = 0; t < residuals.Rows; t++)
            {
                state = state with { Regressors = given.RegressorsOn(t, Formula.Regressors) };
                Matrix h = !readsPath || state.Held > 0 ? s : current.Step(state);
                Bindings date = current.Date(state) with { Covariance = readsPath ? Vech.Of(h) : [], Shock = residuals.Row(t) };
                Simd.AddScaled(sums, 1, Formula.Plain.Targeted(date).Span);
                state = readsPath ? current.Advance(state, h, date.Shock) : state;
            }
            current = new(values with { Targets = Array.ConvertAll(sums, sum => sum / residuals.Rows) });
        }
        return current;
    }

    public override bool Equals(object? obj) => obj is FormulaRecursion other && values == other.Values;

    public override int GetHashCode() => values.GetHashCode();

    private Bindings Date(CovarianceState past)
    {
        ArgumentNullException.ThrowIfNull(past);
        if (past.Hidden.Count != Formula.Lags.Count)
            throw Shapes.Fault($"past.Hidden has length {past.Hidden.Count}; {Formula} needs {Formula.Lags.Count}. Use its own Start.");
        return values.On(past.Regressors) with { Lags = past.Hidden };
    }
}
