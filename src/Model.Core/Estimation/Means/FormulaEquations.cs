namespace Mgarch.Core;

/// <summary>The equations of a mean that is a formula. δ holds the formula's own parameters, in the estimator's units.</summary>
internal sealed record FormulaEquations : MeanEquations
{
    private readonly FormulaValues mean;

    /// <summary>The series in the estimator's units and then the regressors, with the rows of the lags.</summary>
    private readonly Panel data;

    /// <summary>The series whose residuals are wanted.</summary>
    private readonly int[] rows;

    private readonly Matrix pilotMoments;

    /// <param name="mean">The values from which a search begins.</param>
    /// <param name="data">The series in the estimator's units, and then the regressors.</param>
    /// <param name="only">The one series whose residuals are wanted; by default all are.</param>
    public FormulaEquations(FormulaValues mean, Panel data, int? only = null)
        : base(FirstResiduals(new(mean), data, only), mean.Values.Count, [])
    {
        (this.mean, this.data) = (mean, data);
        rows = only is { } series ? [series] : Arrays.Range(0, mean.Formula.Series);
        pilotMoments = new FormulaMean(mean).PilotMoments(data);
        Regressors = data.Slice(mean.Formula.PastDates, Dates);
    }

    public override bool IsLinear => false;

    public override bool ReadsCovariance => mean.Formula.ReadsCovariance;

    public override bool HasKinks => mean.Formula.HasKinks;

    public override object Key => (mean.Formula, rows.Length == 1 ? rows[0] : -1);

    /// <summary>Each y, its lags, and the regressors.</summary>
    public override IEnumerable<ValueArray<double>> Inputs =>
    [
        .. from lag in Enumerable.Range(0, Lags + 1)
           from y in data.Columns[..mean.Formula.Series]
           select y.Slice(Lags - lag, Dates),
        .. mean.Formula.Regressors.Map((_, k) => mean.Column(Regressors!, k)),
    ];

    public override ValueArray<double> Constants => Vech.Of(pilotMoments);

    private int Lags => mean.Formula.PastDates;

    public override IEnumerable<ValueArray<double>> Starts()
    {
        yield return mean.Values;
        for (var random = new RandomSource(2); ;)
            yield return FormulaStarts.Draw(mean, random).Values;
    }

    public override Region RegionOf(bool constrained) =>
        constrained ? AdmissibleSet.For(mean.Formula).Whole([]) : Region.Free(DeltaCount);

    public override ValueArray<Condition> ConditionsAt(ValueArray<double> delta) =>
        AdmissibleSet.For(mean.Formula).Conditions(new(delta));

    public override ValueArray<Symbol> Symbols => mean.Parameters.Map(parameter => parameter.Symbol);

    public override Range RangeOf(int series) => mean.Source.IsPerSeries
        ? (series * DeltaCount / mean.Formula.Series)..((series + 1) * DeltaCount / mean.Formula.Series)
        : ..DeltaCount;

    /// <summary>A formula that is written for one series at a time is then run for that one alone.</summary>
    protected override MeanEquations UnrestrictedForSeries(int series)
    {
        if (!mean.Source.IsPerSeries)
            return new FormulaEquations(mean, data, series) { Status = Status };
        Panel own = data.Choose([data.Names[series], .. data.Names[mean.Formula.Series..]]).OrThrow();
        return new FormulaEquations(
            mean with { Formula = mean.Source.For(1), Values = mean.Values[RangeOf(series)] }, own);
    }

    public override DateRows Residuals(ReadOnlySpan<double> delta) =>
        Residuals(new FormulaMean(mean.WithParameters(ValueArray.Create(delta))), null, default);

    public override DateRows ResidualsAt(Solution at, StartUp startUp) =>
        Residuals(new FormulaMean(mean.WithParameters(at.Delta)), at.Form, startUp);

    public override IResidualFilter NewFilter() => new DerivedFilter(this);

    public override Func<Node[], Node[]> ShocksInGraph(
        SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) => covariance =>
    {
        int n = mean.Formula.Series;
        var recursion = new Instantiation(mean.Formula, sample.Graph, sample.Dates, new()
        {
            [Role.Parameter] = delta,
            [Role.StartMoment] = constants,
            [Role.Value] = inputs[n..],
            [Role.Regressor] = inputs[(n * (Lags + 1))..],
            [Role.Covariance] = covariance,
        });
        Node[] shock = sample.Graph.Copy(recursion.Result.Select((mu, i) => inputs[i] - mu));
        recursion.Close(shock, covariance);
        return Array.ConvertAll(rows, i => shock[i]);
    };

    /// <summary>
    /// A mean that reads H_t has no residuals before there is a covariance, so those of a constant stand in.
    /// </summary>
    private static DateRows FirstResiduals(FormulaMean mean, Panel data, int? only)
    {
        Matrix residuals = mean.ReadsCovariance
            ? mean.PilotResiduals(data)
            : Walk.FromStart(mean, null, data, default).Residuals(data, mean.Lags);
        return only is { } series ? DateRows.FromColumns(residuals).Row(series) : DateRows.FromColumns(residuals);
    }

    private DateRows Residuals(FormulaMean at, CovarianceForm? form, StartUp startUp)
    {
        var all = DateRows.FromColumns(Walk.FromStart(at, form, data, startUp).Residuals(data, Lags));
        return rows.Length == all.Rows ? all : all.Row(rows[0]);
    }

    /// <summary>The derived recursion from δ to the residuals, and its adjoint, which any kernel can follow.</summary>
    private sealed class DerivedFilter : IResidualFilter
    {
        private readonly Workspace workspace;
        private readonly int series, columns, count;

        /// <summary>The inputs are ∂ℓ/∂ε, and then the data that the equations read.</summary>
        public DerivedFilter(FormulaEquations equations)
        {
            ValueArray<double>[] own = [.. equations.Inputs];
            (series, columns, count) = (equations.Series, equations.Series + own.Length, equations.DeltaCount);
            var inputs = new double[checked(equations.Dates * columns)];
            foreach (var (k, column) in own.Index())
                Workspace.Write(inputs, columns, series + k, column.Span);
            Schedule schedule = FormulaCache.Get((equations.Key, typeof(DerivedFilter)), () => Derive(equations));
            workspace = new(schedule, equations.Dates, inputs, inLanes: false);
            workspace.SetAll(equations.Constants.Span, first: equations.DeltaCount);
        }

        public void Forward(ReadOnlySpan<double> delta, DateRows residuals)
        {
            workspace.SetAll(delta[..count]);
            workspace.Forward();
            for (int i = 0; i < series; i++)
                workspace.Read(Schedule.FirstOutput + i, 0, residuals[i]);
        }

        public void Backward(ReadOnlySpan<double> delta, DateRows residuals, DateRows byResiduals, Span<double> gradient)
        {
            for (int i = 0; i < series; i++)
                Workspace.Write(workspace.Inputs, columns, i, byResiduals.Observed(i));
            workspace.Backward();
            workspace.ReadGradient(0, gradient);
        }

        private Schedule Derive(FormulaEquations equations)
        {
            Node[] parameters = Node.Symbols(Role.Parameter, equations.DeltaCount + equations.Constants.Count + 1);
            Node[] inputs = Node.Symbols(Role.Input, columns);
            var sample = new SampleGraph(parameters[^1], 0, default);
            Node[] shock =
                equations.ShocksInGraph(sample, parameters[..equations.DeltaCount], parameters[equations.DeltaCount..^1],
                    inputs[series..])([]);
            Node term = Node.Total(shock.Select((e, i) => inputs[i] * e));
            return Derivation.Derive(new(term, equations.DeltaCount, parameters.Length, columns) { Outputs = shock });
        }
    }
}
