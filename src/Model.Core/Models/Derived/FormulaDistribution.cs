namespace Mgarch.Core;

/// <summary>
/// A built-in density, which can be drawn from directly. Each of its series alone has the density of one series, with that
/// series' own parameters and the common ones.
/// </summary>
internal interface IKnownDistribution
{
    Func<RandomSource, ValueArray<double>> Sampler(ValueArray<double> shape);
}

/// <summary>
/// A distribution that an author wrote as the log density of z = L⁻¹ε. It need not be elliptical. Its quantiles and
/// draws come from that density alone.
/// </summary>
internal sealed record FormulaDistribution : Distribution
{
    private readonly Lazy<FormulaValues> values;
    private readonly FormulaSource source;

    /// <summary>For a number of series that is not known yet.</summary>
    public FormulaDistribution(FormulaSource source) => (this.source, values) = (source, new(() => Checked(source, 1)));

    private FormulaDistribution(FormulaValues values) => (source, this.values) = (values.Source, new(values));

    public override string Description => source.Description;

    public override ValueArray<Parameter> Parameters => Formula.Parameters;

    internal override FormulaValues Formula => values.Value;

    internal override bool IsElliptical => false;

    internal override Region Region => Set.Whole([]);

    internal override IEnumerable<Symbol> OnBoundary => Set.Conditions(Formula.Bindings).Where(c => c.Binds).Select(c => c.Subject);

    internal override ValueArray<Condition> ConditionsAt(ValueArray<double> values) => Set.Conditions(new(values));

    private int Series => Formula.Formula.Series;

    private AdmissibleSet Set => AdmissibleSet.For(Formula.Formula);

    /// <summary>The density of each series alone, where that is known; otherwise none.</summary>
    private TabulatedDensity[] Margins => field ??= HasMargins ? Arrays.Generate(Series, i => TabulatedDensity.Tabulate(Margin(i))) : [];

    private bool HasMargins => Series == 1 || source.IsPerSeries || source.Tag is IKnownDistribution;

    private Func<RandomSource, ValueArray<double>>? Sampler => field ??= (source.Tag as IKnownDistribution)?.Sampler(Formula.Values);

    private DrawnDensity Drawn => field ??= Sampler is { } draw ? DrawnDensity.OfDraws(draw)
        : Margins.Length > 0 ? DrawnDensity.OfMargins(Margins)
        : DrawnDensity.BySliceSampling(LogDensity, Series);

    public bool Equals(FormulaDistribution? other) => other is not null && Formula == other.Formula;

    public override int GetHashCode() => Description.GetHashCode(StringComparison.Ordinal);

    internal override Distribution For(int series) =>
        values.IsValueCreated && Series == series ? this : new FormulaDistribution(Checked(source, series));

    internal override double LogDensity(ValueArray<double> z) =>
        Formula.Formula.Plain.Result(new(Formula.Values) { Shock = Shapes.Length(z, Series, "shock") })[0];

    internal override Node LogDensity(Graph graph, Node[] innovations, Node[] variances, Node[] shape)
    {
        Node Z(int i) => innovations[i] / Node.Apply(Op.Sqrt, variances[i]);
        return graph.Copy(Formula.Formula.Result, symbol => symbol.Is(Role.Shock) ? Z(symbol.Index) : shape[symbol.Index])[0];
    }

    /// <summary>
    /// The tails of w'z/|w|. A single series has its tabulated density, and a sum of several is known only through draws.
    /// </summary>
    internal override ITails Along(ValueArray<double> weights) =>
        weights.Index().Where(weight => weight.Item != 0).ToList() is [var (series, weight)] && Margins.Length > 0
            ? weight > 0 ? Margins[series] : Margins[series].Mirrored
            : Drawn.Along(weights);

    /// <summary>A series' error is its row of the long-run correlation's Cholesky factor, times z.</summary>
    internal override ErrorPoints PointsOf(int series, Stages form)
    {
        Matrix? factor = form.HasMargins ? Symmetric.Cholesky(Symmetric.ToCorrelation(form.Last.LongRunLevel)) : null;
        ValueArray<double> weights = (factor ?? Matrix.Identity(Series)).Row(series);
        return HasMargins && weights.Count(weight => weight != 0) == 1
            ? ErrorPoints.OfDensity(Margin(series))
            : ErrorPoints.OfDraws(Drawn.DrawsAlong(weights));
    }

    internal override double FirstQuantile(double probability) => Along(Matrix.Identity(Series).Row(0)).Quantile(probability);

    internal override double TailMean(double probability) => Along(Matrix.Identity(Series).Row(0)).TailMean(probability);

    internal override ValueArray<double> Draw(RandomSource random, int series) => Sampler is { } draw ? draw(random)
        : Margins.Length > 0 ? ValueArray.Generate(series, i => Margins[i].Draw(random))
        : Drawn.Draw(random, LogDensity)[..series];

    internal override Distribution WithParameters(ValueArray<double> shape) => new FormulaDistribution(Formula.WithParameters(shape));

    internal override Radial? CreateRadial(int series) => null;

    private static FormulaValues Checked(FormulaSource source, int series) => FormulaCache.Get((source, series), () =>
    {
        // A start such as a skewness of 0 may hide a mistake, so another point is tried too.
        var template = FormulaValues.Template(source, source.IsPerSeries ? 1 : series);
        foreach (FormulaValues trial in source.Tag is null ? (FormulaValues[])[template, Moved(template)] : [])
            DensityChecks.Run(trial, new FormulaDistribution(trial).LogDensity);
        return FormulaValues.Template(source, series);
    });

    private static FormulaValues Moved(FormulaValues start)
    {
        Region region = AdmissibleSet.For(start.Formula).Whole([]);
        return start.WithParameters(region.At(Array.ConvertAll(region.Locate(start.Values.Span), x => 1.1 * x + (x == 0 ? 0.2 : 0))));
    }

    /// <summary>The log density of one entry of z.</summary>
    private Func<double, double> Margin(int series)
    {
        PlainFormula alone = source.For(1).Plain;
        ValueArray<double> shape = [.. Parameters.Where(p => p.Symbol.Series.All(i => i == series)).Select(p => p.Value)];
        return z => alone.Result(new(shape) { Shock = [z] })[0];
    }
}
