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

    /// <summary>The author's formula, with a term for each of the <see cref="Regressors"/>; null for a built-in mean.</summary>
    internal FormulaSource? Source { get; private init; }

    private Premium? Premium { get; init; }

    /// <summary>Writes a formula again with other regressors, and another premium.</summary>
    private Func<ValueArray<string>, Premium?, Mean>? Rewrite { get; init; }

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

    /// <summary>A mean of your own, from its formula.</summary>
    /// <param name="description">Its name in tables and files, such as "threshold VAR mean".</param>
    /// <param name="formula">Declares the parameters, and returns the column μ_t.</param>
    public static Mean FromFormula(string description, Func<MeanFormula, Term> formula) =>
        OfFormula(description, Shapes.NotNull(formula, nameof(formula)), isPerSeries: false, regressors: [], premium: null);

    /// <summary>A mean of your own for each series, which reads that series alone and so can be fitted with its margin.</summary>
    /// <param name="description">Its name in tables and files, such as "threshold AR mean".</param>
    /// <param name="formula">Declares the parameters of one series, and returns its μ_t.</param>
    public static Mean PerSeries(string description, Func<MeanFormula, Term> formula) =>
        OfFormula(description, Shapes.NotNull(formula, nameof(formula)), isPerSeries: true, regressors: [], premium: null);

    /// <summary>Adds these columns of the data to every equation. They are then not among the series.</summary>
    public Mean WithRegressors(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        Shapes.NoNulls<string>(names, nameof(names));
        return names.Length == 0 ? this : With([.. regressors, .. names], Premium);
    }

    /// <summary>GARCH-in-mean: adds λ times each series' own conditional variance, or standard deviation, to its equation.</summary>
    public Mean WithPremium(Premium premium) => With(regressors, Shapes.Defined(premium, nameof(premium)));

    /// <summary>The template, and the data with the series first and the regressors last.</summary>
    /// <param name="data">The series and the regressors, in any order.</param>
    /// <param name="others">The regressors of the covariance.</param>
    internal (MeanForm Form, Panel Data) Template(Panel data, ValueArray<string> others = default)
    {
        var own = Source is null ? regressors : Columns.Regressors(data.Names.Count, n => Source.For(n).Regressors);
        if (own.Count + others.Count == 0)
        {
            data = data.WithSeries(data.Names);
            return (WithPremium(template(data)), data);
        }
        Panel x = data.Choose([.. own, .. others.Except(own, StringComparer.OrdinalIgnoreCase)]).OrThrow();
        string[] series = [.. data.Names.Except(x.Names)];
        Require.That(series.Length > 0, "Every column is a regressor. Add a series for them to explain.");
        data = data.WithSeries(series);
        MeanForm form = template(data.Select(series));
        if (Source is null && own.Count > 0)
        {
            var centre = x.Columns[..own.Count].Map(column => isCentred ? column.Average() : 0);
            form = new RegressionMean(form, x.Names[..own.Count], Matrix.Zero(series.Length, own.Count), centre);
        }
        return (WithPremium(form), data.Select([.. series, .. x.Names]));
    }

    private MeanForm WithPremium(MeanForm form) =>
        Premium is { } kind ? new PremiumMean(form, kind, ValueArray.Repeat(0.0, form.Dimension)) : form;

    private Mean With(ValueArray<string> names, Premium? premium) =>
        Rewrite?.Invoke(names, premium) ?? new(template, isCentred, names) { IsSpatial = IsSpatial, Premium = premium };

    private static Mean OfFormula(
        string description, Func<MeanFormula, Term> formula, bool isPerSeries, ValueArray<string> regressors, Premium? premium)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        Term WithTerms(MeanFormula f)
        {
            Term mean = regressors.Aggregate(formula(f), (sum, name) =>
                sum + f.Vector($"delta[{name}]", Domain.Free, 0, Units.Series) * f.Regressor(name));
            Term h = Terms.Diagonal(f.Covariance);
            return premium is null ? mean
                : premium == Mgarch.Premium.Variance ? mean + Terms.Hadamard(f.Vector("lambda", Domain.Free, 0, new(-1)), h)
                : mean + Terms.Hadamard(f.Vector("lambda", Domain.Free, 0), Terms.Sqrt(h));
        }
        string whole = description + (regressors.Count == 0 ? "" : $" with regressors ({string.Join(", ", regressors)})")
            + (premium is { } kind ? PremiumMean.Words(kind) : "");
        var source = FormulaSource.OfMean(whole, WithTerms, isPerSeries);
        return new(data => new FormulaMean(FormulaValues.Template(source, data.Names.Count)), regressors: regressors)
        {
            Source = source,
            Rewrite = (names, other) => OfFormula(description, formula, isPerSeries, names, other ?? premium),
        };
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
