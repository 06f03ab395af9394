namespace Mgarch.Core;

/// <summary>A formula's plain step, on plain numbers. Simulation, forecasts and the audit run this, and kernels must agree.</summary>
internal sealed class PlainFormula(Recording formula)
{
    private Evaluator Results => field ??= new(formula.Result);

    private Evaluator NextLags => field ??= new(formula.Lags.Select(lag => lag.Term));

    private Evaluator WrittenLags => field ??= new(formula.Lags.Select(lag => lag.AsWritten));

    private Evaluator ExpectedLags => field ??= new(formula.Lags.Select(lag => lag.Expected));

    private Evaluator FirstLags => field ??= new(formula.Lags.Select(lag => lag.Before));

    private Evaluator TargetTerms => field ??= new(formula.Targets.Select(target => target.Term));

    private Evaluator TypicalTargets => field ??= new(formula.Targets.Select(target => target.Typical));

    private Evaluator Starts => field ??= new(formula.Parameters.Select(parameter => parameter.Start));

    private Evaluator Rescaled => field ??= new(formula.Parameters.Select(parameter => parameter.Rescaled));

    private Evaluator Slacks => field ??= new(formula.Requirements.Select(requirement => requirement.Slack));

    private Evaluator StatedPersistence => field ??= new([formula.Persistence!]);

    public double Persistence(in Bindings values) => StatedPersistence.At(values)[0];

    public ValueArray<double> Result(in Bindings date) => new(Results.At(date));

    /// <summary>The lags that the next date reads.</summary>
    public ValueArray<double> Next(in Bindings date) => new(NextLags.At(date));

    /// <summary>The next date's lags, where the hidden states' values are given as the inputs and not computed.</summary>
    public ValueArray<double> NextAsWritten(in Bindings date) => new(WrittenLags.At(date));

    /// <summary>The expectation of the next date's lags, before this date's shock is known.</summary>
    public ValueArray<double> Expected(in Bindings date) => new(ExpectedLags.At(date));

    /// <summary>The lags that the first date reads.</summary>
    public ValueArray<double> Before(in Bindings values, Matrix s) => new(FirstLags.At(values with { StartMoments = Vech.Of(s) }));

    public ValueArray<double> Targeted(in Bindings date) => new(TargetTerms.At(date));

    public ValueArray<double> Slack(in Bindings values) => new(Slacks.At(values));

    /// <summary>The author's start, and the targets that go with it, for series with this correlation.</summary>
    public Bindings Start(Matrix correlation) => Typical(new(Starts.At(new(default) { StartMoments = Vech.Of(correlation) })), correlation);

    /// <summary>The parameters and the targets, once each series is multiplied by its scale.</summary>
    public Bindings Rescale(in Bindings values, ValueArray<double> scales)
    {
        ValueArray<double> parameters = new(Rescaled.At(values with { Scales = scales }));
        bool keepsTargets = values.Targets.Count > 0 && formula.TargetsOnlyStart.Contains(false);
        return new(parameters, keepsTargets ? RescaleTargets(values, parameters, scales) : values.Targets);
    }

    /// <summary>A date with these shocks and this H, after the lags of a start from H, with every regressor at 1.</summary>
    public Bindings Trial(ValueArray<double> parameters, Matrix covariance, ValueArray<double> shock)
    {
        Bindings values = Typical(parameters, covariance);
        return values with
        {
            Lags = Before(values, covariance),
            Covariance = Vech.Of(covariance),
            Shock = shock,
            Regressors = ValueArray.Repeat(1.0, formula.Regressors.Count),
        };
    }

    /// <summary>The targets that normal shocks with the covariance S would give. One may read another, so they settle in turn.</summary>
    internal Bindings Typical(ValueArray<double> parameters, Matrix s)
    {
        var values = new Bindings(parameters, ValueArray.Repeat(1.0, formula.Targets.Count)) { StartMoments = Vech.Of(s) };
        for (int round = formula.Targets.DistinctBy(target => target.Name).Count(); round > 0; round--)
            values = values with { Targets = TypicalTargets.At(values) };
        return new(parameters, values.Targets);
    }

    /// <summary>
    /// A target's term x becomes a + bx in other units: a product is multiplied, and a logarithm is shifted. So does its
    /// mean. The line is found through the least and the greatest x on some trial dates.
    /// </summary>
    private ValueArray<double> RescaleTargets(Bindings values, ValueArray<double> rescaled, ValueArray<double> scales)
    {
        const int Dates = 24;
        var random = new RandomSource(0);
        var trials = Arrays.Generate(Dates, t =>
        {
            // Shocks of one sign come first, so that no product of negative parts is zero on every date.
            var shock = scales.Map(_ => t < 2 ? (2 * t - 1) * random.Uniform(1, 2) : random.Normal());
            Matrix h = random.Uniform(0.5, 2) * TrialRun.Correlation(scales.Count);
            var inOtherUnits = Trial(rescaled, Symmetric.Scale(h, scales), shock.Map((e, i) => e * scales[i]));
            return (Old: Targeted(Trial(values.Parameters, h, shock)), New: Targeted(inOtherUnits));
        });
        return values.Targets.Map((target, k) =>
        {
            var (low, high) = (trials.MinBy(trial => trial.Old[k]), trials.MaxBy(trial => trial.Old[k]));
            double slope = low.Old[k] == high.Old[k] ? 1 : (high.New[k] - low.New[k]) / (high.Old[k] - low.Old[k]);
            double shift = low.New[k] - slope * low.Old[k];
            return slope * target + (Math.Abs(shift) < 1e-12 * Math.Abs(high.New[k] - low.New[k]) ? 0 : shift);
        });
    }
}
