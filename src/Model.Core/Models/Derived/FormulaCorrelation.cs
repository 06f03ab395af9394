namespace Mgarch.Core;

/// <summary>A correlation that an author wrote as a formula.</summary>
internal sealed record FormulaCorrelation : CorrelationForm, IFormulaForm
{
    public FormulaCorrelation(FormulaValues values) => Recursion = new(values);

    public FormulaRecursion Recursion { get; }

    public override string Description => Recursion.Formula.Description;

    public override int Dimension => Recursion.Formula.Series;

    public override int Memory => Recursion.Formula.Memory;

    public override ValueArray<string> Regressors => Recursion.Formula.Regressors;

    public override ValueArray<Parameter> Parameters => Recursion.Values.Parameters;

    public override ValueArray<Parameter> Targeted => Recursion.Values.Targeted;

    public override Region Region => Recursion.Set.Whole(Recursion.Values.Targets);

    public override ValueArray<Condition> Conditions => Recursion.Conditions;

    public override double Persistence => Recursion.Radius;

    public override string Argument => Recursion.Formula.Argument ?? "";

    public override Matrix? UnconditionalCovariance => Recursion.Unconditional(this);

    public override IEnumerable<Symbol> Unidentified => Recursion.Unidentified;

    public override string? Approximation => Recursion.Approximation ?? base.Approximation;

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

    /// <summary>The covariance may be of another number of series, as that of a pair in a composite likelihood is.</summary>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        int series = Shapes.Square(covariance, nameof(covariance)).Rows;
        FormulaValues values = series == Dimension ? Recursion.Values : FormulaValues.Template(Recursion.Values.Source, series);
        return FormulaStarts.Fixed(values, covariance).Select(With);
    }

    public override CovarianceForm Target(Matrix residuals, StartUp startUp) => TargetGiven(residuals, startUp);

    public CovarianceForm With(FormulaValues values) => new FormulaCorrelation(values);

    /// <summary>Only whole symmetric matrices are passed through the function.</summary>
    internal override CorrelationForm MapTarget(Func<Matrix, Matrix> map)
    {
        var targets = Targeted.GroupBy(target => target.Symbol.Stem, target => target.Value).SelectMany(values =>
            values.Count() == Vech.Length(Dimension) ? Vech.Of(map(Vech.Inverse([.. values]))) : [.. values]);
        return new FormulaCorrelation(Recursion.Values with { Targets = [.. targets] });
    }

    internal override CovarianceForm TargetGiven(Matrix residuals, Conditioning given)
    {
        CheckResiduals(residuals);
        return With(Recursion.Target(residuals, given).Values);
    }
}
