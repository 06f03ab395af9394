namespace Mgarch;

/// <summary>The equation of the conditional mean, for any number of series.</summary>
public sealed class Mean
{
    private readonly Func<Panel, MeanForm> template;
    private readonly ValueArray<string> regressors;
    private readonly bool isCentred;

    private Mean(Func<Panel, MeanForm> template, bool isCentred = false, ValueArray<string> regressors = default) =>
        (this.template, this.isCentred, this.regressors) = (template, isCentred, regressors);

    internal ValueArray<string> Regressors => regressors;

    internal bool IsSpatial { get; private init; }

    /// <summary>μ_t = 0.</summary>
    public static Mean Zero() => new(data => new ZeroMean(data.Names.Count));

    /// <summary>μ_t = μ.</summary>
    public static Mean Constant() => new(data => new ConstantMean(Zeros(data)));

    /// <summary>ARMA for each series, with <paramref name="lags"/> of the series and <paramref name="ma"/> of its residuals.</summary>
    public static Mean Arma(int lags = 1, int ma = 0, bool intercept = true)
    {
        Require.Count(lags, 0, "lags");
        Require.Count(ma, 0, "ma");
        return lags + ma == 0 && !intercept ? Zero() : new(data =>
            new ArmaMean(Intercept(data, intercept), ValueArray.Repeat(Zeros(data), lags), ValueArray.Repeat(Zeros(data), ma)));
    }

    /// <summary>A vector autoregression.</summary>
    public static Mean Var(int lags = 1, bool intercept = true)
    {
        Require.Count(lags, 0, "lags");
        return lags == 0 && !intercept ? Zero() : new(data =>
        {
            // Checked here, because naming the coefficients of a VAR that is far too large would take long.
            int n = data.Names.Count, needed = lags * (n + 1) + n + (intercept ? 2 : 1);
            return data.Rows >= needed
                ? new VarMean(Intercept(data, intercept), ValueArray.Repeat(Matrix.Zero(n, n), lags))
                : throw new MgarchException(new Error.TooFewRows(data.Rows, needed));
        });
    }

    /// <summary>The generalised space-time autoregression. On differenced data it is GSTARI.</summary>
    /// <param name="weights">The spatial weights.</param>
    /// <param name="spatialLags">The spatial order of each time lag; by default one time lag of order 1.</param>
    /// <param name="centre">Whether each series is centred on its sample mean, in place of an intercept.</param>
    public static Mean Gstar(Weights weights, ValueArray<int> spatialLags = default, bool centre = true)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SpaceTime(weights, spatialLags, centre, isStar: false);
    }

    /// <summary>The space-time autoregression in which all locations have the same coefficients.</summary>
    /// <inheritdoc cref="Gstar"/>
    public static Mean Star(Weights weights, ValueArray<int> spatialLags = default, bool centre = true)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SpaceTime(weights, spatialLags, centre, isStar: true);
    }

    /// <summary>Adds these columns of the data to every equation. They are then not among the series.</summary>
    public Mean WithRegressors(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        Shapes.NoNulls<string>(names, nameof(names));
        return new(template, isCentred, [.. regressors, .. names]) { IsSpatial = IsSpatial };
    }

    /// <summary>The template, and the data with the series first and the regressors last.</summary>
    internal (MeanForm Form, Panel Data) Template(Panel data)
    {
        if (regressors.Count == 0)
        {
            data = data.WithSeries(data.Names);
            return (template(data), data);
        }
        Panel x = data.Choose(regressors).OrThrow();
        string[] series = [.. data.Names.Except(x.Names)];
        Require.That(series.Length > 0, "Every column is a regressor. Add a series for them to explain.");
        data = data.WithSeries(series);
        var centre = x.Columns.Map(column => isCentred ? column.Average() : 0);
        var form = new RegressionMean(template(data.Select(series)), x.Names, Matrix.Zero(series.Length, x.Names.Count), centre);
        return (form, data.Select([.. series, .. x.Names]));
    }

    private static Mean SpaceTime(Weights weights, ValueArray<int> spatialLags, bool centre, bool isStar)
    {
        spatialLags = spatialLags.Count > 0 ? spatialLags : [1];
        Require.Count(spatialLags.Count, 1, "lags");
        foreach (int order in spatialLags)
            Require.Count(order, 0, "a spatial lag");
        return new(isCentred: centre, template: data =>
        {
            Require.That(data.Names.Count > 1, "A space-time mean needs at least two locations, and the data have one. Use arma.");
            return data.Rows <= spatialLags.Count + 1
                ? throw new MgarchException(new Error.TooFewRows(data.Rows, spatialLags.Count + 2))
                : new GstarMean(
                spatialLags.Map(order => ValueArray.Repeat(Zeros(data), order + 1)),
                weights.For(data, spatialLags.Max()),
                centre ? data.Columns.Map(y => y.Average()) : Zeros(data),
                isStar);
        })
        { IsSpatial = true };
    }

    private static ValueArray<double> Zeros(Panel data) => ValueArray.Repeat(0.0, data.Names.Count);

    private static ValueArray<double>? Intercept(Panel data, bool wanted) => wanted ? Zeros(data) : default(ValueArray<double>?);
}
