namespace Mgarch;

/// <summary>The tables of the names of distributions, transforms, start-up rules, estimators and days.</summary>
internal static class OtherKinds
{
    public static readonly Kind<Distribution>[] Distributions =
    [
        new("normal", (_, _) => Distribution.Normal, distribution => distribution is Gaussian ? [] : null),
        new("t", (o, _) => o["nu"].Number() is > 2 and var nu ? new StudentT(nu) : throw o["nu"].Mistake("nu must be above 2."),
            distribution => distribution is StudentT t ? [("nu", t.Nu)] : null),
        CustomKinds.Distribution,
    ];

    public static readonly Kind<Transform>[] Transforms =
    [
        new("box-cox", (o, _) => new BoxCox(o["lambda"].Number()), transform => transform is BoxCox t ? [("lambda", t.Lambda)] : null),
        Plain("log-returns", new Returns(Logarithmic: true)),
        Plain("simple-returns", new Returns(Logarithmic: false)),
        Plain("percent", new Percent()),
        Plain("difference", new Difference()),
    ];

    public static readonly (string Name, StartUp Value)[] StartUps = [("presample", StartUp.Presample), ("first", StartUp.First)];

    public static readonly (string Name, Method? Value)[] Methods = [("joint", Method.Joint), ("two-step", Method.TwoStep),
        ("gls", Method.Gls), ("composite", Method.Composite)];

    public static readonly (string Name, DayOfWeek Value)[] Days =
        [.. Enum.GetValues<DayOfWeek>().Select(day => (day.ToString()[..3], day))];

    private static Kind<Transform> Plain(string name, Transform value) =>
        new(name, (_, _) => value, transform => transform with { Except = [] } == value ? [] : null);
}
