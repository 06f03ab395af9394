namespace Mgarch.Core;

/// <summary>
/// Tests each recursion of a fit against no dynamics, by the likelihood of that recursion's own step. A margin is set against
/// a constant variance, a correlation against the constant one of the same z, and any other form against a constant covariance.
/// A variance keeps its regressors under the hypothesis.
/// </summary>
/// <param name="equations">The mean of the whole fit.</param>
/// <param name="at">The estimates, in the estimator's units.</param>
/// <param name="residuals">Their residuals.</param>
/// <param name="options">The options, with the estimator filled in.</param>
internal sealed class DynamicsTests(MeanEquations equations, Solution at, DateRows residuals, FitOptions options)
{
    private const string NotNested = "There is no test, since the table does not cover a fixed value other than 0.";

    private const string NoNews = "There is no test, since the fixed values leave no shock with an effect.";

    private const string OwnRegressors = "There is no test, since the formula's regressors cannot be told from its dynamics.";

    private const int MostSeriesConfirming = 24;

    /// <summary>A ratio with a larger scale rests on a few large shocks, and its test has little power.</summary>
    private const double HeavyScale = 2;

    /// <summary>The level at which a second look, by a refit that is proof against large shocks, counts as finding dynamics.</summary>
    private const double SecondLookLevel = 0.01;

    private readonly MeanEquations whole = equations.WithGivenResiduals(residuals);

    private Method CorrelationMethod => options.Method == Method.Composite ? Method.Composite : Method.Joint;

    /// <summary>
    /// A correlation's p-value below this needs no confirmation: in simulations, misspecified margins never gave one so small. Their
    /// effects add up over the series, and in a composite likelihood they do so without limit.
    /// </summary>
    private double BeyondDoubt => CorrelationMethod == Method.Composite ? 0 : Math.Pow(10, -(6 + residuals.Rows));

    /// <summary>One test for each of the form's <see cref="Stages.Parts"/>; null for a part without a memory.</summary>
    public ValueArray<DynamicsTest?> TestParts(ValueArray<string> series)
    {
        Stages stages = at.Form.Stages;
        return stages.Parts.Map((part, i) => part.Memory == 0 ? null
            : i < stages.Margins.Count ? TestMargin(stages.NameOf(i, series), part, i)
            : stages.HasMargins ? TestCorrelation(part, stages.Standardise(residuals, equations.Conditioning(options.StartUp)))
            : TestVariance(stages.NameOf(i, series), whole, part, at.Distribution, equations.InitialResiduals));
    }

    /// <summary>The test of a correlation that a form without margins holds within it, as VARMA-GARCH's DCC; otherwise null.</summary>
    public DynamicsTest? TestInnerCorrelation()
    {
        if (at.Form.InnerCorrelation() is not { } correlation)
            return null;
        Matrix shocks = residuals.ToMatrix();
        var z = at.Form.PathGiven(shocks, equations.Conditioning(options.StartUp))
            .Select((h, t) => Arrays.Generate(h.Rows, i => shocks[t, i] / Math.Sqrt(h[i, i])));
        return TestCorrelation(correlation, DateRows.FromColumns(Matrix.FromRows([.. z])));
    }

    /// <summary>The normal ℓ of a constant covariance at its maximum: −T/2 (N log 2π + log det S + N).</summary>
    private static double NormalMaximum(DateRows shocks)
    {
        double logDeterminant = Symmetric.LogDeterminantFromFactor(Symmetric.Factor(shocks.SecondMoments(), 0, out _));
        return -shocks.Dates / 2.0 * (shocks.Rows * (Math.Log(2 * Math.PI) + 1) + logDeterminant);
    }

    /// <summary>The fit's own test, which found no dynamics, with a caution if the test of a robust refit does find them.</summary>
    private static DynamicsTest OnSecondLook(DynamicsTest asFitted, DynamicsTest refitted, string how) => refitted.PValue < SecondLookLevel
        ? asFitted with
        {
            AreHidden = true,
            Caution = $"A few large shocks hide the dynamics from the normal likelihood, and a refit {how} shows them. Try t errors.",
        }
        : asFitted;

    /// <summary>
    /// Whether the fixed values leave no shock with an effect, so that the memory is unidentified whatever the free values are.
    /// </summary>
    private static bool IgnoresShocks(CovarianceForm form, Restrictions restrictions)
    {
        Symbol[] memory = [.. WeakIdentification.MemoryParameters(form)];
        CovarianceForm general = form.WithParameters(form.Parameters.Map(p => restrictions.Form(p.Symbol) ?? 0.1));
        return memory.Length > 0 && !memory.Except(general.Unidentified).Any();
    }

    /// <summary>
    /// Tests one series' variance, by the normal likelihood if the fit was stepwise. After a joint fit with other errors, Student's t
    /// stands in for that series' own distribution.
    /// </summary>
    private DynamicsTest TestMargin(string name, CovarianceForm margin, int series)
    {
        MeanEquations own = whole.ForSeries(series);
        if (options.Method != Method.Joint || at.Distribution.IsNormal)
            return TestVariance(name, own, margin, Distribution.Normal, equations.InitialResiduals.Row(series));
        if (at.Distribution is StudentT)
            return TestVariance(name, own, margin, at.Distribution, equations.InitialResiduals.Row(series));
        double nu = at.Distribution.Parameters.Where(p => p is { Symbol.Stem: "nu", Value: > 2 }).Select(p => p.Value).FirstOrDefault(8);
        MeanEquations withFreeShape = own with { Restrictions = own.Restrictions.WithFreeShape() };
        return TestVariance(name, withFreeShape, margin, new StudentT(nu), own.InitialResiduals);
    }

    /// <param name="name">The recursion.</param>
    /// <param name="step">Its residuals and restrictions.</param>
    /// <param name="form">Its estimates.</param>
    /// <param name="errors">The distribution of its likelihood.</param>
    /// <param name="leastSquares">The residuals of least squares, which suit a constant variance better than the fit's own.</param>
    private DynamicsTest TestVariance(string name, MeanEquations step, CovarianceForm form, Distribution errors, DateRows leastSquares)
    {
        if (form.WithoutDynamics()?.ForRegressors(step.Regressors) is not { } constant)
            return new() { Name = name, Caution = OwnRegressors };
        double underNull = errors.IsNormal && constant.IsConstantMatrix
            ? Math.Max(NormalMaximum(step.InitialResiduals), NormalMaximum(leastSquares))
            : Maximum(step, constant, errors, Method.Joint);
        double ratio = 2 * (Value(step, form, errors, Method.Joint) - underNull);
        double scale = errors.IsNormal ? RatioScale.OfCovariance(step.InitialResiduals) : 1;
        DynamicsTest asFitted = ReferToTable(name, step, form, constant, ratio, scale);
        if (asFitted.ShowsDynamics != false || scale < HeavyScale)
            return asFitted;

        MeanEquations withShape = step with { Restrictions = step.Restrictions.WithFreeShape() };
        CovarianceForm start = form.StartingValues(step.InitialResiduals.SecondMoments()).First();
        Solution underT = Ascend(withShape, start, new StudentT(6), Method.Joint);
        return OnSecondLook(asFitted, TestVariance(name, withShape, underT.Form, underT.Distribution, leastSquares), "with t errors");
    }

    /// <summary>
    /// Margins that miss an asymmetry, an outlier or a break leave z with a variance that moves, and DCC takes that for a correlation
    /// that moves. So a ratio that is significant, but not beyond what such faults give, must also show in the shocks of margins that
    /// allow for them, and the larger of the two p-values is reported. The same shocks give a second look where outliers hide a move.
    /// </summary>
    private DynamicsTest TestCorrelation(CovarianceForm form, DateRows z)
    {
        if (form.Regressors.Count > 0)
            return new() { Name = Stages.Correlation, Caution = OwnRegressors };
        double tailScale = TailScale(z, at.Distribution);
        DynamicsTest asFitted = TestCorrelation(whole.WithGivenResiduals(z), form, at.Distribution, tailScale);
        if (asFitted.ShowsDynamics == false && tailScale >= HeavyScale)
        {
            CovarianceForm afresh = form.StartingValues(z.SecondMoments()).First();
            return OnSecondLook(asFitted, OnRobustShocks(afresh), "without the outliers");
        }
        if (asFitted.ShowsDynamics != true || asFitted.PValue < BeyondDoubt)
            return asFitted;
        double? confirming = OnRobustShocks(form).PValue;
        return confirming > asFitted.PValue ? asFitted with { PValue = confirming } : asFitted;
    }

    /// <summary>The test of a correlation that is refitted, from these values, to <see cref="RobustShocks"/>.</summary>
    private DynamicsTest OnRobustShocks(CovarianceForm form)
    {
        // The pairs of a composite likelihood share their parameters, so some of the series can speak for all.
        int n = residuals.Rows, count = CorrelationMethod == Method.Composite ? Math.Min(n, MostSeriesConfirming) : n;
        MeanEquations cleaned = whole.WithGivenResiduals(RobustShocks(Arrays.Generate(count, k => k * n / count)));
        CovarianceForm start = count == n ? form : form.StartingValues(Matrix.Identity(count)).First().WithParameters(form.Values);
        Solution refit = Ascend(cleaned, start, at.Distribution, CorrelationMethod);
        return TestCorrelation(cleaned, refit.Form, refit.Distribution, TailScale(cleaned.InitialResiduals, refit.Distribution));
    }

    /// <summary>The factor by which heavy tails inflate a correlation's ratio. Only a normal likelihood needs one.</summary>
    private static double TailScale(DateRows z, Distribution errors) => errors.IsNormal ? RatioScale.OfCorrelation(z) : 1;

    private DynamicsTest TestCorrelation(MeanEquations step, CovarianceForm form, Distribution errors, double tailScale)
    {
        var constant = new Dcc([], [], step.InitialResiduals.SecondMoments());
        double ratio = 2 * (Value(step, form, errors, CorrelationMethod) - Maximum(step, constant, errors, CorrelationMethod));
        double dependence = CorrelationMethod == Method.Composite ? RatioScale.OfPairs(step.InitialResiduals) : 1;
        return ReferToTable(Stages.Correlation, step, form, constant, ratio, tailScale * dependence);
    }

    /// <summary>
    /// The residuals of these series, each divided by the standard deviation of its own <see cref="VarianceEquation"/>. All are set to
    /// zero on a date where any has an outlier.
    /// </summary>
    private DateRows RobustShocks(int[] series)
    {
        var regressors = equations.Conditioning(options.StartUp).Columns(at.Form.Regressors);
        EquationFit[] fits = Array.ConvertAll(series, i => LevelShifts.WithAll(EquationFit.ForSeries(residuals.Observed(i), regressors)));
        bool[] hasOutlier = Arrays.Generate(residuals.Dates, t => Array.Exists(fits, fit => fit.Equation.IsOutlier(t)));
        var z = new DateRows(series.Length, residuals.Dates);
        foreach (var (i, fit) in fits.Index())
        {
            Span<double> own = z.Observed(i);
            for (int t = 0; t < own.Length; t++)
                own[t] = hasOutlier[t] ? 0 : fit.Path.X[t] / Math.Sqrt(fit.Path.Q[t]);
            Simd.Scale(own, 1 / Simd.RootMeanSquare(own), own);
        }
        return z;
    }

    /// <summary>Refers a likelihood ratio, divided by its scale, to the <see cref="NoDynamicsTable"/>.</summary>
    private static DynamicsTest ReferToTable(
        string name, MeanEquations step, CovarianceForm form, CovarianceForm constant, double ratio, double scale)
    {
        var shared = constant.Parameters.Map(p => p.Symbol);
        double[] fixedValues = [.. form.Parameters.Select(p => p.Symbol).Except(shared).Select(step.Restrictions.Form).OfType<double>()];
        if (fixedValues.Any(value => value != 0))
            return new() { Name = name, Caution = NotNested };
        if (fixedValues.Length > 0 && IgnoresShocks(form, step.Restrictions))
            return new() { Name = name, Caution = NoNews };
        if (!double.IsFinite(ratio) || !(scale > 0))
            return new() { Name = name, Caution = "There is no test, since the likelihood without dynamics has no maximum." };

        // The test counts the parameters beyond those of the level. A form that targets its level has none for the level.
        int level = form.TargetedCount > 0 ? 0 : constant.ParameterCount;
        int extra = Math.Max(Math.Min(form.ParameterCount, form.Reported.ParameterCount) - level - fixedValues.Length, 1);
        double statistic = Math.Max(ratio, 0);
        var (pValue, caution) = NoDynamicsTable.PValue(statistic / scale, form, extra);
        return new() { Name = name, Statistic = statistic, PValue = pValue, Caution = caution };
    }

    private double Value(MeanEquations step, CovarianceForm form, Distribution errors, Method method)
    {
        using var problem = new Problem(step, form, errors, options.StartUp, method);
        return problem.Value(new([], form, errors));
    }

    /// <summary>The highest ℓ of a form without dynamics, which one ascent reaches.</summary>
    private double Maximum(MeanEquations step, CovarianceForm constant, Distribution errors, Method method)
    {
        if (constant.ParameterCount + errors.Parameters.Count == 0)
            return Value(step, constant, errors, method);
        Solution top = Ascend(step, constant.StartingValues(step.InitialResiduals.SecondMoments()).First(), errors, method);
        return Value(step, top.Form, top.Distribution, method);
    }

    private Solution Ascend(MeanEquations step, CovarianceForm start, Distribution errors, Method method)
    {
        var oneAscent = new FitOptions { Method = method, StartUp = options.StartUp, Starts = 1 };
        return new JointFit(step, errors, oneAscent, new(Threads: 1)).Run(start, warm: new([], start, errors));
    }
}
