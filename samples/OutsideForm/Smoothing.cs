using Mgarch;
using Mgarch.Core;

namespace OutsideForm;

/// <summary>Exponential smoothing, as in RiskMetrics but with a fitted decay: H_t = λ H_{t−1} + (1 − λ) ε_{t−1} ε'_{t−1}.</summary>
public sealed record Smoothing(int Series, double Decay) : CovarianceForm
{
    /// <summary>What a model is given, and what opens its file.</summary>
    public static Variance Variance { get; } = Variance.Custom(series => new Smoothing(series, 0.94));

    public override string Description => "exponential smoothing";

    public override int Dimension => Series;

    public override int Memory => 1;

    public override ValueArray<Parameter> Parameters => [new("lambda", Decay)];

    // A faster decay leaves H all but singular, since each date adds a matrix of rank one.
    public override Region Region => Region.Between(0.5, 1);

    public override ValueArray<Condition> Conditions =>
        [Condition.Positive(Parameters[0]), Condition.NotNegative(new("1 - lambda", 1 - Decay))];

    // The two weights sum to 1, so a shock never fades from the forecast, and there is no long-run value.
    public override double Persistence => 1;

    public override Matrix? UnconditionalCovariance => null;

    public override Matrix Step(CovarianceState past) => Decay * past.Lags[0].Covariance + (1 - Decay) * past.Lags[0].Square;

    public override CovarianceForm WithParameters(ValueArray<double> values) => this with { Decay = values[0] };

    // The decay has no units.
    public override CovarianceForm Rescale(ValueArray<double> scales) => this;

    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) =>
        [this with { Decay = 0.94 }, this with { Decay = 0.99 }];
}
