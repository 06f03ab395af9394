using static Mgarch.ModelWriter;

namespace Mgarch;

/// <summary>The table of the means' names.</summary>
internal static class MeanKinds
{
    private static readonly Kind<MeanForm>[] All =
    [
        new("zero", (_, n) => new ZeroMean(n), mean => mean is ZeroMean ? [] : null),
        new("constant", (o, n) => new ConstantMean(o["mu"].Numbers(n)), mean => mean is ConstantMean m ? [("mu", m.Mu)] : null),
        new("arma", ReadArma, mean => mean is ArmaMean m ? [("c", m.C), ("phi", m.Phi), Seasons(m), ("theta", m.Theta)] : null),
        new("var", ReadVar, mean => mean is VarMean m ? [("c", m.C), ("phi", m.Phi), Seasons(m)] : null),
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
            var own = x.Lags("own", item => item.Whole(each => new OwnRegressor(
                each["columns"].Items(series, "names, one for each series").Map(name => name.Text()), Centre(each, series))));
            if (own.Count > names.Count)
                throw x["own"].Mistake("each entry needs one of the last \"names\", and a column of \"delta\". Add them.");
            var whole = new RegressionMean(mean, names, delta, Centre(x, names.Count)) { Own = own };
            if (whole.Centre[(names.Count - own.Count)..].Any(centre => centre != 0))
                throw x["centre"].Mistake("a regressor under \"own\" has its centres there. Write 0 for it here.");
            return whole.Regressors.Distinct().Count() == whole.Regressors.Count ? whole : throw x.Mistake("give each column once.");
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
        RegressionMean m => [.. All.Write(m.Inner), ("regressors", Regressors(m))],
        _ => All.Write(mean),
    };

    private static Fields Regressors(RegressionMean mean) =>
    [
        ("names", mean.Names), ("delta", mean.Delta), ("centre", mean.Centre),
        ("own", Unless(mean.Own.Map<Fields>(own => [("columns", own.Columns), ("centre", own.Centres)]))),
    ];

    private static (string, object?) Seasons(MeanForm mean) => ("seasonalLags", Unless(mean.Pattern.Seasonal));

    /// <summary>The lags that the last entries of phi belong to.</summary>
    private static ValueArray<int> ReadSeasons(Node o, int entries)
    {
        var lags = o.Lags("seasonalLags", lag => lag.Integer(2, LagPattern.LongestSeasonal));
        return LagPattern.Fault(entries - lags.Count, lags) is { } fault ? throw o["seasonalLags"].Mistake(fault.Message) : lags;
    }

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
            : new(c, phi, theta) { SeasonalLags = ReadSeasons(o, phi.Count) };
    }

    private static VarMean ReadVar(Node o, int n)
    {
        var c = o.Optional("c")?.Numbers(n);
        var phi = o["phi"].Items().Map(lag => lag.Matrix(n, n));
        return c is null && phi.Count == 0
            ? throw o.Mistake("give c, or at least one matrix in phi.")
            : new(c, phi) { SeasonalLags = ReadSeasons(o, phi.Count) };
    }

    private static Kind<MeanForm> SpaceTime(string name, bool isStar) => new(name,
        (o, n) =>
        {
            var weights = o["weights"].Items()
                .Map(w => w.Matrix(n, n, (m, i, j) => i == j && m[i, j] != 0 ? "a location has no weight on itself" : null));
            var phi = o["phi"].Items().Map(Diagonals);
            return new GstarMean(phi, weights, Centre(o, n), isStar)
            {
                SeasonalLags = ReadSeasons(o, phi.Count),
                Theta = o.Lags("theta", Diagonals),
            };

            ValueArray<ValueArray<double>> Diagonals(Node lag) => lag.Items() is { Count: > 0 } orders && orders.Count <= weights.Count + 1
                ? orders.Map(order => PerSeries(order, n) is var diagonal && isStar && diagonal.Distinct().Count() > 1
                    ? throw order.Mistake("STAR has one coefficient for all locations. Give one number, or use the kind gstar.")
                    : diagonal)
                : throw lag.Mistake(
                    Invariant($"give one diagonal for each spatial order from 0; the weights allow orders up to {weights.Count}."));
        },
        mean => mean is GstarMean m && m.IsStar == isStar
            ? [("weights", m.Weights), ("phi", m.Phi), Seasons(m), ("theta", Unless(m.Theta)), ("centre", m.Centre)]
            : null);
}
