namespace Mgarch;

/// <summary>The equation of the conditional mean, for any number of series.</summary>
public sealed partial class Mean
{
    private Mean(MeanRecipe recipe) => Recipe = recipe;

    private Mean(Func<Panel, MeanRecipe, MeanForm> create) => Recipe = new(create);

    internal MeanRecipe Recipe { get; }

    internal bool IsSpatial => Recipe.Weights is not null;

    /// <summary>μ_t = 0.</summary>
    public static Mean Zero() => Arma(0, 0, intercept: false);

    /// <summary>μ_t = μ.</summary>
    public static Mean Constant() => new((data, recipe) =>
        recipe.SeasonalLags.Count == 0 ? new ConstantMean(Zeros(data)) : ArmaOf(data, recipe, 0, 0, intercept: true));

    /// <summary>ARMA for each series, with <paramref name="lags"/> of the series and <paramref name="ma"/> of its residuals.</summary>
    public static Mean Arma(int lags = 1, int ma = 0, bool intercept = true)
    {
        Require.Count(lags, 0, "lags");
        Require.Count(ma, 0, "ma");
        return new((data, recipe) => ArmaOf(data, recipe, lags, ma, intercept));
    }

    /// <summary>A vector autoregression.</summary>
    public static Mean Var(int lags = 1, bool intercept = true)
    {
        Require.Count(lags, 0, "lags");
        return new((data, recipe) =>
        {
            int n = data.Names.Count;
            LagPattern pattern = Pattern(lags, recipe);
            if (pattern.Count == 0 && !intercept)
                return new ZeroMean(n);
            // Checked here, because naming the coefficients of a VAR that is far too large would take long.
            Require.Rows(data, pattern.Longest + pattern.Count * n + n + (intercept ? 2 : 1));
            var phi = ValueArray.Repeat(Matrix.Zero(n, n), pattern.Count);
            return new VarMean(Intercept(data, intercept), phi) { SeasonalLags = pattern.Seasonal };
        });
    }

    /// <summary>The generalised space-time autoregression. On differenced data it is GSTARI.</summary>
    /// <param name="weights">The spatial weights.</param>
    /// <param name="spatialLags">The spatial order of each time lag; by default one time lag of order 1.</param>
    /// <param name="centre">Whether each series is centred on its sample mean, in place of an intercept.</param>
    public static Mean Gstar(Weights weights, ValueArray<int> spatialLags = default, bool centre = true)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SpaceTime(weights, spatialLags.Count > 0 ? spatialLags : [1], [], centre, isStar: false);
    }

    /// <summary>The space-time autoregression in which all locations have the same coefficients.</summary>
    /// <inheritdoc cref="Gstar(Weights, ValueArray{int}, bool)"/>
    public static Mean Star(Weights weights, ValueArray<int> spatialLags = default, bool centre = true)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SpaceTime(weights, spatialLags.Count > 0 ? spatialLags : [1], [], centre, isStar: true);
    }

    /// <summary>GSTAR with a moving average of each location's residuals and its neighbours'. On differences it is GSTARIMA.</summary>
    /// <param name="weights">The spatial weights.</param>
    /// <param name="spatialLags">The spatial order of each time lag of the series, such as [1]. There may be none.</param>
    /// <param name="maSpatialLags">The spatial order of each time lag of the residuals. There may be none.</param>
    /// <param name="centre">Whether each series is centred on its sample mean, in place of an intercept.</param>
    public static Mean Gstarma(Weights weights, ValueArray<int> spatialLags, ValueArray<int> maSpatialLags, bool centre = true)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SpaceTime(weights, spatialLags, maSpatialLags, centre, isStar: false);
    }

    /// <summary>The same, where all locations have the same coefficients.</summary>
    /// <inheritdoc cref="Gstarma(Weights, ValueArray{int}, ValueArray{int}, bool)"/>
    public static Mean Starma(Weights weights, ValueArray<int> spatialLags, ValueArray<int> maSpatialLags, bool centre = true)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SpaceTime(weights, spatialLags, maSpatialLags, centre, isStar: true);
    }

    /// <summary>A mean of your own, from its formula.</summary>
    /// <param name="description">Its name in tables and files, such as "threshold VAR mean".</param>
    /// <param name="formula">Declares the parameters, and returns the column μ_t.</param>
    public static Mean FromFormula(string description, Func<MeanFormula, Term> formula) =>
        OfFormula(description, Shapes.NotNull(formula, nameof(formula)), isPerSeries: false);

    /// <summary>A mean of your own for each series, which reads that series alone and so can be fitted with its margin.</summary>
    /// <param name="description">Its name in tables and files, such as "threshold AR mean".</param>
    /// <param name="formula">Declares the parameters of one series, and returns its μ_t.</param>
    public static Mean PerSeries(string description, Func<MeanFormula, Term> formula) =>
        OfFormula(description, Shapes.NotNull(formula, nameof(formula)), isPerSeries: true);

    /// <summary>Adds these columns of the data to every equation. They are then not among the series.</summary>
    public Mean WithRegressors(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        Shapes.NoNulls<string>(names, nameof(names));
        return names.Length == 0 ? this : Of(Recipe with { Regressors = [.. Recipe.Regressors, .. names] });
    }

    /// <summary>Adds regressors that differ from series to series, as each station's own rainfall does.</summary>
    /// <param name="names">The columns of each, with * for the series' name: <c>rain_*</c> is rain_DUB in DUB's equation.</param>
    public Mean WithOwnRegressors(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        foreach (string name in Shapes.NoNulls<string>(names, nameof(names)))
        {
            Require.That(name.Contains(MeanRecipe.AnySeries, StringComparison.Ordinal) && name != MeanRecipe.AnySeries,
                $"The regressor {name} must name a column for each series, with * in place of the series' name, as in rain_*.");
            Require.That(Recipe.Source is null, "A formula reads its regressors by name. Give it each series' own.");
        }
        return new(Recipe with { OwnRegressors = [.. Recipe.OwnRegressors, .. names] });
    }

    /// <summary>
    /// Adds single lags beyond the ordinary ones, such as 12 and 24 for months. In a space-time mean each has the spatial order
    /// of the first time lag. A constant or zero mean becomes an ARMA with these lags alone.
    /// </summary>
    public Mean WithSeasonalLags(params int[] lags)
    {
        ArgumentNullException.ThrowIfNull(lags);
        Require.That(lags.Length == 0 || Recipe.Source is null, "A formula reads its own lags. Write the seasonal ones into it.");
        ValueArray<int> all = [.. Recipe.SeasonalLags.Concat(lags).Order()];
        return new(Recipe with { SeasonalLags = new LagPattern(all.Count, all).Seasonal });
    }

    /// <summary>
    /// Adds sines and cosines of the date as the regressors sin1, cos1, sin2 and so on, which turn once, twice, … in the period. The
    /// data must have dates, and may have gaps. A model needs no future values of them.
    /// </summary>
    /// <param name="pairs">The number of sines, and of cosines.</param>
    /// <param name="period">By default a year of 365.25 days. Call again for a second one.</param>
    public Mean WithHarmonics(int pairs, TimeSpan? period = null)
    {
        Require.Count(pairs, 0, "harmonics");
        Require.That(period is not { Ticks: <= 0 }, Invariant($"period is {period}; it must be above 0."));
        var waves = Harmonic.Pairs(pairs, period?.TotalDays ?? Harmonic.Year);
        Require.That(!waves.Intersect(Recipe.Harmonics).Any(), "The mean has harmonics of that period already. Give them once.");
        return new Mean(Recipe with { Harmonics = [.. Recipe.Harmonics, .. waves] }).WithRegressors([.. waves.Map(wave => wave.Name)]);
    }

    /// <summary>GARCH-in-mean: adds λ times each series' own conditional variance, or standard deviation, to its equation.</summary>
    public Mean WithPremium(Premium premium) => Of(Recipe with { Premium = Shapes.Defined(premium, nameof(premium)) });

    /// <inheritdoc cref="MeanRecipe.Template"/>
    internal (MeanForm Form, Panel Data) Template(Panel data, ValueArray<string> others = default) => Recipe.Template(data, others);

    /// <inheritdoc cref="MeanRecipe.SeriesIn"/>
    internal string[] SeriesIn(Panel data) => Recipe.SeriesIn(data);

    /// <summary>A space-time mean with other weights. Any other stays as it is.</summary>
    internal Mean WithWeights(Weights weights) => IsSpatial ? new(Recipe with { Weights = weights }) : this;

    /// <summary>This mean with the regressors and the seasons of another in place of its own.</summary>
    internal Mean WithTermsOf(Mean other) => new(Recipe with
    {
        Regressors = other.Recipe.Regressors,
        OwnRegressors = other.Recipe.OwnRegressors,
        Harmonics = other.Recipe.Harmonics,
        SeasonalLags = other.Recipe.SeasonalLags,
    });

    /// <summary>A formula is written again, with its present regressors and premium.</summary>
    private static Mean Of(MeanRecipe recipe) => new(recipe with { Source = recipe.Write?.Invoke(recipe.Regressors, recipe.Premium) });

    private static Mean OfFormula(string description, Func<MeanFormula, Term> formula, bool isPerSeries)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        return Of(new((data, recipe) => new FormulaMean(FormulaValues.Template(recipe.Source!, data.Names.Count))) { Write = Write });

        FormulaSource Write(ValueArray<string> regressors, Premium? premium)
        {
            string whole = description + (regressors.Count == 0 ? "" : $" with regressors ({string.Join(", ", regressors)})")
                + (premium is { } kind ? PremiumMean.Words(kind) : "");
            return FormulaSource.OfMean(whole, f => WithTerms(f, formula(f), regressors, premium), isPerSeries);
        }
    }

    private static Term WithTerms(MeanFormula f, Term own, ValueArray<string> regressors, Premium? premium)
    {
        Term mean = regressors.Aggregate(own, (sum, name) =>
            sum + f.Vector($"delta[{name}]", Domain.Free, 0, Units.Series) * f.Regressor(name));
        Term h = Terms.Diagonal(f.Covariance);
        return premium is null ? mean
            : premium == Premium.Variance ? mean + Terms.Hadamard(f.Vector("lambda", Domain.Free, 0, new(-1)), h)
            : mean + Terms.Hadamard(f.Vector("lambda", Domain.Free, 0), Terms.Sqrt(h));
    }

    private static MeanForm ArmaOf(Panel data, MeanRecipe recipe, int lags, int ma, bool intercept)
    {
        LagPattern pattern = Pattern(lags, recipe);
        if (pattern.Count + ma == 0 && !intercept)
            return new ZeroMean(data.Names.Count);
        var (phi, theta) = (ValueArray.Repeat(Zeros(data), pattern.Count), ValueArray.Repeat(Zeros(data), ma));
        return new ArmaMean(Intercept(data, intercept), phi, theta) { SeasonalLags = pattern.Seasonal };
    }

    private static Mean SpaceTime(Weights weights, ValueArray<int> orders, ValueArray<int> maOrders, bool centre, bool isStar)
    {
        Require.Count(orders.Count, 0, "lags");
        Require.Count(maOrders.Count, 0, "ma");
        foreach (int order in orders.Concat(maOrders))
            Require.Count(order, 0, "a spatial lag");
        return new(new MeanRecipe(Create) { IsCentred = centre, Weights = weights });

        MeanForm Create(Panel data, MeanRecipe recipe)
        {
            Require.That(data.Names.Count > 1, "A space-time mean needs at least two locations, and the data have one. Use arma.");
            LagPattern pattern = Pattern(orders.Count, recipe);
            Require.That(pattern.Count + maOrders.Count > 0, "A space-time mean needs a lag of the series or of the residuals. Add one.");
            Require.Rows(data, pattern.Longest + 2);
            ValueArray<int> all = [.. orders, .. pattern.Seasonal.Map(_ => orders.FirstOrDefault(1))];
            var centres = centre ? data.Columns.Map(y => y.Average()) : Zeros(data);
            return new GstarMean(all.Map(Diagonals), recipe.Weights!.For(data, all.Concat(maOrders).Max()), centres, isStar)
            {
                SeasonalLags = pattern.Seasonal,
                Theta = maOrders.Map(Diagonals),
            };

            ValueArray<ValueArray<double>> Diagonals(int order) => ValueArray.Repeat(Zeros(data), order + 1);
        }
    }

    private static LagPattern Pattern(int lags, MeanRecipe recipe) => new(lags + recipe.SeasonalLags.Count, recipe.SeasonalLags);

    private static ValueArray<double> Zeros(Panel data) => ValueArray.Repeat(0.0, data.Names.Count);

    private static ValueArray<double>? Intercept(Panel data, bool wanted) => wanted ? Zeros(data) : default(ValueArray<double>?);
}
