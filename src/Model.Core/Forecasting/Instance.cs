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
    Method? Method = null)
{
    public string Description => Covariance is null ? Mean.Description : new ModelForm(Mean, Covariance, Distribution).Description;

    /// <summary>The series, then the regressors.</summary>
    public ValueArray<string> Columns => [.. Series, .. Mean.Regressors];

    /// <summary>The rows of data that are used up before the first residual.</summary>
    public int Lags => Mean.Lags + Transforms.Sum(transform => transform.Lags);

    /// <summary>
    /// The model's columns before any transform, and the model that goes with them. Data that already have the model's transforms
    /// are taken back to their origin; a model without transforms adopts those of the data.
    /// </summary>
    public Option<(Instance Model, Panel Raw), Error> Accept(Panel data) =>
        data.Transforms.Count > 0 && data.Transforms != Transforms && (Transforms.Count > 0 || State is not null)
            ? Result.Fail<(Instance, Panel)>(new Error.InvalidData(
                $"The data are {Transform.Describe(data.Transforms)}, and the model's are {Transform.Describe(Transforms)}. "
                + "Give the data as they were before any transform; the model applies its own."))
            : data.Choose(Columns).Map(chosen =>
                (data.Transforms.Count > 0
                    ? this with { Transforms = data.Transforms }
                    : this, chosen.Untransformed() with { Names = Columns }));

    /// <summary>The mean's state on the last of these transformed rows.</summary>
    public MeanState MeanState(Panel transformed, int rows, ValueArray<ValueArray<double>>? shocks = null) => new(
        ValueArray.Generate(Mean.Lags, k => transformed.Row(rows - 1 - k)[..Series.Count]),
        shocks ?? Mean.MovingAverage.Map(_ => ValueArray.Repeat(0.0, Series.Count)));
}

/// <summary>All that a model needs of the past.</summary>
/// <param name="Recent">The latest rows of the series and the regressors, before any transform.</param>
/// <param name="Shocks">The latest residuals that a moving average reads, newest first.</param>
/// <param name="Covariance">The covariance form's state.</param>
internal sealed record History(Panel Recent, ValueArray<ValueArray<double>> Shocks, CovarianceState? Covariance)
{
    /// <summary>Rows kept beyond the lags: enough to tell the calendar, and to recognise the same data again.</summary>
    private const int Spare = 12;

    public static Panel Keep(Panel raw, int lags)
    {
        int count = Math.Min(raw.Rows, lags + Spare);
        return raw.Slice(raw.Rows - count, count) with { FirstRow = 1, Notes = [], Warnings = [] };
    }
}
