using Form = System.Collections.Generic.Dictionary<int, double>;

namespace Mgarch.Core;

/// <summary>A change of units that leaves a formula's results as they are: the power of one factor by which each value changes.</summary>
/// <param name="Leader">The regressor that is multiplied by the factor itself.</param>
/// <param name="Regressors">The powers of the regressors. Those that are added up with the leader change with it.</param>
/// <param name="Parameters">The powers of the parameters.</param>
/// <param name="Targets">The powers of the targeted moments.</param>
internal sealed record UnitChange(int Leader, ValueArray<double> Regressors, ValueArray<double> Parameters, ValueArray<double> Targets);

/// <summary>
/// Finds the coefficients that undo a change in the regressors' units, as ξ does in ξx, θ in θ Σ w_k x_k, and γ and c in γ(x − c). A
/// fit can then give a regressor a size of 1, whether it is a dummy or a volume in millions.
/// </summary>
/// <remarks>
/// This is dimensional analysis. Each regressor, parameter, target and lag has an unknown power. Terms that are added must have the
/// same power, a product has the sum of its factors' powers, and the result has none.
/// </remarks>
internal sealed class RegressorUnits
{
    private static readonly Dimension Unitless = new([], []);

    private readonly Recording formula;
    private readonly int firstParameter, firstTarget, firstLag;
    private readonly LinearForms equations;

    /// <summary>Null for a zero, which has any units.</summary>
    private readonly Dictionary<Node, Dimension?> dimensions = [];

    private RegressorUnits(Recording formula)
    {
        this.formula = formula;
        firstParameter = formula.Regressors.Count;
        firstTarget = firstParameter + formula.Parameters.Count;
        firstLag = firstTarget + formula.Targets.Count;
        equations = new(firstLag + formula.Lags.Count);
    }

    /// <summary>Under the factor s, a value v becomes v s^Power + Shift · log s.</summary>
    private sealed record Dimension(Form Power, Form Shift);

    public static ValueArray<UnitChange> FindChanges(Recording formula) =>
        formula.Regressors.Count == 0 ? [] : new RegressorUnits(formula).Find();

    private static Dimension Unknown(int number) => new(new() { [number] = 1 }, []);

    /// <summary>A bound other than zero is in the regressor's own units.</summary>
    private static bool HasNoScale(Domain domain) => domain.Kind is DomainKind.Free or DomainKind.Positive or DomainKind.NotNegative;

    private ValueArray<UnitChange> Find()
    {
        foreach (Node result in formula.Result.Append(formula.Persistence ?? 0))
            Same(DimensionOf(result), Unitless);
        foreach (var (k, parameter) in formula.Parameters.Index())
            Same(Same(DimensionOf(parameter.Rescaled), Unknown(firstParameter + k)), HasNoScale(parameter.Domain) ? null : Unitless);
        foreach (var (k, target) in formula.Targets.Index())
            Same(DimensionOf(target.Term), Unknown(firstTarget + k));
        foreach (var (k, lag) in formula.Lags.Index())
            Same(Same(DimensionOf(lag.Term), Unknown(firstLag + k)), Same(DimensionOf(lag.Before), DimensionOf(lag.Expected)));
        foreach (var requirement in formula.Requirements)
            PowerOf(DimensionOf(requirement.Slack));
        return
        [
            .. from leader in Enumerable.Range(0, firstParameter)
               where equations.IsFree(leader)
               let powers = equations.SolutionFor(leader)
               select new UnitChange(leader, powers[..firstParameter], powers[firstParameter..firstTarget], powers[firstTarget..firstLag]),
        ];
    }

    private Dimension? DimensionOf(Node expression)
    {
        foreach (Node node in Node.InOrder([expression], dimensions.ContainsKey).Where(node => !dimensions.ContainsKey(node)))
            dimensions[node] = node.A is null ? OfLeaf(node) : OfOperation(node);
        return dimensions[expression];
    }

    private Dimension? OfLeaf(Node node) => node switch
    {
        { Op: Op.Constant } => Math.Abs(node.Value) > Node.NearZero && double.IsFinite(node.Value) ? Unitless : null,
        { Role: Role.Regressor } => Unknown(node.Index),
        { Role: Role.Parameter } => Unknown(firstParameter + node.Index),
        { Role: Role.Target } => Unknown(firstTarget + node.Index),
        { Role: Role.Lag } => Unknown(firstLag + node.Index),
        _ => Unitless,
    };

    private Dimension? OfOperation(Node node)
    {
        Dimension? left = dimensions[node.A!], right = node.B is null ? null : dimensions[node.B];
        var (a, b) = (left ?? Unitless, right ?? Unitless);
        switch (node.Op)
        {
            case Op.Add or Op.Subtract:
                Dimension sum = Same(left is null ? null : new(a.Power, []), right is null ? null : new(b.Power, [])) ?? Unitless;
                return sum with { Shift = LinearForms.Add(a.Shift, b.Shift, node.Op == Op.Add ? 1 : -1) };
            case Op.Negate:
                return Times(a, -1);
            case Op.Multiply when node.A!.Op == Op.Constant:
                return Times(b, node.A.Value);
            case Op.Multiply or Op.Divide when node.B!.Op == Op.Constant:
                return Times(a, node.Op == Op.Multiply ? node.B.Value : 1 / node.B.Value);
            case Op.Multiply or Op.Divide:
                return new(LinearForms.Add(PowerOf(a), PowerOf(b), node.Op == Op.Multiply ? 1 : -1), []);
            case Op.Sqrt:
                return new(LinearForms.Add([], PowerOf(a), 0.5), []);
            case Op.Log:
                return new([], PowerOf(a));
            case Op.Exp:
                equations.Equate(a.Power, []);
                return new(a.Shift, []);
            case Op.Less:
                PowerOf(Same(left, right));
                return Unitless;
            case Op.Select when node.C!.IsConstant(Node.Placeholder):
                return right;
            case Op.Select:
                return Same(right, dimensions[node.C!]);
            default:
                return Same(left, Unitless);
        }
    }

    private static Dimension Times(Dimension of, double constant) => of with { Shift = LinearForms.Add([], of.Shift, constant) };

    /// <summary>The power of a value that must not be shifted.</summary>
    private Form PowerOf(Dimension? dimension)
    {
        equations.Equate(dimension?.Shift ?? [], []);
        return dimension?.Power ?? [];
    }

    /// <summary>Requires two values to have the same dimension, and gives that dimension.</summary>
    private Dimension? Same(Dimension? a, Dimension? b)
    {
        if (a is not null && b is not null)
        {
            equations.Equate(a.Power, b.Power);
            equations.Equate(a.Shift, b.Shift);
        }
        return a ?? b;
    }
}
