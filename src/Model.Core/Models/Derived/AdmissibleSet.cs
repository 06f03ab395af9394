namespace Mgarch.Core;

/// <summary>What a formula's domains, its requirements and its stationarity allow, as conditions and as regions.</summary>
internal sealed class AdmissibleSet
{
    private const double Margin = 1 - Region.MostPersistence;

    /// <summary>How far rounding may take a slack below zero where the domains end on the same boundary.</summary>
    private const double Rounding = 5e-11;

    private readonly Recording formula;
    private readonly ValueArray<Symbol> symbols;
    private readonly Bindings start;

    /// <summary>The parameters that share a domain: all the shares of a series, a matrix, or else one alone.</summary>
    private readonly int[][] groups;

    private AdmissibleSet(Recording formula)
    {
        this.formula = formula;
        symbols = formula.Parameters.Map(p => new Symbol(p.Name, p.Series));
        start = formula.Plain.Start(TrialRun.Correlation(formula.Series));
        groups = [.. Enumerable.Range(0, symbols.Count).GroupBy(GroupOf, (_, members) => members.ToArray())];
        Domains = new Permuted(Region.Product([.. groups.Select(RegionOf)]), [.. groups.SelectMany(group => group)]);
        IsIntegrated = formula.Kind is FormulaKind.Covariance or FormulaKind.Correlation && !(Radius(start) < 1);
    }

    /// <summary>The region of the domains alone. A search goes there first, since the other conditions seldom bind.</summary>
    public Region Domains { get; }

    /// <summary>Whether the persistence is 1 or more at the author's start. Stationarity is then not asked for.</summary>
    public bool IsIntegrated { get; }

    /// <summary>Whether the conditions read a targeted moment.</summary>
    public bool IsTargeted =>
        Node.InOrder(formula.Requirements.Select(each => each.Slack).Append(formula.Persistence ?? 0)).Exists(node => node.Is(Role.Target));

    /// <summary>The conditions beyond the domains: the author's requirements, and stationarity.</summary>
    private Bound[] Further => field ??= FindFurther();

    public static AdmissibleSet For(Recording formula) =>
        FormulaCache.Get((formula, typeof(AdmissibleSet)), () => new AdmissibleSet(formula));

    /// <summary>The stated persistence, or else the radius of the expected recursion.</summary>
    public double Radius(Bindings values) => formula.Persistence is null ? Rate(values) : formula.Plain.Persistence(values);

    /// <summary>The radius of the expected recursion: the rate at which a shock fades.</summary>
    public double Rate(Bindings values)
    {
        // A correlation's rate must not hang on how far the sample's Q̄ is from a unit diagonal.
        Matrix h = TrialRun.Correlation(formula.Series);
        Bindings date = formula.Kind == FormulaKind.Correlation
            ? formula.Plain.Trial(values.Parameters, h, [])
            : values with { Lags = formula.Plain.Before(values, h) };
        return formula.LongRun.Radius(date with { Regressors = formula.RegressorsAtRest });
    }

    /// <summary>The region in which every condition holds, given the targeted moments.</summary>
    public Region Whole(ValueArray<double> targets) => FoldedAt(Domains, Further, targets);

    /// <summary>The same without the condition of stationarity, and a point well inside that condition.</summary>
    public (Region Region, ValueArray<double> Inside) WithoutStationarity(ValueArray<double> targets) =>
        (WithRequirements(Domains, targets), Anchor(targets));

    /// <summary>The part of a region in which the requirements hold.</summary>
    public Region WithRequirements(Region region, ValueArray<double> targets) =>
        FoldedAt(region, Further.Where(condition => condition.Slack != StationaritySlack), targets);

    /// <summary>Whether values within the domains meet the other conditions too.</summary>
    public bool Allows(Bindings values) => Array.TrueForAll(Further, condition => condition.Slack(values) >= condition.Least);

    /// <summary>The conditions of the domains and the requirements.</summary>
    public ValueArray<Condition> Conditions(Bindings values)
    {
        var required = formula.Requirements.Zip(formula.Plain.Slack(values), (each, slack) =>
            new Condition(Guarantee.PositiveDefiniteness, new(each.Subject, each.Series), each.Words, slack, each.IsStrict)
            {
                Nearness = each.IsStrict ? 2 * Margin : 1e-7,
            });
        return [.. groups.SelectMany(group => ConditionsOf(group, values.Parameters)), .. required];
    }

    /// <summary>
    /// The inner point towards which a fold draws the parameters. The line from it to any admissible point must stay admissible. That can
    /// fail for the author's start: APARCH's persistence can rise above 1 and fall again on the way to a large δ and a small α. So the
    /// coefficients that cannot be negative are put near 0, unless that brings some condition nearer to its boundary.
    /// </summary>
    private ValueArray<double> Anchor(ValueArray<double> targets)
    {
        const double Shrinking = 0.01;
        var calm = start.Parameters.Map((value, k) => formula.Parameters[k].Domain == Domain.NotNegative ? Shrinking * value : value);
        bool isDeeper = Array.TrueForAll(Further, condition => condition.Kind == BoundKind.OfDomains
            || condition.Slack(new(calm, targets)) >= condition.Slack(new(start.Parameters, targets)));
        return isDeeper ? calm : start.Parameters;
    }

    private double StationaritySlack(Bindings values) => 1 - Radius(values);

    /// <summary>
    /// Cuts a region down to where these conditions hold, by folding it at their boundaries. The cost doubles with each fold inside
    /// another, so conditions with independent gradients share one fold. A condition whose gradient depends on theirs seldom binds, as
    /// stationarity seldom does beside a limit on the half-life, and all such share one outer fold.
    /// </summary>
    private Region FoldedAt(Region region, IEnumerable<Bound> conditions, ValueArray<double> targets)
    {
        ValueArray<double> anchor = Anchor(targets);
        double[] Rooms(IEnumerable<Bound> some, double[] theta) => [.. some.Select(each => each.Slack(new(theta, targets)) - each.Floor)];
        var kinds = conditions.ToLookup(condition => condition.Kind);
        Bound[] independent = [.. kinds[BoundKind.Independent]];
        if (independent is [var only])
            region = new Folded(region, theta => only.Slack(new(theta, targets)), only.Floor, anchor.Span);
        else if (independent.Length > 1)
            region = new JointlyFolded(region, theta => Rooms(independent, theta), new double[independent.Length], anchor.Span);
        if (kinds.Contains(BoundKind.Dependent))
            region = new Folded(region, theta => Rooms(kinds[BoundKind.Dependent], theta).Min(), 0, anchor.Span);
        if (kinds.Contains(BoundKind.OfDomains))
            region = new Folded(region, theta => Rooms(kinds[BoundKind.OfDomains], theta).Min(), -Rounding, anchor.Span, -Rounding / 2);
        return region;
    }

    private object GroupOf(int k) => formula.Parameters[k].Domain.Kind switch
    {
        DomainKind.Share => symbols[k].Series,
        DomainKind.PositiveDefinite or DomainKind.Correlation => symbols[k].Stem,
        _ => k,
    };

    private Region RegionOf(int[] group) => formula.Parameters[group[0]].Domain switch
    {
        { Kind: DomainKind.Positive } => Region.Positive(),
        { Kind: DomainKind.NotNegative } => new Grams(Region.Free(1), 1),
        { Kind: DomainKind.Between } domain => Region.Between(domain.Low, domain.High),
        { Kind: DomainKind.Share } => Region.Simplex(group.Length),
        { Kind: DomainKind.PositiveDefinite } => Region.PositiveDefinite(Vech.Size(group.Length)),
        { Kind: DomainKind.Correlation } => Region.Correlation(Vech.Size(group.Length) + 1),
        _ => Region.Free(1),
    };

    private IEnumerable<Condition> ConditionsOf(int[] group, ValueArray<double> values)
    {
        Parameter[] members = Array.ConvertAll(group, k => new Parameter(symbols[k], values[k]));
        ValueArray<double> own = Array.ConvertAll(members, member => member.Value);
        var (first, domain) = (members[0], formula.Parameters[group[0]].Domain);
        Condition Limit(Symbol subject, FormattableString words, double slack, bool isUpper) =>
            new(Guarantee.PositiveDefiniteness, subject, Invariant(words), slack, isUpper) { Nearness = isUpper ? 2 * Margin : 1e-7 };
        double share = (first.Value - domain.Low) / (domain.High - domain.Low);
        var sum = new Symbol(string.Join(" + ", members.Select(member => member.Symbol.Stem)), first.Symbol.Series);
        return domain.Kind switch
        {
            DomainKind.Positive => [Condition.Positive(first)],
            DomainKind.NotNegative => [Condition.NotNegative(first)],
            DomainKind.Between =>
                [Limit(first.Symbol, $"at least {domain.Low}", share, false), Limit(first.Symbol, $"below {domain.High}", 1 - share, true)],
            DomainKind.Share =>
            [
                .. members.Select(Condition.NotNegative),
                formula.Kind == FormulaKind.Covariance ? Condition.Stationary(own.Sum(), sum) : Limit(sum, $"below 1", 1 - own.Sum(), true),
            ],
            DomainKind.PositiveDefinite => [Condition.Definite(first.Symbol.Stem, Vech.Inverse(own))],
            DomainKind.Correlation => [Condition.Definite(first.Symbol.Stem, Ccc.WithEntries(Vech.Size(own.Count) + 1, own))],
            _ => [],
        };
    }

    private Bound[] FindFurther()
    {
        var all = formula.Requirements.Select((each, k) => new Bound(at => formula.Plain.Slack(at)[k], each.IsStrict ? Margin : 0));
        if (formula.Kind is FormulaKind.Covariance or FormulaKind.Correlation && !IsIntegrated)
            all = all.Append(new(StationaritySlack, Margin));
        var search = new SlackSearch(Domains, start);
        var directions = new List<double[]>();
        return [.. all.Select(bound => bound with
        {
            Kind = search.SharesBoundary(bound.Slack, bound.Floor) ? BoundKind.OfDomains
                : search.AddsDirection(bound.Slack, directions) ? BoundKind.Independent
                : BoundKind.Dependent,
        })];
    }

    private enum BoundKind
    {
        /// <summary>Its gradient is independent of those of the conditions before it.</summary>
        Independent,

        /// <summary>Its gradient is a combination of theirs.</summary>
        Dependent,

        /// <summary>
        /// The domains seem to end just where the condition does. A smooth fold would keep a fit from reaching that boundary, so such
        /// a condition only turns back what has crossed it.
        /// </summary>
        OfDomains,
    }

    /// <summary>A condition beyond the domains: its slack must be at least its floor.</summary>
    private sealed record Bound(Func<Bindings, double> Slack, double Floor, BoundKind Kind = default)
    {
        public double Least => Kind == BoundKind.OfDomains ? Floor - Rounding : Floor;
    }
}
