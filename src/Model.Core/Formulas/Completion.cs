namespace Mgarch.Core;

/// <summary>
/// Turns what an author declared into a <see cref="Recording"/>. Each hidden state is replaced by its equation. Each lag is given its
/// expectation and its value before the sample, where the author left those out.
/// </summary>
internal sealed class Completion(Recorder author)
{
    private readonly Graph graph = author.Graph;
    private readonly ShockExpectation expectation = new(author.Series);
    private readonly ValueArray<(int Row, int Column)> cells = Vech.Cells(author.Series);
    private readonly Dictionary<int, Node?> states = [];
    private readonly List<Node> befores = [];
    private Term? targetedMoments;
    private ValueArray<double> regressorsAtRest;

    private bool IsCorrelation => author.Kind == FormulaKind.Correlation;

    public Recording Complete(Term result)
    {
        Node[] whole = Resolved(Shaped(result).Entries);
        if (author.Kind is FormulaKind.Covariance or FormulaKind.Correlation)
            CheckSymmetry(result, whole, "Is a .T missing?");
        foreach (Term matrix in author.TakenAsSymmetric)
            CheckSymmetry(matrix, WithStates(matrix.Entries), "Cholesky takes a symmetric matrix.");
        Node[] entries = result.Columns == 1 ? whole : [.. cells.Select(cell => whole[cell.Row * author.Series + cell.Column])];
        RefuseReading(entries, Role.Shock, author.Kind != FormulaKind.Distribution, "the shock of its own date");
        RefuseReading(entries, Role.Covariance, author.Kind != FormulaKind.Mean, "its own result");

        regressorsAtRest = RegressorsAtRest([.. entries, .. author.Lags.Select(lag => lag.Term)]);
        foreach (var (term, before, expected) in author.Lags)
            befores.Add(before is null ? Typical(term, expected) : Given(before));
        Node[] terms = Resolved(author.Lags.Select(lag => lag.Term));
        var derived = expectation.Expectations([.. terms.Select((term, k) => author.Lags[k].Expected is null ? term : 0)]);
        var lags = ValueArray.Generate(terms.Length, k => new RecordedLag(
            terms[k], IsCorrelation ? Resolved([befores[k]])[0] : befores[k],
            author.Lags[k].Expected is { } given ? Resolved([given])[0] : graph.Add(derived[k].Value), derived[k].IsExact,
            author.Lags[k].Term));
        RefuseReading([.. lags.Select(lag => lag.Expected)], Role.Shock, true, "the shock in an expectation");
        var requirements = author.Requirements.ConvertAll(each => each with { Slack = Resolved([each.Slack])[0] });
        Node? persistence = author.Persistence is null ? null : Resolved([author.Persistence])[0];

        // Resolving one target may add the moments to the list.
        var targets = new List<RecordedTarget>();
        while (targets.Count < author.Targets.Count && author.Targets[targets.Count] is var (name, series, term))
            targets.Add(new(name, series, Resolved([term])[0], Typical(term, null)));
        string left = author.Kind switch
        {
            FormulaKind.Covariance => author.Series == 1 ? "h" : "H",
            FormulaKind.Correlation => "R",
            FormulaKind.Mean => "μ",
            _ => "log f(z)",
        };
        return new()
        {
            Description = author.Description,
            Kind = author.Kind,
            Series = author.Series,
            Result = entries,
            Parameters = [.. author.Parameters],
            Lags = lags,
            Targets = [.. targets],
            Requirements = [.. requirements],
            Regressors = [.. author.Regressors],
            RegressorsAtRest = regressorsAtRest,
            Equations = [.. author.Equations.Distinct(), $"{left} = {result}"],
            Memory = author.Memory,
            PastDates = author.PastDates,
            Persistence = persistence,
            Argument = author.Argument,
            StatesMoments = persistence is not null || author.Lags.Exists(lag => lag.Expected is not null),
        };
    }

    private static void RefuseReading(Node[] expressions, Role role, bool isRefused, string what)
    {
        if (isRefused && Node.InOrder(expressions).Exists(node => node.Is(role)))
            throw Shapes.Fault($"it reads {what}, which is not known yet. Put that inside Lag.");
    }

    /// <summary>
    /// The regressors' values before the sample and in long-run figures. They are 0, except for a regressor that would then make a
    /// logarithm's argument or a denominator 0, which is 1.
    /// </summary>
    private ValueArray<double> RegressorsAtRest(Node[] expressions)
    {
        if (author.Regressors.Count == 0)
            return [];
        var zeroLags = new HashSet<int>();
        bool IsZero(Node symbol) => symbol.Is(Role.Regressor) || symbol.Is(Role.Lag) && zeroLags.Contains(symbol.Index);
        bool Vanishes(Node value) => new Graph().Copy([value], symbol => IsZero(symbol) ? (Node)0 : null)[0].IsZero;
        // A lag reads only those that were declared before it.
        foreach (var (k, _) in author.Lags.Index().Where(lag => lag.Item.Before is null && Vanishes(lag.Item.Term)))
            zeroLags.Add(k);
        var operands = Node.InOrder(expressions).Select(node => node.Op switch { Op.Log => node.A, Op.Divide => node.B, _ => null });
        Node[] Earlier(Node node) => node.Is(Role.Lag) ? [author.Lags[node.Index].Term] : [];
        var read = Node.InOrder(operands.OfType<Node>().Where(Vanishes), follow: Earlier);
        return ValueArray.Generate(author.Regressors.Count, k => read.Exists(node => node.Is(Role.Regressor) && node.Index == k) ? 1.0 : 0);
    }

    private Term Shaped(Term result)
    {
        int n = author.Series;
        var (rows, columns) = author.Kind switch { FormulaKind.Mean => (n, 1), FormulaKind.Distribution => (1, 1), _ => (n, n) };
        return (result.Rows, result.Columns) == (rows, columns)
            ? result
            : throw Shapes.Fault($"it returns {result.Shown}; for {n} series it must return {rows} × {columns}.");
    }

    /// <summary>
    /// Only the lower triangle is kept, so the upper must agree. A product such as A H A' is symmetric in value and not
    /// in form, and is therefore tried at a point, where each lag of a symmetric term is symmetric too.
    /// </summary>
    private void CheckSymmetry(Term result, Node[] whole, string remedy)
    {
        var random = new RandomSource(0);
        ValueArray<double> Draw(int count) => ValueArray.Generate(count, _ => random.Uniform(0.1, 0.2));
        var s = cells.Map(cell => cell.Row == cell.Column ? 1 : random.Uniform(0, 0.5) / author.Series);
        var at = new Bindings(Draw(author.Parameters.Count)) { Shock = Draw(author.Series), Covariance = s, StartMoments = s };
        at = at with { Regressors = Draw(author.Regressors.Count), Lags = ValueArray.Repeat(1.0, author.Lags.Count) };
        var terms = new Evaluator(Resolved(author.Lags.Select(lag => lag.Term)));
        at = at with { Targets = Draw(author.Targets.Count), Values = Draw(author.Series * author.PastDates), Scales = at.Shock };
        for (int date = 0; date <= author.Memory; date++)
            at = at with { Lags = terms.At(at) };
        var h = new Matrix(result.Rows, result.Rows, new Evaluator(whole).At(at));
        foreach (var (i, j) in Vech.Cells(result.Rows).Where(cell => !Shapes.IsMirrored(h, cell.Row, cell.Column) && h.IsFinite))
            throw Shapes.Fault($"{result} is not symmetric: its entries [{i}, {j}] and [{j}, {i}] differ. {remedy}");
    }

    /// <summary>The expressions with each state replaced by its equation, and S by a targeted moment.</summary>
    private Node[] Resolved(IEnumerable<Node> expressions) => graph.Copy(expressions, symbol =>
        symbol.Is(Role.State) ? StateEquation(symbol.Index)
        : symbol.Is(Role.StartMoment) ? TargetedMoments().At(cells[symbol.Index].Row, cells[symbol.Index].Column)
        : null);

    private Node[] WithStates(Node[] expressions) =>
        graph.Copy(expressions, symbol => symbol.Is(Role.State) ? StateEquation(symbol.Index) : null);

    private Node StateEquation(int index)
    {
        var (name, _, equation) = author.States[index];
        if (!states.TryAdd(index, null))
            return states[index] ?? throw Shapes.Fault($"the equation of the state {name} reads {name} itself. Put that inside Lag.");
        return states[index] = Resolved([equation ?? throw Shapes.Fault($"the state {name} has no equation. Give it one with Define.")])[0];
    }

    private Term TargetedMoments()
    {
        var shock = new Term(author.Series, 1, (i, _) => Node.Symbol(Role.Shock, i), "ε");
        return targetedMoments ??=
            author.SampleMean(IsCorrelation ? "Qbar" : "S", Terms.Outer(shock), (i, j) => author.Series == 1 ? [0] : [i, j]);
    }

    /// <summary>A term's expectation on a date before the sample, on which H is S and every state and lag has its starting value.</summary>
    private Node Typical(Node term, Node? expected)
    {
        Node earlier = graph.Copy([expected ?? term], symbol => symbol.Role switch
        {
            Role.State => Given(author.States[symbol.Index].Before),
            Role.Lag => befores[symbol.Index],
            Role.Covariance => StartCovariance(symbol.Index),
            Role.Regressor => regressorsAtRest[symbol.Index],
            Role.Value => 0,
            _ => null,
        })[0];
        Node mean = expectation.Expectations([earlier])[0].Value;
        return graph.Copy([mean], symbol => symbol.Is(Role.Covariance) ? Node.Symbol(Role.StartMoment, symbol.Index) : null)[0];
    }

    /// <summary>S; or for a correlation, Q̄ scaled to a unit diagonal.</summary>
    private Node StartCovariance(int index)
    {
        var (i, j) = cells[index];
        Node Moment(int row, int column) => Node.Symbol(Role.StartMoment, Vech.Index(author.Series, row, column));
        return IsCorrelation ? Moment(i, j) / Node.Apply(Op.Sqrt, Moment(i, i) * Moment(j, j)) : Moment(i, j);
    }

    private Node Given(Node before) => before.Varies
        ? throw Shapes.Fault($"a value before the sample changes with the date. Give it in parameters, Moments and sample means.")
        : graph.Add(before);
}
