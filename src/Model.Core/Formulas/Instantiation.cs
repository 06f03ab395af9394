namespace Mgarch.Core;

/// <summary>
/// A recorded formula, copied into a kernel's graph. Its lags become values that are carried from date to date, and its targeted moments
/// become sums over the dates. Both are defined only in <see cref="Close"/>, once the date's shock is known: H_t comes first, then μ_t,
/// which may read H_t, and then ε_t.
/// </summary>
internal sealed class Instantiation
{
    private readonly Recording formula;
    private readonly Graph graph;
    private readonly Deferred[] carries, sums;
    private readonly Dictionary<Role, Node[]> symbols;

    /// <param name="formula">The recording.</param>
    /// <param name="graph">The kernel's graph.</param>
    /// <param name="dates">The number of dates.</param>
    /// <param name="given">What stands for its parameters, and for whatever else it reads before the shocks.</param>
    public Instantiation(Recording formula, Graph graph, Node dates, Dictionary<Role, Node[]> given)
    {
        (this.formula, this.graph, symbols) = (formula, graph, new(given));
        carries = Arrays.Generate(formula.Lags.Count, _ => new Deferred(Op.Carry));
        sums = Arrays.Generate(formula.Targets.Count, k => new Deferred(Op.Sum) { IsTargeted = !formula.TargetsOnlyStart[k] });
        symbols[Role.Lag] = [.. carries];
        symbols[Role.Target] = Array.ConvertAll(sums, sum => sum / dates);
        Result = Copy(formula.Result);
    }

    public Node[] Result { get; }

    /// <summary>Ends the date.</summary>
    /// <param name="shock">ε_t.</param>
    /// <param name="covariance">vech H_t.</param>
    /// <param name="pilot">What stands for ε_t in the moments of the shocks alone; by default ε_t itself.</param>
    public void Close(Node[] shock, Node[] covariance, Node[]? pilot = null)
    {
        (symbols[Role.Shock], symbols[Role.Covariance]) = (shock, covariance);
        Node[] befores = Copy(formula.Lags.Select(lag => lag.Before)), terms = Copy(formula.Lags.Select(lag => lag.Term));
        for (int k = 0; k < carries.Length; k++)
            (carries[k].Start, carries[k].Next) = (befores[k], terms[k]);
        Node[] own = Copy(formula.Targets.Select(target => target.Term));
        symbols[Role.Shock] = pilot ?? shock;
        Node[] piloted = pilot is null ? own : Copy(formula.Targets.Select(target => target.Term));
        for (int k = 0; k < sums.Length; k++)
            sums[k].Next = formula.TargetsReadPath[k] ? own[k] : piloted[k];
    }

    private Node[] Copy(IEnumerable<Node> expressions) => graph.Copy(expressions, symbol => symbols[symbol.Role][symbol.Index]);
}
