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
internal sealed record Instance(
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

    /// <summary>The series, then the regressors.</summary>
    public ValueArray<string> Columns => [.. Series, .. Mean.Regressors];

    /// <summary>The rows of data that are used up before the first residual.</summary>
    public int Lags => Mean.Lags + Transforms.Sum(transform => transform.Lags);

    /// <summary>
    /// The model's columns before any transform, and the model that goes with them. Transformed data are taken back to
    /// their origin, so that the model's own transforms decide which columns are dummies. A model with neither
    /// transforms nor a past adopts those of the data.
    /// </summary>
    public Option<(Instance Model, Panel Raw), Error> Accept(Panel data)
    {
        bool adopts = Transforms.Count == 0 && State is null;
        if (!adopts && data.Transforms.Count > 0 && !Transform.AreAlike(data.Transforms, Transforms))
        {
            return Result.Fail<(Instance, Panel)>(new Error.InvalidData(
                $"The data are {data.Transformation}, and the model's are {Transform.Describe(Transforms)}. "
                + "Give the data as they were before any transform; the model applies its own."));
        }
        return data.Choose(Columns).Map(chosen =>
            (adopts ? Adopt(chosen) : this, chosen.Untransformed() with { Names = Columns }));
    }

    /// <summary>The mean's state on the last of these transformed rows.</summary>
    public MeanState MeanState(Panel transformed, int rows, ValueArray<ValueArray<double>>? shocks = null) => new(
        ValueArray.Generate(Mean.Lags, k => transformed.Row(rows - 1 - k)[..Series.Count]),
        shocks ?? Mean.MovingAverage.Map(_ => ValueArray.Repeat(0.0, Series.Count)));

    /// <summary>
    /// The model with the transforms of these data, which hold its columns in its order, in any letter case.
    /// A regressor that is 1 on every row is a dummy too, seen over a short stretch.
    /// </summary>
    private Instance Adopt(Panel data)
    {
        Panel raw = data.Untransformed();
        bool IsAllOnes(int i) => i >= Series.Count && raw.Columns[i].All(value => value == 1);
        var transforms = data.Transforms.Map(transform => transform is Difference ? transform : transform with
        {
            Except = [.. Columns.Where((_, i) => transform.Except.Contains(data.Names[i]) || IsAllOnes(i))],
        });
        return this with { Transforms = Transform.ForSeries(transforms, Series) };
    }
}
