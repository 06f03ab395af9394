namespace Mgarch.Core;

/// <summary>Engle, Lilien and Robins's GARCH-in-mean: any linear mean plus λ h_t or λ √h_t, from each series' own variance.</summary>
/// <param name="Inner">The mean without that term.</param>
/// <param name="Kind">Which of the two it is.</param>
/// <param name="Lambda">λ for each series. Under STAR they are equal.</param>
internal sealed record PremiumMean(MeanForm Inner, Premium Kind, ValueArray<double> Lambda) : MeanForm
{
    public override string Description => Inner.Description + Words(Kind);

    public override int Dimension => Inner.Dimension;

    public override int Lags => Inner.Lags;

    public override ValueArray<ValueArray<double>> MovingAverage => Inner.MovingAverage;

    public override ValueArray<string> Regressors => Inner.Regressors;

    /// <summary>Each equation's λ follows its other coefficients.</summary>
    public override ValueArray<Parameter> Parameters =>
    [
        .. ByEquation(Inner.Parameters).SelectMany((own, i) => own.Append(new("lambda", Lambda[i], IsPooled ? [] : [i]))),
    ];

    internal override MeanForm Inmost => Inner.Inmost;

    internal override int LagCoefficients => Inner.LagCoefficients;

    internal override int Centres => Inner.Centres;

    internal override bool IsPerSeries => Inner.IsPerSeries;

    internal override bool IsPooled => Inner.IsPooled;

    internal override Method? PreferredMethod => IsPerSeries ? null : Method.Joint;

    internal override ValueArray<Matrix> SpatialWeights => Inner.SpatialWeights;

    internal override bool ReadsCovariance => true;

    internal override bool IsLinear => false;

    private protected override bool IsVar => false;

    /// <summary>How a mean's description ends.</summary>
    public static string Words(Premium kind) => kind == Premium.Variance ? " plus λh" : " plus λ√h";

    /// <summary>What λ multiplies.</summary>
    public static double Regressor(Premium kind, double variance) => kind == Premium.Variance ? variance : Math.Sqrt(variance);

    /// <inheritdoc cref="Regressor(Premium, double)"/>
    public static Node Regressor(Premium kind, Node variance) => kind == Premium.Variance ? variance : Node.Apply(Op.Sqrt, variance);

    public override ValueArray<double> Step(MeanState past, ValueArray<double> regressors = default)
    {
        var linear = Inner.Step(past, regressors);
        Matrix h = Shapes.Size(past.Covariance, Dimension, Dimension, "past.Covariance");
        return linear.Map((mean, i) => mean + Lambda[i] * Regressor(Kind, h[i, i]));
    }

    public override VarMean ToVar() => Inner.ToVar();

    internal override Node PremiumOf(int series, Node variance) => Lambda[series] * Regressor(Kind, variance);

    /// <summary>The residuals of least squares without the term in λ, as in RATS.</summary>
    internal override Matrix PilotResiduals(Panel data)
    {
        var residuals = new double[Dimension][];
        foreach (var equations in Inner.Regressions(data).Select(regression => regression.Equations))
        {
            double[] stacked = [.. equations.SelectMany(equation => equation.Values)];
            var columns = equations[0].Columns.Map<ValueArray<double>>((_, k) => [.. equations.SelectMany(e => e.Columns[k])]);
            Qr.Project(Qr.Decompose(columns).Q, stacked);
            foreach (var (member, equation) in equations.Index())
                residuals[equation.Series] = stacked[(member * equation.Values.Count)..((member + 1) * equation.Values.Count)];
        }
        return Matrix.Create(data.Rows - Lags, Dimension, (t, i) => residuals[i][t]);
    }

    internal override MeanForm WithParameters(ValueArray<double> values)
    {
        var equations = ByEquation(values);
        return this with
        {
            Inner = Inner.WithParameters([.. equations.SelectMany(own => own[..^1])]),
            Lambda = Lambda.Map((_, i) => equations[IsPooled ? 0 : i][^1]),
        };
    }

    internal override ValueArray<Regression> Regressions(Panel data) =>
        Inner.Regressions(data).Map(regression => regression with { Premium = Kind });
}
