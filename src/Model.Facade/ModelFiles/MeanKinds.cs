namespace Mgarch;

/// <summary>The table of the means' names.</summary>
internal static class MeanKinds
{
    private static readonly Kind<MeanForm>[] All =
    [
        new("zero", (_, n) => new ZeroMean(n), mean => mean is ZeroMean ? [] : null),
        new("constant", (o, n) => new ConstantMean(o["mu"].Numbers(n)), mean => mean is ConstantMean m ? [("mu", m.Mu)] : null),
        new("arma", ReadArma, mean => mean is ArmaMean m ? [("c", m.C), ("phi", m.Phi), ("theta", m.Theta)] : null),
        new("var", ReadVar, mean => mean is VarMean m ? [("c", m.C), ("phi", m.Phi)] : null),
        SpaceTime("gstar", isStar: false),
        SpaceTime("star", isStar: true),
        CustomKinds.Mean,
    ];

    public static MeanForm Read(Node node, int series) => node.Whole(o =>
    {
        MeanForm mean = All.Read(o, series);
        if (mean.Formula is not null)
            return mean;
        mean = o.Optional("regressors")?.Whole(x =>
        {
            var names = x["names"].Names();
            Matrix delta = x["delta"].Matrix(series, names.Count, (m, i, k) =>
                mean.IsPooled && m[i, k] != m[0, k] ? "STAR's rows are all the same" : null);
            return new RegressionMean(mean, names, delta, Centre(x, names.Count));
        }) ?? mean;
        return o.Optional("inMean")?.Whole(x =>
            PerSeries(x["lambda"], series) is var lambda && mean.IsPooled && lambda.Distinct().Count() > 1
            ? throw x["lambda"].Mistake("STAR has one coefficient for all locations. Give one number.")
            : new PremiumMean(mean, x["kind"].Choice(OtherKinds.Premiums), lambda)) ?? mean;
    });

    public static Fields Write(MeanForm mean) => mean switch
    {
        PremiumMean m =>
        [
            .. Write(m.Inner),
            ("inMean", Fields.Of(("kind", OtherKinds.Premiums.First(each => each.Value == m.Kind).Name), ("lambda", m.Lambda))),
        ],
        RegressionMean m =>
            [.. All.Write(m.Inner), ("regressors", Fields.Of(("names", m.Names), ("delta", m.Delta), ("centre", m.Centre)))],
        _ => All.Write(mean),
    };

    private static ValueArray<double> Centre(Node o, int count) => o.Optional("centre")?.Numbers(count) ?? ValueArray.Repeat(0.0, count);

    /// <summary>A single number stands for every series.</summary>
    private static ValueArray<double> PerSeries(Node node, int n) => node.IsNumber ? ValueArray.Repeat(node.Number(), n) : node.Numbers(n);

    private static ArmaMean ReadArma(Node o, int n)
    {
        var c = o.Optional("c")?.Numbers(n);
        var phi = o.Lags("phi", lag => PerSeries(lag, n));
        var theta = o.Lags("theta", lag => PerSeries(lag, n));
        return c is null && phi.Count + theta.Count == 0
            ? throw o.Mistake("give at least one of c, phi and theta.")
            : new(c, phi, theta);
    }

    private static VarMean ReadVar(Node o, int n)
    {
        var c = o.Optional("c")?.Numbers(n);
        var phi = o["phi"].Items().Map(lag => lag.Matrix(n, n));
        return c is null && phi.Count == 0 ? throw o.Mistake("give c, or at least one matrix in phi.") : new(c, phi);
    }

    private static Kind<MeanForm> SpaceTime(string name, bool isStar) => new(name,
        (o, n) =>
        {
            var weights = o["weights"].Items()
                .Map(w => w.Matrix(n, n, (m, i, j) => i == j && m[i, j] != 0 ? "a location has no weight on itself" : null));
            var phi = o["phi"].Items().Map(lag => lag.Items() is { Count: > 0 } orders && orders.Count <= weights.Count + 1
                ? orders.Map(order => PerSeries(order, n) is var diagonal && isStar && diagonal.Distinct().Count() > 1
                    ? throw order.Mistake("STAR has one coefficient for all locations. Give one number, or use the kind gstar.")
                    : diagonal)
                : throw lag.Mistake(
                    Invariant($"give one diagonal for each spatial order from 0; the weights allow orders up to {weights.Count}.")));
            return new GstarMean(phi, weights, Centre(o, n), isStar);
        },
        mean => mean is GstarMean m && m.IsStar == isStar ? [("weights", m.Weights), ("phi", m.Phi), ("centre", m.Centre)] : null);
}
