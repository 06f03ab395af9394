namespace Mgarch.Core;

/// <summary>What a formula describes.</summary>
internal enum FormulaKind
{
    Covariance,
    Correlation,
    Mean,
    Distribution,
}

/// <summary>One number among a formula's parameters.</summary>
/// <param name="Name">The name of the scalar, vector or matrix that it belongs to.</param>
/// <param name="Series">The series that it belongs to.</param>
/// <param name="Domain">The domain of that scalar, vector or matrix.</param>
/// <param name="Start">Its first starting value, as an expression in S.</param>
/// <param name="Rescaled">Its value in other units, as an expression in the parameters and the series' scales.</param>
internal sealed record RecordedParameter(string Name, ValueArray<int> Series, Domain Domain, Node Start, Node Rescaled);

/// <summary>One number that is carried to the next date.</summary>
/// <param name="Term">The expression of this date whose value is carried.</param>
/// <param name="Before">Its value before the sample.</param>
/// <param name="Expected">The term's expectation, given the date's H.</param>
/// <param name="IsExact">Whether that is a closed form, and not an average under normal errors.</param>
/// <param name="AsWritten">The term with each hidden state as a symbol, and not as its equation.</param>
internal sealed record RecordedLag(Node Term, Node Before, Node Expected, bool IsExact, Node AsWritten);

/// <summary>One number that is set from the sample.</summary>
/// <param name="Name">The name of the scalar, vector or matrix that it belongs to.</param>
/// <param name="Series">The series that it belongs to.</param>
/// <param name="Term">The expression whose sample mean it is.</param>
/// <param name="Typical">Its value under normal shocks with the covariance S.</param>
internal sealed record RecordedTarget(string Name, ValueArray<int> Series, Node Term, Node Typical);

/// <summary>A condition on the parameters: the slack must be above 0, or at least 0.</summary>
internal sealed record RecordedRequirement(string Subject, ValueArray<int> Series, string Words, Node Slack, bool IsStrict);

/// <summary>A formula for a given number of series, as expressions in symbols. It has no cycles, and never changes.</summary>
internal sealed record Recording
{
    private ValueArray<UnitChange>? unitChanges;
    private bool? readsCovariance, isLinear, hasKinks;

    public required string Description { get; init; }

    public required FormulaKind Kind { get; init; }

    public required int Series { get; init; }

    /// <summary>vech H_t, μ_t or the log density.</summary>
    public required Node[] Result { get; init; }

    public required ValueArray<RecordedParameter> Parameters { get; init; }

    public required ValueArray<RecordedLag> Lags { get; init; }

    public required ValueArray<RecordedTarget> Targets { get; init; }

    public required ValueArray<RecordedRequirement> Requirements { get; init; }

    public required ValueArray<string> Regressors { get; init; }

    /// <summary>The regressors before the sample and in long-run figures: 0, or 1 for any whose logarithm or reciprocal is taken.</summary>
    public required ValueArray<double> RegressorsAtRest { get; init; }

    /// <summary>The equations as the author wrote them, the result's last.</summary>
    public required ValueArray<string> Equations { get; init; }

    /// <summary>The longest lag that the author asked for.</summary>
    public required int Memory { get; init; }

    /// <summary>The lags of y that a mean reads.</summary>
    public required int PastDates { get; init; }

    public required Node? Persistence { get; init; }

    public required string? Argument { get; init; }

    /// <summary>Whether the author has stated an expectation or the persistence, which the library would otherwise derive.</summary>
    public bool StatesMoments { get; init; }

    /// <summary>The evaluators of its expressions on plain numbers.</summary>
    public PlainFormula Plain => field ??= new(this);

    public LongRun LongRun => field ??= new(this);

    /// <summary>Whether a mean reads H_t, on the date or through a lag.</summary>
    public bool ReadsCovariance => readsCovariance ??= Kind == FormulaKind.Mean && OneDate.Exists(node => node.Is(Role.Covariance));

    /// <summary>Whether it reads an entry off the diagonal.</summary>
    public bool ReadsCrossCovariance =>
        OneDate.Exists(node => node.Is(Role.Covariance) && Vech.Cells(Series)[node.Index] is var (i, j) && i != j);

    /// <summary>Whether a mean is affine in the past and the regressors, so that its forecasts have a closed form.</summary>
    public bool IsLinear => isLinear ??=
        !ReadsCovariance && AreAffine([.. Result, .. Lags.Select(lag => lag.Term)], Role.Value, Role.Lag, Role.Shock, Role.Regressor);

    /// <summary>Whether a mean carries past values in its own lags, beside those that it asks for.</summary>
    public bool HiddenLagsReadValues => Node.InOrder(Lags.Select(lag => lag.Term)).Exists(node => node.Is(Role.Value));

    /// <summary>Whether every lag is at most quadratic in the shocks, so that no expectation depends on their shape.</summary>
    public bool IsQuadratic =>
        Arithmetic.Degrees(Lags.Select(lag => lag.Term), symbol => symbol.Is(Role.Shock)).Values.All(degree => degree <= 2);

    /// <inheritdoc cref="Sensitivity.HasKinks"/>
    public bool HasKinks => hasKinks ??= Sensitivity.HasKinks(this);

    /// <summary>For each target, whether it rests on the recursion, and not on the date's shocks and regressors alone.</summary>
    public bool[] TargetsReadPath => field ??=
        [.. Targets.Select(target => Dependencies([target.Term]).Exists(node => node.Is(Role.Lag) || node.Is(Role.Covariance)))];

    /// <summary>
    /// For each target, whether only a value before the sample reads it. Such a mean is part of the start-up rule, as S
    /// is: it is found anew on any data, and is neither saved nor counted.
    /// </summary>
    public bool[] TargetsOnlyStart => field ??= FindStartUpMeans();

    private List<Node> OneDate => Node.InOrder([.. Result, .. Lags.Select(lag => lag.Term)]);

    /// <summary>The changes in the regressors' units that other values of the parameters undo.</summary>
    public ValueArray<UnitChange> UnitChanges => unitChanges ??= RegressorUnits.FindChanges(this);

    /// <summary>Every node on which some values depend, through the lags and the targets too.</summary>
    public List<Node> Dependencies(IEnumerable<Node> values) => Node.InOrder(values, follow: node => node switch
    {
        { Op: Op.Symbol, Role: Role.Lag } => [Lags[node.Index].Term, Lags[node.Index].Before, Lags[node.Index].Expected],
        { Op: Op.Symbol, Role: Role.Target } => [Targets[node.Index].Term],
        { Op: Op.Symbol, Role: Role.Covariance } when Kind != FormulaKind.Mean => [Result[node.Index]],
        _ => [],
    });

    /// <summary>Without the lags that nothing reads, such as those above the diagonal of a symmetric state.</summary>
    public Recording WithoutIdleLags()
    {
        var read = Dependencies([.. Result, .. Targets.Select(target => target.Term)]).Where(node => node.Is(Role.Lag));
        int[] kept = [.. read.Select(node => node.Index).Distinct().Order()];
        var graph = new Graph();
        Node[] Renumbered(IEnumerable<Node> values) =>
            graph.Copy(values, symbol => symbol.Is(Role.Lag) ? Node.Symbol(Role.Lag, Array.BinarySearch(kept, symbol.Index)) : null);
        Node[] terms = Renumbered(kept.Select(k => Lags[k].Term)), expected = Renumbered(kept.Select(k => Lags[k].Expected));
        Node[] written = Renumbered(kept.Select(k => Lags[k].AsWritten));
        Node[] targeted = Renumbered(Targets.Select(target => target.Term));
        return this with
        {
            Result = Renumbered(Result),
            Lags = [.. kept.Select((old, k) => Lags[old] with { Term = terms[k], Expected = expected[k], AsWritten = written[k] })],
            Targets = Targets.Map((target, k) => target with { Term = targeted[k] }),
        };
    }

    /// <summary>A recording is the same only as itself, so that it can be a key of what is derived from it.</summary>
    public bool Equals(Recording? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    public override string ToString() => Description;

    /// <summary>Whether the expressions are affine in the symbols of these roles.</summary>
    public static bool AreAffine(Node[] expressions, params Role[] roles)
    {
        var degrees = Arithmetic.Degrees(expressions, symbol => roles.Contains(symbol.Role));
        return Array.TrueForAll(expressions, expression => degrees[expression] <= 1);
    }

    private bool[] FindStartUpMeans()
    {
        var read = Node.InOrder(
        [
            .. Result, .. Lags.SelectMany(lag => (Node[])[lag.Term, lag.Expected]), .. Targets.Select(target => target.Term),
            .. Requirements.Select(requirement => requirement.Slack), Persistence ?? 0,
        ]);
        HashSet<int> inUse = [.. read.Where(node => node.Is(Role.Target)).Select(node => node.Index)];
        return Arrays.Generate(Targets.Count, k => Kind == FormulaKind.Covariance && !inUse.Contains(k) && !TargetsReadPath[k]);
    }
}
