namespace Mgarch.Core;

/// <summary>
/// The paths by one graph of a whole date, which is worked out for a block of paths at a time. It is the
/// <see cref="WalkBundle"/> up to rounding, and many times quicker.
/// </summary>
internal sealed class GraphBundle : PathBundle
{
    /// <summary>Beyond these the graph, or the lags of all the paths, would take too much memory.</summary>
    private const int MostSeries = 40, MostNumbers = 50_000_000;

    private readonly ModelWithState model;
    private readonly Graph graph = new();
    private readonly int series, paths;

    /// <summary>
    /// The numbers that each path carries from date to date: each one's first value, and the expression for its next. The graph's inputs
    /// are z and then these.
    /// </summary>
    private readonly List<(double Start, Node Next)> carried = [];

    private readonly BlockEvaluator date;
    private double[][]? lags;

    private GraphBundle(ModelWithState model, MeanState mean, ValueArray<(FormulaValues Values, ValueArray<double> Lags)> parts, int paths)
    {
        (this.model, this.paths, series) = (model, paths, model.Series.Count);
        var recursions = parts.Map(part => Begin(part.Values, part.Lags, []));

        // With margins, H = D R D and ε = D L z for the factor L of R. Without, D = I and the last form is H itself.
        Node[] deviations = Arrays.Generate(series, i => parts.Count > 1 ? Node.Apply(Op.Sqrt, recursions[i].Result[0]) : 1);
        Node[] last = recursions[^1].Result;
        Node[] covariance = [.. Vech.Cells(series).Select((cell, k) => last[k] * deviations[cell.Row] * deviations[cell.Column])];
        Node[,] factor = SymbolicMatrix.Cholesky(series, (i, j) => last[Vech.Index(series, i, j)]);
        Node[] z = Arrays.Generate(series, i =>
            Node.Total(Enumerable.Range(0, i + 1).Select(j => factor[i, j] * Node.Symbol(Role.Input, j))));
        Node[] shock = Arrays.Generate(series, i => deviations[i] * z[i]);
        foreach (var (i, recursion) in recursions.Index())
            recursion.Close(i < parts.Count - 1 ? [shock[i]] : z, recursion.Result);

        Node[] mu = Mean(mean, shock, covariance);
        date = new(graph.Copy(
            [.. Arrays.Generate(series, i => mu[i] + shock[i]), .. mu, .. covariance, .. carried.Select(each => each.Next)]));
    }

    /// <summary>Null where a part has no formula, the start-up rule still holds H, or the model is too large.</summary>
    public static GraphBundle? Create(ModelWithState model, MeanState mean, CovarianceState state, int paths)
    {
        Stages stages = model.Covariance!.Stages;
        ValueArray<CovarianceState> states = stages.HasMargins ? state.Parts : [state];
        if (model.Series.Count > MostSeries || states.Any(part => part.Held > 0))
            return null;
        var parts = stages.Parts.Map((part, i) => BuiltInFormula.Resume(part, states[i]));
        long ofMean = (long)model.Mean.Lags * model.Series.Count;
        return parts.Contains(null) || paths * (ofMean + parts.Sum(part => part!.Value.Lags.Count)) > MostNumbers
            ? null
            : new(model, mean, parts.Map(part => part!.Value), paths);
    }

    public override PathStep Advance(ValueArray<double> regressors, double[][] z)
    {
        lags ??= [.. carried.Select(each => Arrays.Generate(paths, _ => each.Start))];
        double[][] results = Arrays.Generate(2 * series + Vech.Length(series), _ => new double[paths]);
        date.Run([.. z, .. lags], [.. regressors, .. Intercepts(regressors)], [.. results, .. lags]);
        ValueArray<double> means = Array.ConvertAll(results[series..], values => Simd.Sum(values) / paths);
        return new(results[..series], means[..series], Vech.Inverse(means[series..]));
    }

    /// <summary>
    /// The part of a built-in mean that all paths share on this date: its value where the lags and the variance are zero.
    /// </summary>
    private ValueArray<double> Intercepts(ValueArray<double> regressors)
    {
        MeanForm mean = model.Mean;
        if (mean.Formula is not null)
            return [];
        MeanState nothing = mean.Start(ValueArray.Repeat(ValueArray.Repeat(0.0, series), mean.Lags), null);
        return mean.Step(nothing with { Covariance = Matrix.Zero(series, series) }, regressors[..mean.Regressors.Count]);
    }

    /// <summary>μ_t. It also hands y_t and ε_t on to the lags that read them.</summary>
    private Node[] Mean(MeanState past, Node[] shock, Node[] covariance)
    {
        MeanForm mean = model.Mean;
        Node[] values = Carry([.. past.Values.SelectMany(lag => lag)]), shocks = Carry([.. past.Shocks.SelectMany(lag => lag)]), mu;
        if (mean.Formula is { } own)
        {
            var recursion = Begin(own, past.Hidden, new() { [Role.Value] = values, [Role.Covariance] = covariance });
            recursion.Close(shock, covariance);
            mu = recursion.Result;
        }
        else
        {
            var (phi, theta) = (mean.ToVar().Phi, mean.ShockMatrices);
            mu = Arrays.Generate(series, i => Node.Symbol(Role.Regressor, model.Regressors.Count + i)
                + Node.Total(values.Select((y, k) => phi[k / series][i, k % series] * y))
                + Node.Total(shocks.Select((e, k) => theta[k / series][i, k % series] * e))
                + mean.PremiumOf(i, covariance[Vech.Index(series, i, i)]));
        }
        Hand(values, [.. Arrays.Generate(series, i => mu[i] + shock[i]), .. values]);
        Hand(shocks, [.. shock, .. shocks]);
        return mu;
    }

    /// <summary>A formula's result, and the way to end its date once the shock and the covariance are known.</summary>
    private (Node[] Result, Action<Node[], Node[]> Close) Begin(
        FormulaValues values, ValueArray<double> start, Dictionary<Role, Node[]> symbols)
    {
        Recording formula = values.Formula;
        symbols[Role.Parameter] = [.. values.Values.Select(value => (Node)value)];
        symbols[Role.Target] = [.. values.Targets.Select(value => (Node)value)];
        symbols[Role.Regressor] = Array.ConvertAll(Walk.Places(formula.Regressors, model.Regressors), k => Node.Symbol(Role.Regressor, k));
        symbols[Role.Lag] = Carry(start);
        return (Copy(formula.Result), Close);

        Node[] Copy(IEnumerable<Node> expressions) => graph.Copy(expressions, symbol => symbols[symbol.Role][symbol.Index]);

        void Close(Node[] shock, Node[] covariance)
        {
            (symbols[Role.Shock], symbols[Role.Covariance]) = (shock, covariance);
            Hand(symbols[Role.Lag], Copy(formula.Lags.Select(lag => lag.Term)));
        }
    }

    /// <summary>Adds carried numbers with these first values, and gives the inputs that stand for them.</summary>
    private Node[] Carry(ValueArray<double> starts)
    {
        int first = series + carried.Count;
        carried.AddRange(starts.Select(start => (start, (Node)0)));
        return Arrays.Generate(starts.Count, k => Node.Symbol(Role.Input, first + k));
    }

    /// <summary>Sets what some carried numbers become on the next date.</summary>
    private void Hand(Node[] inputs, Node[] next)
    {
        foreach (var (input, value) in inputs.Zip(next))
            carried[input.Index - series] = carried[input.Index - series] with { Next = value };
    }
}
