namespace Mgarch.Core;

/// <summary>What all the parts of one kernel's graph share.</summary>
/// <param name="Dates">The number of dates.</param>
/// <param name="Date">The number of the date, from 0.</param>
/// <param name="StartUp">The start-up rule.</param>
internal sealed record SampleGraph(Node Dates, Node Date, StartUp StartUp)
{
    public Graph Graph { get; } = new(forKernel: true);
}

/// <summary>A covariance or a correlation in a kernel's graph, started by the start-up rule.</summary>
internal sealed class CovarianceGraph
{
    private readonly Instantiation recursion;
    private readonly Graph graph;
    private readonly ValueArray<(int Row, int Column)> cells;
    private readonly Deferred[] products;

    /// <param name="sample">The graph.</param>
    /// <param name="formula">The recording.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="regressors">Its regressors.</param>
    public CovarianceGraph(SampleGraph sample, Recording formula, Node[] parameters, Node[] regressors)
    {
        (graph, cells) = (sample.Graph, Vech.Cells(formula.Series));
        products = Arrays.Generate(cells.Count, _ => new Deferred(Op.Sum));
        Node[] s = Array.ConvertAll(products, sum => sum / sample.Dates);
        recursion = new(formula, graph, sample.Dates, new()
        {
            [Role.Parameter] = parameters,
            [Role.Regressor] = regressors,
            [Role.StartMoment] = s,
        });
        bool isHeld = sample.StartUp == StartUp.First && formula.Kind != FormulaKind.Correlation && formula.Memory > 0;
        Node isEarly = isHeld ? Node.Less(sample.Date, formula.Memory) : 0;

        // The adjoint of a choice is a choice in every product behind it. A polynomial is always finite, so a weight will do.
        bool isPolynomial = Node.InOrder(formula.Result).TrueForAll(node => node.Op is not (Op.Divide or >= Op.Sqrt));
        Node isLater = Node.Select(isEarly, 0, 1);
        Result = graph.Copy(recursion.Result.Select((h, k) =>
            isPolynomial ? isLater * h + (1 - isLater) * s[k] : Node.Select(isEarly, s[k], h)));
    }

    /// <summary>vech H_t.</summary>
    public Node[] Result { get; }

    /// <summary>Ends the date. See <see cref="Conditioning.Pilot"/>.</summary>
    public void Close(Node[] shock, Node[]? pilot = null)
    {
        recursion.Close(shock, Result, pilot);
        Node[] e = pilot ?? shock;
        foreach (var (sum, cell) in products.Zip(cells))
            sum.Next = graph.Add(e[cell.Row] * e[cell.Column]);
    }
}
