using Optional;

namespace Mgarch.Core;

/// <summary>A model with its values, the names of its series and what it knows of the past: all that a model file holds.</summary>
/// <param name="Series">The names of the series.</param>
/// <param name="Mean">The conditional mean.</param>
/// <param name="Covariance">The conditional covariance; null where a paper prints only its mean equation.</param>
/// <param name="Distribution">The distribution of the errors.</param>
/// <param name="StartUp">How the recursion starts when it is run over data.</param>
/// <param name="Transforms">What turns the data into the series that the equations describe.</param>
/// <param name="State">The past, where the model has been fitted to data or run over them.</param>
/// <param name="Estimates">The covariance of the estimates, where the model was fitted.</param>
/// <param name="Source">Where a typed model comes from, in its author's words.</param>
/// <param name="Method">The estimator that gave the values, where it is known.</param>
/// <param name="Iterated">Whether that estimator was GLS, repeated until it settled.</param>
internal sealed record ModelWithState(
    ValueArray<string> Series,
    MeanForm Mean,
    CovarianceForm? Covariance,
    Distribution Distribution,
    StartUp StartUp = default,
    ValueArray<Transform> Transforms = default,
    History? State = null,
    ParameterCovariance? Estimates = null,
    string? Source = null,
    Method? Method = null,
    bool Iterated = false)
{
    public string Description => Covariance is null ? Mean.Description : new ModelForm(Mean, Covariance, Distribution).Description;

    /// <summary>
    /// The residuals on which each subclass from outside the library was targeted. Such a part can be given its targeted values only by
    /// targeting it again.
    /// </summary>
    public ValueArray<Matrix> TargetedOn { get; init; }

    /// <summary>The mean's regressors, and then any others that the covariance reads.</summary>
    public ValueArray<string> Regressors =>
        [.. Mean.Regressors, .. (Covariance?.Regressors ?? []).Except(Mean.Regressors, StringComparer.OrdinalIgnoreCase)];

    /// <summary>The names of the parameters that were fixed in its fit.</summary>
    public ValueArray<string> FixedNames { get; init; }

    /// <summary>Those parameters with their values.</summary>
    public ValueArray<FixedParameter> Fixed
    {
        get
        {
            var all = FixedNames.Count == 0 ? [] : Parameters;
            var columns = Columns;
            return [.. all.Select(p => new FixedParameter(p.Symbol.Name(columns), p.Value)).IntersectBy(FixedNames, each => each.Name)];
        }
    }

    /// <summary>What the paper that it was typed from prints beside the estimates.</summary>
    public PrintedTable Reported { get; init; } = PrintedTable.Empty;

    /// <summary>The digits that the estimates were typed with.</summary>
    public TypedDigits Digits { get; init; } = TypedDigits.None;

    /// <summary>The mean's parameters, the form's, and then the distribution's.</summary>
    public ValueArray<Parameter> Parameters => [.. Mean.Parameters, .. Covariance?.Parameters ?? [], .. Distribution.Parameters];

    /// <summary>The regressors that are made from the dates.</summary>
    public ValueArray<CalendarColumn> FromCalendar { get; init; }

    public ValueArray<Dummy> Dummies => [.. FromCalendar.OfType<Dummy>()];

    /// <summary>The regressors that are lags of a column.</summary>
    public ValueArray<LaggedColumn> Lagged => [.. Delay.In(Transforms).Where(column => Regressors.Contains(column.Name))];

    /// <summary>The columns that the regressors come from, which the data and the future must give.</summary>
    public ValueArray<string> Sources =>
    [
        .. Regressors.Select(name => Lagged.FirstOrDefault(column => column.Name == name)?.Source ?? name)
            .Distinct().Except(FromCalendar.Map(column => column.Name)),
    ];

    /// <summary>The series, then the regressors.</summary>
    public ValueArray<string> Columns => [.. Series, .. Regressors];

    /// <summary>The rows of data that are used up before the first residual.</summary>
    public int Lags => Mean.Lags + Transforms.Sum(transform => transform.Lags);

    /// <summary>
    /// The model's columns before any transform, and the model that goes with them. Transformed data are taken back to
    /// their origin, so that the model's own transforms decide which columns are dummies. A model with neither
    /// transforms nor a past adopts those of the data.
    /// </summary>
    public Option<(ModelWithState Model, Panel Raw), Error> Accept(Panel data)
    {
        bool adopts = Transforms.Count == 0 && State is null;
        if (!adopts && data.Transforms.Count > 0 && !Transform.AreAlike(data.Transforms, Transforms))
        {
            return Result.Fail<(ModelWithState, Panel)>(new Error.InvalidData(
                $"The data are {data.Transformation}, and the model's are {Transform.Describe(Transforms)}. "
                + "Give the data as they were before any transform; the model applies its own."));
        }
        bool Lacks(string name) => !data.Names.Contains(name, StringComparer.OrdinalIgnoreCase);
        foreach (CalendarColumn column in FromCalendar.Where(column => Lacks(column.Name)).ToList())
        {
            if (data.DatesFault(column) is { } undated)
                return Result.Fail<(ModelWithState, Panel)>(undated);
            data = data.With(column);
        }
        foreach (LaggedColumn column in Lagged.Where(column => Lacks(column.Name)).ToList())
        {
            if (Panel.IndexOf(data.Untransformed().Names, column.Source).Failure() is { } noSource)
                return Result.Fail<(ModelWithState, Panel)>(noSource);
            data = data.WithCopy(column);
        }
        return data.Choose(Columns).Map(chosen =>
            (adopts ? Adopt(chosen) : this, chosen.Untransformed() with { Names = Columns }));
    }

    /// <summary>The model with other values of its <see cref="Parameters"/>.</summary>
    public ModelWithState WithValues(ValueArray<double> theta)
    {
        var (mean, form, distribution) = ModelForm.WithValues(Mean, Covariance, Distribution, theta);
        return this with { Mean = mean, Covariance = form, Distribution = distribution };
    }

    /// <summary>The model with its <see cref="TargetedOn"/> parts targeted on these tables, one for each.</summary>
    public ModelWithState TargetOn(ValueArray<Matrix> tables)
    {
        int next = 0;
        CovarianceForm? form = Covariance?.Stages.Map(part => part.IsTargetedOnlyByData() ? part.Target(tables[next++], StartUp) : part);
        return this with { Covariance = form, TargetedOn = tables };
    }

    /// <summary>The mean's state on the last of these transformed rows.</summary>
    public MeanState MeanState(Panel transformed, int rows, History past)
    {
        var values = ValueArray.Generate(Mean.Lags, k => transformed.Row(rows - 1 - k)[..Series.Count]);
        return new(values, past.Shocks) { Hidden = past.MeanLags };
    }

    /// <summary>
    /// The model with the transforms of these data, which hold its columns in its order, in any letter case.
    /// A regressor that is 1 on every row is a dummy too, seen over a short stretch.
    /// </summary>
    private ModelWithState Adopt(Panel data)
    {
        Panel raw = data.Untransformed();
        bool IsAllOnes(int i) => i >= Series.Count && raw.Columns[i].All(value => value == 1);
        var transforms = data.Transforms.Map(transform => transform is Difference or Delay ? transform : transform with
        {
            Except = [.. Columns.Where((_, i) => transform.Except.Contains(data.Names[i]) || IsAllOnes(i))],
        });
        return this with { Transforms = Transform.ForSeries(transforms, Series) };
    }
}
