namespace Mgarch.Core;

/// <summary>The search for a formula's maximum, from its domains, its author's start and any smaller forms inside it.</summary>
internal sealed class FormulaSearch(IFormulaForm form, FormulaRecursion recursion) : SearchPolicy((CovarianceForm)form)
{
    public override Method PreferredMethod => recursion.IsCorrelation ? Method.TwoStep : Method.Joint;

    public override bool HasKinks => Name?.HasKinks == true || recursion.Formula.HasKinks;

    public override bool HasCusps => Name?.HasCusps(recursion.Values.Parameters) == true;

    public override bool SquaresItsCoefficients => Name?.SquaresItsCoefficients == true;

    public override IEnumerable<Nesting> Nested => Name is not { } name
        ? []
        : name.Smaller(recursion.Formula.Series)
            .Concat(name.Orders.Lower.Select(lower => (name with { Orders = lower }).Template(recursion.Formula.Series)))
            .Select(smaller => new Nesting(smaller, Embed));

    public override bool RegionIsTargeted => recursion.Set.IsTargeted;

    public override Region FirstRegion => recursion.Set.Domains;

    public override bool IsInRegion => recursion.Set.Allows(recursion.Values.Bindings);

    public override (Region Region, ValueArray<double> Inside)? Unbounded =>
        Name is null ? null : recursion.Set.WithoutStationarity(recursion.Values.Targets);

    public override ExplorationPolicy? Exploration(Matrix covariance) =>
        Name?.IsFullBekk == true ? BekkExploration.For((CovarianceForm)form, covariance) : null;

    /// <summary>
    /// Free entries of matrices may change their signs, which gives many maxima. Short samples have more of them, and
    /// make a start cheaper.
    /// </summary>
    public override int RandomStarts(int dates)
    {
        int signs = recursion.Formula.Parameters.Count(p => p.Series is [var i, var j] && i != j && p.Domain == Domain.Free);
        int batches = signs > 1 ? (recursion.Formula.Series < 4 ? 2 : 1) * Math.Clamp(2000 / dates, 1, 4) : 0;
        return batches > 0 ? 32 * batches : recursion.Formula.Parameters.Count > 8 ? 8 : 0;
    }

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        form.With(FormulaStarts.Draw(random.Uniform() < 0.5 ? recursion.Values : recursion.Values.Start(covariance), random));

    public override CovarianceForm Normalise() =>
        form.With(Name is null ? recursion.Values : recursion.Values.WithParameters(Name.Normalise(recursion.Values.Parameters)));

    private NamedFormula? Name => recursion.Values.Name;

    /// <summary>A smaller form's coefficient of one series is the diagonal entry of a matrix here.</summary>
    private CovarianceForm Embed(CovarianceForm smaller)
    {
        var known = smaller.Parameters.Concat(smaller.Targeted).ToDictionary(p => p.Symbol, p => p.Value);
        double? Find(Symbol symbol) => known.TryGetValue(symbol, out double value)
            || symbol.Series is [var i, var j] && i == j && known.TryGetValue(symbol.ForSeries(i), out value) ? value : null;
        FormulaValues values = recursion.Values;
        return form.With(values
            .WithParameters(values.Parameters.Map(p => Find(p.Symbol) ?? Name!.Neutral(p.Symbol)))
            .WithTargeted(values.Targeted.Map(p => Find(p.Symbol) ?? p.Value)));
    }
}
