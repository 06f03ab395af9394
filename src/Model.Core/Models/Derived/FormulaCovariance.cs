namespace Mgarch.Core;

/// <summary>A covariance, or one series' variance, that an author wrote as a formula.</summary>
internal sealed record FormulaCovariance : CovarianceForm, IFormulaForm, IFeedbackFilter, ISpillsOver
{
    public FormulaCovariance(FormulaValues values) => Recursion = new(values);

    public FormulaRecursion Recursion { get; }

    public override string Description => Recursion.Formula.Description;

    public override int Dimension => Recursion.Formula.Series;

    public override int Memory => Recursion.Formula.Memory;

    public override ValueArray<string> Regressors => Recursion.Formula.Regressors;

    public override ValueArray<Parameter> Parameters => Recursion.Values.Parameters;

    public override ValueArray<Parameter> Targeted => Recursion.Values.Targeted;

    public override Region Region => Recursion.Values.Name?.StationaryRegion(Dimension) is { } stationary
        ? Recursion.Set.WithRequirements(stationary, Recursion.Values.Targets)
        : Recursion.Set.Whole(Recursion.Values.Targets);

    public override ValueArray<Condition> Conditions => Recursion.Conditions;

    public override double Persistence => Recursion.Radius;

    /// <summary>With several lags, a stated persistence such as Σα + Σβ is not the rate at which a shock fades.</summary>
    public override double Radius => Recursion.Formula is { Persistence: not null, Memory: > 1 } && Persistence < 1
        ? Recursion.Set.Rate(Recursion.Values.Bindings)
        : Persistence;

    public override string Argument => Recursion.Formula.Argument ?? "";

    public override Matrix? UnconditionalCovariance => Recursion.Unconditional(this);

    public override IEnumerable<Symbol> Unidentified => Recursion.Unidentified;

    public override string? Approximation => Recursion.Approximation;

    bool IFeedbackFilter.MayBeNonInvertible => Recursion.Values.Name?.MayBeNonInvertible == true;

    internal override int CorrelationParameters => Recursion.Values.Name?.CorrelationParameters(Dimension) ?? 0;

    /// <summary>The persistence that an outside formula states is used under any errors.</summary>
    internal override ErrorFeature PersistenceDependsOn => Recursion.Values.Name?.PersistenceDependsOn
        ?? (Recursion.Formula is { Series: 1, Persistence: null, IsQuadratic: false } ? ErrorFeature.Shape : ErrorFeature.None);

    internal override Matrix LongRunLevel => Recursion.LongRunLevel;

    internal override SearchPolicy Search => new FormulaSearch(this, Recursion);

    internal override KernelSource Kernels => KernelSource.OfFormula(Recursion.Values);

    public override Matrix Step(CovarianceState past) => Recursion.Step(past);

    public override CovarianceState Start(Matrix s, StartUp startUp)
    {
        CheckStart(s, startUp);
        return Recursion.Start(s, startUp);
    }

    public override CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        CheckDate(past, covariance, shock);
        return Recursion.Advance(past, covariance, shock);
    }

    public override IEnumerable<Matrix> Expectations(CovarianceState state) =>
        Recursion.IsSimulated ? SimulatedMoments.Expectations(this, Distribution.Normal, state) : base.Expectations(state);

    public override CovarianceForm WithParameters(ValueArray<double> values) => With(Recursion.Values.WithParameters(values));

    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return With(Recursion.Values.Rescale(scales));
    }

    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        // The smaller forms' fits take some of the lanes.
        int count = Math.Max(Simd.Width - Search.Nested.Count(), Simd.Width / 2);
        return FormulaStarts.Fixed(Recursion.Values, covariance).Take(count).Select(With);
    }

    public override CovarianceForm Target(Matrix residuals, StartUp startUp) => TargetGiven(residuals, startUp);

    public CovarianceForm With(FormulaValues values) => new FormulaCovariance(values);

    Channel? ISpillsOver.ChannelOf(Symbol symbol) => Recursion.Values.Name?.ChannelOf(symbol);

    double IFeedbackFilter.LogGrowth(DateRows residuals, Conditioning given) => Feedback.LogGrowth(this, residuals.ToMatrix(), given);

    internal override Garch? GarchUnder(Func<ErrorPoints> errors) => Recursion.Values.Name?.GarchUnder(Values, errors);

    internal override CovarianceState StartGiven(Matrix residuals, Conditioning given) => Recursion.StartGiven(residuals, given);

    internal override CovarianceForm TargetGiven(Matrix residuals, Conditioning given)
    {
        CheckResiduals(residuals);
        return With(Recursion.Target(residuals, given).Values);
    }
}
