using System.Text.Json.Serialization;
using Optional;

namespace Mgarch.Core;

/// <summary>A change made to every series before it is modelled.</summary>
[JsonPolymorphic(UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.FallBackToBaseType)]
[JsonDerivedType(typeof(BoxCox))]
internal abstract record Transform
{
    public abstract string Description { get; }

    /// <summary>The rows lost at the start.</summary>
    public virtual int Lags => 0;

    /// <summary>
    /// The columns that pass through unchanged: dummy variables, which have no returns, logarithm or units.
    /// </summary>
    public ValueArray<string> Except { get; init; }

    public static Option<Panel, Error> ApplyAll(ValueArray<Transform> transforms, Panel data) =>
        transforms.Aggregate(Result.Ok(data), (result, transform) => result.FlatMap(transform.Apply));

    public static string Describe(ValueArray<Transform> transforms) =>
        transforms.Count == 0 ? "untransformed" : string.Join(", ", transforms.Map(transform => transform.Description));

    /// <summary>
    /// Whether two lists differ at most in the columns that they leave alone, which depend on the rows at hand, and in lags.
    /// </summary>
    public static bool AreAlike(ValueArray<Transform> some, ValueArray<Transform> others) =>
        Bare(some).SequenceEqual(Bare(others));

    /// <summary>
    /// The transforms once it is known which columns are series: percent applies to those, whatever they hold.
    /// </summary>
    public static ValueArray<Transform> ForSeries(ValueArray<Transform> transforms, ValueArray<string> series) =>
        transforms.Map(each => each is Percent ? each with { Except = [.. each.Except.Except(series)] } : each);

    public Option<Panel, Error> Apply(Panel data) =>
        Result.Unless(ShapeFault(data) ?? data.Without(Except).FirstFault(Fault), () =>
                data.Slice(Lags, data.Rows - Lags) with
                {
                    Columns = data.Columns.Map((y, i) => Except.Contains(data.Names[i]) ? y[Lags..] : Apply(y, DelayOf(data.Names[i]))),
                    Transforms = [.. data.Transforms, this],
                    Origin = data.Origin ?? data,
                })
            .FlatMap(panel => Result.Unless(panel.ValueFault(), () => panel));

    protected abstract double At(ValueArray<double> y, int t);

    /// <summary>The dates by which a column is lagged.</summary>
    protected virtual int DelayOf(string column) => 0;

    /// <summary>Why a value cannot be transformed, if it cannot.</summary>
    protected virtual string? Fault(double value) => null;

    private static IEnumerable<Transform> Bare(ValueArray<Transform> transforms) =>
        transforms.Where(each => each is not Delay).Select(each => each with { Except = [] });

    private ValueArray<double> Apply(ValueArray<double> y, int delay) => ValueArray.Generate(y.Count - Lags, t => At(y, t + Lags - delay));

    private Error? ShapeFault(Panel data) =>
        data.Rows < Lags ? new Error.TooFewRows(data.Rows, Lags + 1)
        : this is BoxCox && data.Transforms.Count > 0
            ? new Error.InvalidModel("Box-Cox must be the first transform, or forecasts could not undo it. Apply it before the others.")
        : null;
}

internal sealed record Returns(bool Logarithmic) : Transform
{
    public override string Description => Logarithmic ? "log returns" : "simple returns";

    public override int Lags => 1;

    protected override double At(ValueArray<double> y, int t) =>
        Logarithmic ? Math.Log(y[t] / y[t - 1]) : y[t] / y[t - 1] - 1;

    protected override string? Fault(double value) => value > 0
        ? null
        : Invariant($"returns need positive prices, and this one is {value}. Correct it, or take no returns if these already are.");
}

/// <summary>y_t − y_{t−s}. It is seasonal where the period s is above 1.</summary>
internal sealed record Difference(int Period = 1) : Transform
{
    public const int LongestPeriod = 1000;

    public override string Description => Period == 1 ? "differenced" : Invariant($"differenced at lag {Period}");

    public override int Lags => Period;

    protected override double At(ValueArray<double> y, int t) => y[t] - y[t - Period];
}

internal sealed record Percent : Transform
{
    public override string Description => "in percent";

    protected override double At(ValueArray<double> y, int t) => 100 * y[t];
}
