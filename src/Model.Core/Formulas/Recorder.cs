namespace Mgarch.Core;

/// <summary>Collects what an author declares while a formula runs.</summary>
internal sealed class Recorder(string description, FormulaKind kind, int series)
{
    private readonly Dictionary<(Node Term, Node? Before, Node? Expected), Node> lagSymbols = [];
    private readonly HashSet<(string Name, ValueArray<int> Series)> declared = [];
    private readonly HashSet<Node> accepted = [];
    private readonly object run = new();

    public string Description => description;

    public FormulaKind Kind => kind;

    public int Series => series;

    public Graph Graph { get; } = new();

    public List<RecordedParameter> Parameters { get; } = [];

    /// <summary>The value before the sample and the expectation are null where the author gave none.</summary>
    public List<(Node Term, Node? Before, Node? Expected)> Lags { get; } = [];

    public List<(string Name, Node Before, Node? Equation)> States { get; } = [];

    public List<(string Name, ValueArray<int> Series, Node Term)> Targets { get; } = [];

    public List<RecordedRequirement> Requirements { get; } = [];

    public List<string> Regressors { get; } = [];

    public List<string> Equations { get; } = [];

    /// <summary>The matrices of which a function has read only the lower triangle.</summary>
    public HashSet<Term> TakenAsSymmetric { get; } = [];

    public int Memory { get; private set; }

    public int PastDates { get; set; }

    public Node? Persistence { get; set; }

    public string? Argument { get; set; }

    /// <summary>Runs an author's function. Whatever is wrong with it is told with the formula's name.</summary>
    public static Recording Record(string description, FormulaKind kind, int series, Func<Recorder, Term?> write, bool isChecked)
    {
        try
        {
            var recorder = new Recorder(description, kind, series);
            Term result = write(recorder) ?? throw Shapes.Fault($"it returns null. Return its right-hand side.");
            Recording recording = new Completion(recorder).Complete(recorder.Accept(result)).WithoutIdleLags();
            if (isChecked)
                FormulaChecks.Run(recording);
            return recording;
        }
        catch (MgarchException failure) when (failure.Error is Error.InvalidModel mistake)
        {
            throw Shapes.Fault($"In the formula {description}: {mistake.Reason}");
        }
    }

    /// <summary>A symbol that is known to be this formula's own.</summary>
    public Node Symbol(Role role, int index, string name) => Node.Symbol(role, index).With(new DeclaredSymbol(run, description, name));

    /// <summary>Refuses a term that reads a symbol of another formula. Every term that the author hands over passes here.</summary>
    public Term Accept(Term term)
    {
        foreach (Node node in Node.InOrder(term.Entries, accepted.Contains).Where(accepted.Add))
        {
            if (node.Mark is FromSymmetric symmetric)
                TakenAsSymmetric.Add(symmetric.Matrix);
            if (node.Mark is not DeclaredSymbol symbol || symbol.Run == run)
                continue;
            string owner = symbol.Formula == description ? "an earlier run of this formula" : $"the formula {symbol.Formula}";
            throw Shapes.Fault(
                $"{symbol.Name} belongs to {owner}, and a Term means nothing outside the run that made it. Make it anew from f.");
        }
        return term;
    }

    /// <summary>Gives the symbols of a scalar's, a vector's or a matrix's free entries.</summary>
    public Node[] Declare(string name, Domain domain, ValueArray<(ValueArray<int> Series, Node Start, Node Factor)> entries)
    {
        if (entries.Count > 0 && !declared.Add((name, entries[0].Series)))
            throw Shapes.Fault($"two parameters are named {name}. Give each a name of its own.");
        return [.. entries.Select(entry =>
        {
            Node symbol = Graph.Add(Symbol(Role.Parameter, Parameters.Count, name));
            Parameters.Add(new(name, entry.Series, domain, entry.Start, symbol * entry.Factor));
            return symbol;
        })];
    }

    public void Rescale(Term parameter, Term rescaled)
    {
        Term.CommonShape($"Rescale({parameter}, {rescaled})", parameter, rescaled);
        if (!Array.TrueForAll(parameter.Entries, entry => entry.Is(Role.Parameter) || entry.Op == Op.Constant))
            throw Shapes.Fault($"Rescale takes a parameter, and {parameter} is none.");
        foreach (var (k, entry) in parameter.Entries.Index().Where(entry => entry.Item.Is(Role.Parameter)))
            Parameters[entry.Index] = Parameters[entry.Index] with { Rescaled = rescaled.At(k / parameter.Columns, k % parameter.Columns) };
    }

    /// <summary>A comparison is Select(a &lt; b, 1, 0) if it is strict, and otherwise Select(a &lt; b, 0, 1).</summary>
    public void Require(Term comparison, Func<int, int, ValueArray<int>> owners)
    {
        var (subject, words) = comparison.Claim
            ?? throw Shapes.Fault($"Require takes a comparison, such as alpha + gamma >= 0, and {comparison} is none.");
        foreach (var (k, entry) in comparison.Entries.Index().Where(entry => !entry.Item.IsConstant(1)))
        {
            if (entry.Varies || entry.A is not { } less)
                throw Shapes.Fault($"Require takes a comparison of parameters, and {comparison} is none.");
            Node slack = Graph.Add(entry.IsIndicator ? less.B! - less.A! : less.A! - less.B!);
            if (!Requirements.Exists(known => known.Slack == slack))
                Requirements.Add(new(subject, owners(k / comparison.Columns, k % comparison.Columns), words, slack, entry.IsIndicator));
        }
    }

    public Node Regressor(string name)
    {
        if (!Regressors.Contains(name))
            Regressors.Add(name);
        return Symbol(Role.Regressor, Regressors.IndexOf(name), name);
    }

    /// <summary>A longer lag is a chain of single ones, which lags of the same term share.</summary>
    public Node Lag(Node term, int dates, Node? before, Node? expected, string name)
    {
        if (!term.Varies && before is null)
            return term;
        Memory = Math.Max(Memory, dates);
        var key = (Graph.Add(term), before is null ? null : Graph.Add(before), expected is null ? null : Graph.Add(expected));
        for (int date = 1; ; date++)
        {
            if (!lagSymbols.TryGetValue(key, out Node? symbol))
            {
                lagSymbols[key] = symbol = Graph.Add(Symbol(Role.Lag, Lags.Count, name));
                Lags.Add(key);
            }
            if (date == dates)
                return symbol;
            key = (symbol, null, null);
        }
    }

    public Term State(string name, Term before) => Entries(before, isSymmetric: false, name, (i, j) =>
    {
        States.Add((name, before.At(i, j), null));
        return Symbol(Role.State, States.Count - 1, name);
    });

    public void Define(Term state, Term equation)
    {
        if (!Array.TrueForAll(state.Entries, entry => entry.Is(Role.State)))
            throw Shapes.Fault($"Define takes what State gave, and {state} is none.");
        if ((state.Rows, state.Columns) != (equation.Rows, equation.Columns))
            throw Shapes.Fault($"the state {state.Shown} has the equation {equation.Shown}. Give its value before the sample that shape.");
        if (States[state.Entries[0].Index].Equation is not null)
            throw Shapes.Fault($"the state {state} is defined twice. Keep one equation.");
        foreach (var (k, entry) in state.Entries.Index())
            States[entry.Index] = States[entry.Index] with { Equation = equation.Entries[k] };
        Equations.Add($"{state} = {equation}");
    }

    public Term SampleMean(string name, Term term, Func<int, int, ValueArray<int>> owners)
    {
        if (Targets.Exists(target => target.Name == name) || Parameters.Exists(parameter => parameter.Name == name))
            throw Shapes.Fault($"the name {name} is given twice. Give each parameter and sample mean its own.");
        bool hasOwners = term.IsScalar || term.Rows == series && term.Columns is 1 || term.Rows == series && term.Columns == series;
        return Entries(term, term.IsSymmetricInForm, name, (i, j) =>
        {
            if (!term.At(i, j).Varies)
                return term.At(i, j);
            Targets.Add((hasOwners ? name : Invariant($"{name}.{i * term.Columns + j + 1}"), owners(i, j), term.At(i, j)));
            return Symbol(Role.Target, Targets.Count - 1, name);
        });
    }

    /// <summary>Makes each entry of a term of this shape once; of a symmetric one, in vech's order.</summary>
    private static Term Entries(Term shape, bool isSymmetric, string name, Func<int, int, Node> make)
    {
        if (!isSymmetric)
            return new(shape.Rows, shape.Columns, make, name);
        var vech = Vech.Cells(shape.Rows).Map(cell => make(cell.Row, cell.Column));
        return new(shape.Rows, shape.Rows, (i, j) => vech[Vech.Index(shape.Rows, i, j)], name);
    }
}
