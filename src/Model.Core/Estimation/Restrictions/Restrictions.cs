using Optional;

namespace Mgarch.Core;

/// <summary>The parameters that a fit holds fixed. The <see cref="MeanEquations"/> carry them to every step of the fit.</summary>
internal sealed record Restrictions
{
    public static Restrictions None { get; } = new();

    /// <summary>The fixed parameters by their full names, in the order of the model's parameters.</summary>
    public ValueArray<FixedParameter> Named { get; private init; }

    /// <summary>
    /// The value of each of the mean's parameters, or null where it is free. Empty if nothing is fixed.
    /// </summary>
    public ValueArray<double?> Mean { get; private init; }

    /// <summary>The fixed value of a form's parameter, or null. It is found by symbol, and so serves the nested forms too.</summary>
    public Func<Symbol, double?> Form { get; init; } = _ => null;

    /// <summary>The value of each of the distribution's parameters, like <see cref="Mean"/>.</summary>
    public ValueArray<double?> Shape { get; private init; }

    /// <summary>What the estimator has divided each series by.</summary>
    public ValueArray<double> Scales { get; init; }

    /// <summary>
    /// The fixed entries of δ. A linear mean's fixed coefficients have none: they leave its regression.
    /// </summary>
    public ValueArray<FixedEntry> Delta { get; init; }

    public bool IsEmpty => Named.Count == 0;

    public int FixedMeans => Mean.Count(value => value is not null);

    /// <summary>
    /// The options' own restrictions, and for the other parameters those that a saved model remembers.
    /// </summary>
    public static Option<Restrictions, Error> FromOptions(ModelForm template, ValueArray<string> columns, FitOptions options)
    {
        if (options.Fixed.Count + options.Remembered.Count == 0)
            return Result.Ok(None);
        var (mean, form, distribution) = template;
        var names = ParameterNames.Estimated(mean, form, distribution, columns);
        var values = new double?[names.All.Count];
        foreach (FixedParameter each in options.Fixed)
        {
            Option<int[], Error> found = names.Find(each.Name);
            if (found.Match(places => Fault(each, places, values, names), unknown => unknown) is { } fault)
                return Result.Fail<Restrictions>(fault);
            foreach (int place in found.ValueOr([]))
                values[place] = each.Value;
        }
        foreach (FixedParameter each in options.Remembered)
            values[names.Find(each.Name).OrThrow()[0]] ??= each.Value;

        int means = mean.Parameters.Count;
        var ofForm = form.Parameters.Zip(values[means..]).ToDictionary(pair => pair.First.Symbol, pair => pair.Second);
        return Result.Ok(new Restrictions
        {
            Named = [.. names.All.Zip(values).Where(pair => pair.Second is not null)
                .Select(pair => new FixedParameter(pair.First, pair.Second!.Value))],
            Mean = values[..means],
            Form = ofForm.GetValueOrDefault,
            Shape = values[(means + form.ParameterCount)..],
        });
    }

    /// <summary>The restrictions on one series' margin and mean. That mean's δ is the given range of the whole.</summary>
    public Restrictions ForSeries(int series, Range range, ValueArray<double> delta) => IsEmpty ? this : this with
    {
        Form = symbol => Form(symbol.ForSeries(series)),
        Scales = [Scales[series]],
        Delta = [.. Delta.Select(entry => entry.Within(range, delta)).OfType<FixedEntry>()],
    };

    /// <summary>For a likelihood with another distribution than the model's.</summary>
    public Restrictions WithFreeShape() => IsEmpty ? this : this with { Shape = Shape.Map(_ => default(double?)) };

    /// <summary>Whether any parameter of this form is fixed.</summary>
    public bool FixesAnyOf(CovarianceForm form) => !IsEmpty && form.Parameters.Any(p => Form(p.Symbol) is not null);

    /// <summary>The fixed entries of a problem's θ, in the estimator's units.</summary>
    public ValueArray<FixedEntry> EntriesIn(MeanEquations equations, CovarianceForm form, Distribution distribution)
    {
        if (IsEmpty)
            return [];
        List<FixedEntry> fixedEntries = [.. Delta];
        int first = equations.DeltaCount;
        foreach (var (part, own) in EntriesByPart(form, equations.Regressors))
        {
            fixedEntries.AddRange(own.Select(each => each.Shifted(first)));
            first += part.ParameterCount;
        }
        return [.. fixedEntries, .. EntriesOfShape(distribution).Select(each => each.Shifted(first))];
    }

    /// <summary>The margins and then the last form, each with its own fixed entries.</summary>
    public IEnumerable<(CovarianceForm Part, ValueArray<FixedEntry> Fixed)> EntriesByPart(
        CovarianceForm form, Panel? regressors) =>
        from part in form.Stages.Parts.Index()
        let own = part.Index < form.Stages.Margins.Count ? ForSeries(part.Index, ..0, []) : this
        select (part.Item, own.EntriesOfPart(part.Item, regressors));

    /// <summary>The fixed entries of the errors' shape, which has no units. The normal margins of a stepwise fit have none.</summary>
    public ValueArray<FixedEntry> EntriesOfShape(Distribution distribution) =>
        distribution.IsNormal ? [] : FixedEntry.InEstimatorsUnits(Shape, distribution.Values, same => same, same => same);

    /// <summary>The model with its fixed values to the last bit, which a change of units may have rounded.</summary>
    public ModelForm WithExactValues(ModelForm model) => IsEmpty ? model : new(
        model.Mean.WithParameters(model.Mean.Parameters.Map((p, k) => Mean[k] ?? p.Value)),
        model.Covariance.WithParameters(model.Covariance.Parameters.Map(p => Form(p.Symbol) ?? p.Value)),
        model.Distribution.WithParameters(model.Distribution.Values.Map((value, k) => Shape[k] ?? value)));

    /// <summary>Checks a restriction on the parameters at these places against the values that are fixed already.</summary>
    private static Error.InvalidModel? Fault(FixedParameter each, int[] places, double?[] values, ParameterNames names)
    {
        if (!double.IsFinite(each.Value))
            return new($"{each} cannot be fixed. Give a finite number.");
        if (Array.FindIndex(places, place => values[place] is { } other && other != each.Value) is >= 0 and var k)
            return new(Invariant(
                $"{names.All[places[k]]} is fixed at {values[places[k]]} and at {each.Value}. Keep one."));
        if (Array.TrueForAll(places, place => values[place] is not null))
            return new($"{each} is redundant: an earlier restriction says the same. Leave it out.");
        return null;
    }

    private ValueArray<FixedEntry> EntriesOfPart(CovarianceForm part, Panel? regressors)
    {
        if (!FixesAnyOf(part))
            return [];
        CovarianceForm typical = part.StartingValues(Matrix.Identity(part.Dimension)).First();
        CovarianceForm inDataUnits = typical.Rescale(Scales);
        var inverse = Scales.Map(scale => 1 / scale);
        return FixedEntry.InEstimatorsUnits(
            part.Parameters.Map(p => Form(p.Symbol)),
            typical.Values,
            toData: values => typical.WithParameters(values).Rescale(Scales).Values,
            fromData: values => inDataUnits.WithParameters(values).Rescale(inverse).ForRegressors(regressors).Values);
    }
}
