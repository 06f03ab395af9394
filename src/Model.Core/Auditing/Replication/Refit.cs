using Optional;

namespace Mgarch.Core;

/// <summary>A refit, set against the typed values as one reading takes them.</summary>
internal sealed class Refit
{
    /// <summary>A gain in log-likelihood that is next to nothing.</summary>
    public const double Negligible = 0.05;

    /// <summary>Two stepwise estimates are the same within this share of a standard error.</summary>
    private const double SameEstimate = 0.25;

    private readonly Reading reading;

    private bool? isWithinDigits;
    private double? atNearestRounding;

    /// <summary>The model with the refit's values.</summary>
    private readonly ModelWithState fitted;

    public Refit(Reading reading, Estimate estimate)
    {
        (this.reading, Estimate) = (reading, estimate);
        var (mean, form, distribution) = estimate.Model;
        fitted = reading.Model with { Mean = mean, Covariance = form, Distribution = distribution };
    }

    public Estimate Estimate { get; }

    public double LogLikelihood => Estimate.LogLikelihood;

    /// <summary>Its estimates in the paper's notation, with the signs of the typed ones wherever the model leaves a sign open.</summary>
    public ValueArray<double> Values => field.Count > 0 ? field : field = reading.ToPaper(WithTypedSigns(reading.Printed));

    /// <summary>Whether each lies within a unit of the typed value's last digit.</summary>
    public bool IsWithinDigits => isWithinDigits ??=
        HasSameTargets && Values.Zip(NearestRounding, reading.Units).All(each => IsSame(each.First, each.Second, each.Third));

    /// <summary>Whether each lies that near, or as near as another optimiser would come.</summary>
    public bool IsWithinTolerance => IsWithinDigits || HasSameTargets && StandardErrorsAway is > 0 and <= Tolerances.Estimate;

    /// <summary>
    /// The furthest that a typed value lies from its estimate, beyond its rounding. It leaves out what is weakly identified.
    /// </summary>
    public double StandardErrorsAway => (
        from pair in reading.Model.Parameters.Index().Zip(InPapersNotation(Estimate))
        let k = pair.First.Index
        let found = pair.Second
        where found is { StandardError: > 0, IsWeaklyIdentified: false } && found.Name == pair.First.Item.Symbol.Name(reading.Data.Names)
        select (Math.Abs(Values[k] - reading.Printed[k]) - reading.Units[k]) / found.StandardError!.Value).Append(0).Max();

    /// <summary>Whether the moments that it takes from the data, such as Q̄, are the typed ones.</summary>
    private bool HasSameTargets => reading.Conventions.Retargeted
        || fitted.Covariance!.Targeted.Zip(reading.Model.Covariance!.Targeted).All(pair =>
            PrintedNumber.IsWithin(pair.First.Value - pair.Second.Value, reading.Paper.Precision.UnitOf(pair.Second.Value)));

    /// <summary>Among the points that would be printed as the typed values, the one that is nearest to the estimates.</summary>
    private ValueArray<double> NearestRounding =>
        Values.Map((value, k) => Math.Clamp(value, reading.Printed[k] - reading.Units[k], reading.Printed[k] + reading.Units[k]));

    /// <summary>ℓ at that point.</summary>
    private double AtNearestRounding => atNearestRounding ??=
        IsWithinDigits ? LogLikelihood
        : reading.Paper.Precision.IsExact ? reading.LogLikelihood
        : reading.LogLikelihoodOf((HasSameTargets ? fitted : reading.Model).WithValues(reading.ToOwn(NearestRounding)));

    /// <summary>
    /// An ascent from the typed values. A parameter that the paper has at its bound of 0 is fixed there if it would cross.
    /// </summary>
    public static Option<Estimate, Error> Ascend(Reading reading, Runner runner)
    {
        return Holding(reading.Options);

        Option<Estimate, Error> Holding(FitOptions options) => Fit(reading, options, runner, warm: true).FlatMap(estimate =>
            Constraints.CrossedBounds(reading, estimate) is { Count: > 0 } crossed
                ? Holding(options with { Remembered = [.. options.Remembered, .. crossed] })
                : Result.Ok(estimate));
    }

    /// <summary>The full search. It is made again within the constraints if it breaks one that the paper's values meet.</summary>
    public static Option<Estimate, Error> Search(Reading reading, Runner runner) =>
        Fit(reading, reading.Options, runner, warm: false).FlatMap(estimate =>
            reading.Options.Unconstrained && Constraints.AreBrokenFurther(reading, estimate)
                ? Result.Ok(Fit(reading, reading.Options with { Unconstrained = false }, runner, warm: false).ValueOr(estimate))
                : Result.Ok(estimate));

    /// <summary>The typed values themselves, with the standard errors that they have; null where they have none.</summary>
    public static Refit? AtTypedValues(Reading reading) => Fit(reading, reading.Options with { StaysAtStart = true }, new(1), warm: true)
        .Match<Refit?>(estimate => new(reading, estimate), _ => null);

    /// <summary>
    /// Whether this refit shows the typed values to be as good as another refit. Either they are as good themselves, or they are a
    /// rounding of this refit and this refit is as good.
    /// </summary>
    public bool ShowsTypedValuesMatch(Refit other)
    {
        // A stepwise estimator does not maximise ℓ, so it is the distance from its result that counts.
        // Other values can have its ℓ, or a higher one, by chance.
        bool IsAsGood(double value, Refit fit, double tolerance) => Estimate.Method == Method.Joint
            ? fit.LogLikelihood - value <= tolerance
            : fit.LogLikelihood - value <= Negligible && StandardErrorsAway <= SameEstimate;
        return IsAsGood(reading.LogLikelihood, other, Negligible)
            || IsAsGood(LogLikelihood, other, Negligible) && IsAsGood(AtNearestRounding, this, Tolerances.LogLikelihood);
    }

    /// <summary>Its estimates under the names, and in the places, of the typed values.</summary>
    public ValueArray<ParameterEstimate> AsTyped(StandardErrors kind)
    {
        var found = InPapersNotation(Estimate.WithErrors(kind)).DistinctBy(each => each.Name).ToDictionary(each => each.Name);
        var names = reading.Model.Parameters.Map(parameter => parameter.Symbol.Name(reading.Data.Names));

        // A BEKK of several terms reports its VECH form, whose names are others.
        var own = names.Map((name, k) => (found.GetValueOrDefault(name) ?? new(name, default, 0, null)) with { Estimate = Values[k] });
        return reading.ToTypedLayout(own).Map((parameter, k) => parameter with { Name = names[k] });
    }

    private static Option<Estimate, Error> Fit(Reading reading, FitOptions options, Runner runner, bool warm) =>
        Estimator.Fit(
            Reading.FormOf(reading.Start), reading.Data, warm ? options : options with { Maximum = reading.Paper.Maximum }, runner, warm);

    /// <summary>A value that is taken as exact, as one on a boundary is, need only be met to a fit's own accuracy.</summary>
    private static bool IsSame(double estimate, double nearest, double unit) =>
        unit > 0 ? estimate == nearest : Math.Abs(estimate - nearest) <= 1e-5 * Math.Abs(nearest) + 1e-10;

    /// <summary>The estimates as the paper writes them, with their standard errors by the delta method.</summary>
    private ValueArray<ParameterEstimate> InPapersNotation(Estimate estimate) => reading.Conventions.Notation.IsOwn
        ? estimate.Parameters
        : new DeltaMethod(estimate).Estimates(estimate.Parameters.Map(parameter => parameter.Name), reading.ToPaper, ..);

    /// <summary>
    /// The estimates with the signs of the typed values, where a sign is free. In a BEKK, A and −A are one model, and so are the two
    /// signs of each column of C.
    /// </summary>
    private ValueArray<double> WithTypedSigns(ValueArray<double> typed)
    {
        var parameters = fitted.Parameters;
        var values = parameters.Map(parameter => parameter.Value);
        if (!fitted.Covariance!.Search.SquaresItsCoefficients)
            return values;
        var blocks = Enumerable.Range(fitted.Mean.Parameters.Count, fitted.Covariance.ParameterCount).GroupBy(k =>
            parameters[k].Symbol is { Stem: ['C' or 'E', ..], Series: [_, var column] }
                ? Invariant($"{column}") : parameters[k].Symbol.Stem);
        foreach (var block in blocks.Where(block => block.Sum(k => values[k] * typed[k]) < 0))
        {
            var flipped = values.Map((value, k) => block.Contains(k) ? -value : value);
            if (Math.Abs(reading.LogLikelihoodOf(fitted.WithValues(flipped)) - LogLikelihood) < 1e-4)
                values = flipped;
        }
        return values;
    }
}
