namespace Mgarch.Core;

/// <summary>The values of the symbols of each role. Only those that an expression reads need be given.</summary>
internal readonly record struct Bindings(ValueArray<double> Parameters, ValueArray<double> Targets = default)
{
    public ValueArray<double> StartMoments { get; init; }

    public ValueArray<double> Scales { get; init; }

    public ValueArray<double> Shock { get; init; }

    public ValueArray<double> Covariance { get; init; }

    public ValueArray<double> Values { get; init; }

    public ValueArray<double> Regressors { get; init; }

    public ValueArray<double> Lags { get; init; }

    public ValueArray<double> Inputs { get; init; }

    public ValueArray<double> this[Role role] => role switch
    {
        Role.Parameter => Parameters,
        Role.Target => Targets,
        Role.StartMoment => StartMoments,
        Role.Scale => Scales,
        Role.Shock => Shock,
        Role.Covariance => Covariance,
        Role.Value => Values,
        Role.Regressor => Regressors,
        Role.Lag => Lags,
        _ => Inputs,
    };
}
