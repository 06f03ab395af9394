namespace Mgarch.Core;

/// <summary>A formula with values for its parameters: what a covariance, a mean and a distribution from one share.</summary>
/// <param name="Source">The author's function.</param>
/// <param name="Formula">Its recording for this number of series.</param>
/// <param name="Values">The parameters.</param>
/// <param name="Targets">The targeted moments.</param>
internal sealed record FormulaValues(FormulaSource Source, Recording Formula, ValueArray<double> Values, ValueArray<double> Targets)
{
    /// <summary>
    /// What each regressor is divided by before the formula reads it; none if nothing is. A fit sets these, and
    /// <see cref="Rescale"/> moves them into the coefficients.
    /// </summary>
    public ValueArray<double> RegressorSizes { get; private init; }

    /// <summary>The targeted moments. A sample mean that only starts the recursion is found anew on any data, and is stored as 1.</summary>
    public ValueArray<double> Targets { get; init => field = Kept(Formula, value); } = Kept(Formula, Targets);

    /// <summary>The built-in model that it is, if it is one.</summary>
    public NamedFormula? Name => Source.Tag as NamedFormula;

    public ValueArray<Parameter> Parameters => Formula.Parameters.Map((p, k) => new Parameter(p.Name, Values[k], p.Series));

    public ValueArray<Parameter> Targeted =>
    [
        .. from target in Formula.Targets.Index()
           where !Formula.TargetsOnlyStart[target.Index]
           select new Parameter(target.Item.Name, Targets[target.Index], target.Item.Series),
    ];

    /// <summary>The values, with the regressors at rest.</summary>
    public Bindings Bindings => new(Values, Targets) { Regressors = Formula.RegressorsAtRest };

    /// <summary>The author's starting values, for uncorrelated series with a unit variance.</summary>
    public static FormulaValues Template(FormulaSource source, int series)
    {
        Recording formula = source.For(series);
        Bindings start = formula.Plain.Start(Matrix.Identity(series));
        return new(source, formula, start.Parameters, start.Targets);
    }

    /// <summary>The covariance form, or the correlation form, that has this formula and these values.</summary>
    public CovarianceForm ToForm() => Formula.Kind == FormulaKind.Correlation ? new FormulaCorrelation(this) : new FormulaCovariance(this);

    /// <summary>The values on a date with these regressors, which are at rest if there are none.</summary>
    public Bindings On(ValueArray<double> regressors) => regressors.Count == 0 ? Bindings : new(Values, Targets)
    {
        Regressors = Shapes.Length(regressors, Formula.Regressors.Count, "Regressors", "regressor of the formula")
            .Map((x, k) => RegressorSizes.Count == 0 ? x : x / RegressorSizes[k]),
    };

    public FormulaValues WithParameters(ValueArray<double> values) =>
        this with { Values = new Unpacker(values, Values.Count).Take(Values.Count) };

    /// <summary>With other values of <see cref="Targeted"/>.</summary>
    public FormulaValues WithTargeted(ValueArray<double> targeted)
    {
        var next = new Unpacker(targeted, Targeted.Count);
        return this with { Targets = Targets.Map((current, k) => Formula.TargetsOnlyStart[k] ? current : next.One()) };
    }

    /// <summary>The author's start for series with this covariance. The regressors keep their sizes.</summary>
    public FormulaValues Start(Matrix covariance)
    {
        Bindings start = Formula.Plain.Start(Symmetric.ToCorrelation(covariance));
        if (Formula.Kind != FormulaKind.Correlation)
            start = Formula.Plain.Rescale(start, covariance.Diagonal.Map(Math.Sqrt));
        return this with { Values = start.Parameters, Targets = start.Targets };
    }

    /// <summary>The same model for series that are multiplied by these scales, and regressors as they are.</summary>
    public FormulaValues Rescale(ValueArray<double> scales)
    {
        FormulaValues plain = ForRegressors(default(ValueArray<double>));
        Bindings rescaled = Formula.Kind == FormulaKind.Correlation ? plain.Bindings : Formula.Plain.Rescale(plain.Bindings, scales);
        return plain with { Values = rescaled.Parameters, Targets = rescaled.Targets };
    }

    /// <summary>The same model, with coefficients for regressors that have a root mean square of 1.</summary>
    public FormulaValues ForRegressors(Panel? regressors)
    {
        if (regressors is null || Formula.Regressors.Count == 0)
            return this;
        double Size(int k) => Simd.RootMeanSquare(regressors[Formula.Regressors[k]].Span) is > 0 and var size ? size : 1;
        return ForRegressors(Changed(ValueArray.Repeat(1.0, Formula.Regressors.Count), change => change.Regressors, Size));
    }

    /// <summary>The same model, with coefficients for regressors of the sizes that another has.</summary>
    public FormulaValues WithSizesOf(FormulaValues other) => ForRegressors(other.RegressorSizes);

    /// <summary>A regressor on every date, as the formula reads it.</summary>
    public ValueArray<double> Column(Panel regressors, int k) =>
        regressors[Formula.Regressors[k]].Map(x => RegressorSizes.Count == 0 ? x : x / RegressorSizes[k]);

    /// <summary>Compares the equations and the values, since two recordings of one function are different objects.</summary>
    public bool Equals(FormulaValues? other) => other is not null && Formula.Description == other.Formula.Description
        && (Formula.Equations, Formula.Series, Values, Targets, RegressorSizes)
        == (other.Formula.Equations, other.Formula.Series, other.Values, other.Targets, other.RegressorSizes);

    public override int GetHashCode() => HashCode.Combine(Formula.Description, Values);

    private static ValueArray<double> Kept(Recording formula, ValueArray<double> targets) =>
        targets.Map((target, k) => formula.TargetsOnlyStart[k] ? 1 : target);

    private FormulaValues ForRegressors(ValueArray<double> sizes)
    {
        if (sizes == RegressorSizes)
            return this;
        double Factor(int k) => (RegressorSizes.Count == 0 ? 1 : RegressorSizes[k]) / (sizes.Count == 0 ? 1 : sizes[k]);
        return this with
        {
            Values = Changed(Values, change => change.Parameters, Factor),
            Targets = Changed(Targets, change => change.Targets, Factor),
            RegressorSizes = sizes,
        };
    }

    /// <summary>
    /// Applies the formula's <see cref="UnitChange"/>s. Each multiplies every value by a power of its leading regressor's factor.
    /// </summary>
    private ValueArray<double> Changed(ValueArray<double> values, Func<UnitChange, ValueArray<double>> powers, Func<int, double> factor) =>
        Formula.UnitChanges.Aggregate(values, (changed, change) =>
        {
            double own = factor(change.Leader);
            return changed.Map((value, k) => value * Math.Pow(own, powers(change)[k]));
        });
}
