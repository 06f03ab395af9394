using Optional;

namespace Mgarch.Core;

/// <summary>A change made to every series before it is modelled.</summary>
internal abstract record Transform
{
    public abstract string Description { get; }

    /// <summary>The rows lost at the start.</summary>
    public virtual int Lags => 0;

    public Option<Panel, Error> Apply(Panel data) =>
        Result.Unless(data.Rows <= Lags ? new Error.TooFewRows(data.Rows, Lags + 1) : data.FirstFault(Fault), () =>
                data.Slice(Lags, data.Rows - Lags) with
                {
                    Columns = data.Columns.Map((y, i) => ValueArray.Generate(y.Count - Lags, t => At(data.Names[i], y, t + Lags))),
                    Transforms = [.. data.Transforms, this],
                })
            .FlatMap(panel => Result.Unless(panel.ValueFault(), () => panel));

    protected abstract double At(string series, ValueArray<double> y, int t);

    /// <summary>Why a value cannot be transformed, if it cannot.</summary>
    protected virtual string? Fault(double value) => null;
}

internal sealed record Returns(bool Logarithmic) : Transform
{
    public override string Description => Logarithmic ? "log returns" : "simple returns";

    public override int Lags => 1;

    protected override double At(string series, ValueArray<double> y, int t) =>
        Logarithmic ? Math.Log(y[t] / y[t - 1]) : y[t] / y[t - 1] - 1;

    protected override string? Fault(double value) => value > 0
        ? null
        : Invariant($"returns need positive prices, and this one is {value}. Correct it, or take no returns if these already are.");
}

internal sealed record Percent : Transform
{
    public override string Description => "in percent";

    protected override double At(string series, ValueArray<double> y, int t) => 100 * y[t];
}
