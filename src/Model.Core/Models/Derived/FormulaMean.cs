namespace Mgarch.Core;

/// <summary>A mean that an author wrote as a formula.</summary>
internal sealed record FormulaMean : MeanForm
{
    /// <summary>The size at which the skeleton is followed, far beyond any threshold or intercept.</summary>
    private const double Far = 1e30;

    private const int SkeletonSteps = 400, SkeletonStarts = 4;

    private readonly FormulaValues values;

    public FormulaMean(FormulaValues values) => this.values = values;

    public override string Description => values.Formula.Description;

    public override int Dimension => values.Formula.Series;

    public override int Lags => values.Formula.PastDates;

    public override ValueArray<string> Regressors => values.Formula.Regressors;

    public override ValueArray<Parameter> Parameters => values.Parameters;

    internal override FormulaValues Formula => values;

    internal override bool IsPerSeries => values.Source.IsPerSeries;

    internal override bool ReadsCovariance => values.Formula.ReadsCovariance;

    internal override bool IsLinear => values.Formula.IsLinear;

    /// <summary>A mean that reads H_t can be fitted margin by margin only if each series' mean reads that series alone.</summary>
    internal override Method? PreferredMethod => ReadsCovariance && !IsPerSeries ? Method.Joint : null;

    /// <summary>
    /// The mean growth of the skeleton, which is the recursion without shocks, where it is far from the origin. For a
    /// linear mean that is the spectral radius, and for one with thresholds it is the rate of the regimes that last.
    /// </summary>
    private protected override double GrowthRate
    {
        get
        {
            var random = new RandomSource(0);
            return Lags == 0 ? 0 : IsVar ? base.GrowthRate : Enumerable.Range(0, SkeletonStarts).Max(k => SkeletonGrowth(k, random));
        }
    }

    /// <summary>Whether its lags of y and its intercept say all there is to its path without shocks.</summary>
    private protected override bool IsVar => IsLinear && !values.Formula.HiddenLagsReadValues;

    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        CheckStep(past, regressors);
        return values.Formula.Plain.Result(Date(past, regressors));
    }

    /// <summary>The tangent at y = 0, with H = I. That is the mean itself only where it is linear.</summary>
    public override VarMean ToVar()
    {
        int n = Dimension;
        Matrix identity = Matrix.Identity(n);
        // μ where one series is 1 at one lag, and all other past values are 0.
        ValueArray<double> At(int lag, int series)
        {
            var past = ValueArray.Generate(Lags, k => k == lag ? identity.Row(series) : ValueArray.Repeat(0.0, n));
            return Step(Start(past, identity) with { Covariance = identity }, values.Formula.RegressorsAtRest);
        }
        var intercept = At(-1, 0);
        Matrix Phi(int lag) =>
            Matrix.FromRows(Arrays.Generate(n, j => At(lag, j).Map((mean, i) => mean - intercept[i]).ToArray())).Transpose();
        return new(intercept, ValueArray.Generate(Lags, Phi));
    }

    internal override MeanState Start(ValueArray<ValueArray<double>> past, Matrix? s) =>
        new(past) { Hidden = values.Formula.Plain.Before(values.Bindings, s ?? Matrix.Identity(Dimension)) };

    internal override MeanState Advance(
        MeanState past, ValueArray<double> value, ValueArray<double> shock, ValueArray<double> regressors) =>
        past.Push(value, shock) with { Hidden = values.Formula.Plain.Next(Date(past, regressors) with { Shock = shock }) };

    internal override MeanForm WithParameters(ValueArray<double> parameters) => new FormulaMean(values.WithParameters(parameters));

    /// <summary>A formula is no regression. A constant stands in, to give the series their first scale.</summary>
    internal override ValueArray<Regression> Regressions(Panel data)
    {
        var ones = Ones(data);
        return data.Columns[..Dimension].Map((y, i) => new Regression([new(i, Lagged(y, 0), ones)]));
    }

    private Bindings Date(MeanState past, ValueArray<double> regressors)
    {
        if (past.Hidden.Count != values.Formula.Lags.Count)
            throw Shapes.Fault($"past.Hidden has length {past.Hidden.Count}; the {Description} needs {values.Formula.Lags.Count}.");
        Matrix? h = ReadsCovariance ? Shapes.Size(past.Covariance, Dimension, Dimension, "past.Covariance") : null;
        return values.On(regressors) with
        {
            Values = [.. past.Values.SelectMany(lag => lag)],
            Lags = past.Hidden,
            Covariance = h is null ? [] : Vech.Of(h),
        };
    }

    private double SkeletonGrowth(int start, RandomSource random)
    {
        var (zeros, regressors) = (ValueArray.Repeat(0.0, Dimension), values.Formula.RegressorsAtRest);
        double Draw() => Far * (start < 2 ? 2 * start - 1 : random.Normal());
        MeanState state = Start(ValueArray.Generate(Lags, _ => zeros.Map(_ => Draw())), null);
        double logGrowth = 0;
        for (int step = 0; step < SkeletonSteps; step++)
        {
            state = state with { Covariance = Matrix.Identity(Dimension) };
            state = Advance(state, Step(state, regressors), zeros, regressors);
            double growth = Simd.Norm([.. state.Values.SelectMany(lag => lag)]) / Far;
            if (!(growth > 1e-12 && growth < 1e12))
                return growth <= 1e-12 ? 0 : double.PositiveInfinity;
            logGrowth += step < SkeletonSteps / 2 ? 0 : Math.Log(growth);
            state = state with
            {
                Values = state.Values.Map(lag => lag.Map(y => y / growth)),
                Hidden = state.Hidden.Map(lag => lag / growth),
            };
        }
        return Math.Exp(logGrowth / (SkeletonSteps / 2));
    }
}
