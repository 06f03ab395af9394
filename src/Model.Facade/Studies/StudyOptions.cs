using System.Text.Json.Serialization;

namespace Mgarch;

/// <summary>What a study should not decide for itself. Transforms that the data already have are kept too.</summary>
public sealed record StudyOptions
{
    /// <summary>The number of differences to add; by default, until the ADF test rejects a unit root, and at most two.</summary>
    public int? Differences { get; init; }

    /// <summary>The mean; by default a VAR, or a GSTAR where there are <see cref="Weights"/>, of the order with the lowest AICC.</summary>
    public Mean? Mean { get; init; }

    /// <summary>Another kind of mean whose order is to be chosen: that kind with a given number of lags, from 0.</summary>
    [JsonIgnore]
    public Func<int, Mean>? MeanOfOrder { get; init; }

    /// <summary>Spatial weights, for a chosen mean and for the space-time correlations.</summary>
    public Weights? Weights { get; init; }

    /// <summary>The columns that are regressors of a chosen mean, and not series.</summary>
    public ValueArray<string> Regressors { get; init => field = Shapes.NoNulls(value, nameof(Regressors)); }

    /// <summary>The highest order of a chosen mean; by default 8, or fewer for many series.</summary>
    public int? MaxLags { get; init; }

    /// <summary>The covariance forms to fit and rank; by default, those that suit the number of series.</summary>
    public ValueArray<Variance> Variances { get; init => field = Shapes.NoNulls(value, nameof(Variances)); }

    /// <summary>The distribution of the errors; normal by default.</summary>
    public Distribution? Distribution { get; init; }

    /// <summary>
    /// How each model is fitted. Several forms are all fitted stepwise unless a method is given, so that they compare fairly.
    /// </summary>
    public FitOptions Fit { get; init => field = Shapes.NotNull(value, nameof(Fit)); } = new();

    /// <summary>The lags of every test.</summary>
    public int? TestLags { get; init; }

    /// <summary>The number of dates to forecast.</summary>
    public int Horizon { get; init; } = 20;

    /// <summary>The probability that each interval covers its outcome.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The number of last rows that every decision and fit leaves out, and on which the forecasts are scored.</summary>
    public int Holdout { get; init; }

    /// <summary>The future values of the regressors. Without them a model with regressors is not forecast.</summary>
    public Panel? Future { get; init; }
}
