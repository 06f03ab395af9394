namespace Mgarch.Properties;

/// <summary>Laws that compare the fits of different models, or of different estimators, on the same rows.</summary>
public sealed class EstimationLaws
{
    private static readonly FitOptions Joint = new() { Method = Method.Joint };

    [Law(3)]
    public void A_nesting_form_never_fits_worse(Scenario s)
    {
        Panel data = Sample(s, 2);
        Fit Of(Variance variance) => new Model(Mean.Constant(), variance).Fit(data, Joint);
        Fit constant = Of(Variance.Constant()), garch = Of(Variance.Garch()), diagonal = Of(Variance.DiagonalBekk());
        Fit diagonalVech = Of(Variance.DiagonalVech()), vech = Of(Variance.Vech()), ccc = Of(Variance.Ccc());

        Ascending(constant, Of(Variance.ScalarBekk()), diagonal, Of(Variance.Bekk()), vech);
        Ascending(diagonal, diagonalVech, vech);
        Ascending(garch, diagonalVech);
        Ascending(garch, ccc);
        Ascending(constant, ccc);
    }

    [Law(3)]
    public void Another_lag_or_term_never_fits_worse(Scenario s)
    {
        Panel data = Sample(s, 2);
        Func<int, int, Variance>[] families =
            [Variance.Garch, Variance.ScalarBekk, (q, p) => Variance.Ccc(Variance.Garch(q, p)), (q, p) => Variance.Dcc(null, q, p)];
        Fit Of(Variance variance) => new Model(Mean.Constant(), variance).Fit(data, Joint);

        foreach (var family in families)
            Ascending(Of(family(1, 0)), Of(family(1, 1)), Of(s.Seed % 2 == 0 ? family(2, 1) : family(1, 2)));
        Ascending(Of(Variance.DiagonalBekk()), Of(Variance.DiagonalBekk(terms: 2)));
    }

    /// <summary>DCC targets its long-run correlation, so it does not nest the CCC whose R is estimated freely.</summary>
    [Law(6)]
    public void A_joint_dcc_never_fits_worse_than_the_ccc_whose_R_is_the_scaled_target(Scenario s)
    {
        Panel data = Sample(s, Math.Clamp(s.Series, 2, 3));
        Ascending(
            new Model(Mean.Constant(), Variance.Ccc()).Fit(data, new() { Method = Method.TwoStep }),
            new Model(Mean.Constant(), Variance.Dcc()).Fit(data, new() { Method = Method.TwoStep }),
            new Model(Mean.Constant(), Variance.Dcc()).Fit(data, Joint));
    }

    [Law(6)]
    public void On_the_same_rows_a_nesting_mean_never_fits_worse(Scenario s)
    {
        Panel data = Sample(s, Math.Clamp(s.Series, 2, 3));
        Fit Of(Mean mean, int skipped = 0) => new Model(mean, Variance.Ccc()).Fit(data.Slice(skipped, data.Rows - skipped), Joint);
        Fit ar = Of(Mean.Arma(1, 0)), var = Of(Mean.Var());

        Ascending(Of(Mean.Zero(), skipped: 1), Of(Mean.Constant(), skipped: 1), ar, Of(Mean.Arma(1, 1)));
        Ascending(ar, var);
        Ascending(Of(Mean.Star(Weights.Uniform())), Of(Mean.Gstar(Weights.Uniform())), var);
    }

    [Law(6)]
    public void No_stepwise_estimator_beats_the_joint_one(Scenario s)
    {
        Panel data = Sample(s, 2);
        foreach (Variance variance in new[] { Variance.Constant(), Variance.ScalarBekk(), Variance.Ccc(), Variance.Dcc() })
        {
            var model = new Model(Mean.Gstar(Weights.Uniform()), variance);
            Fit joint = model.Fit(data, Joint);
            Ascending(model.Fit(data, new() { Method = Method.TwoStep }), joint);
            Ascending(model.Fit(data, new() { Method = Method.Gls }), joint);
        }
    }

    [Law(4)]
    public void Reordering_three_series_reorders_the_fit_under_every_estimator(Scenario s)
    {
        Panel data = Sample(s, 3), turned = data.Select([.. data.Names[1..], data.Names[0]]);
        foreach (Method method in Enum.GetValues<Method>())
            foreach (Mean mean in new[] { Mean.Var(), Mean.Gstar(Weights.CrossCorrelation()) })
            {
                var (model, options) = (new Model(mean, Variance.Dcc()), new FitOptions { Method = method, StartUp = s.StartUp });
                Fit fit = model.Fit(data, options), other = model.Fit(turned, options);

                Close.Reordered(fit, other);
                Assert.All(fit.Parameters.Where(p => p.StandardError > 0), p =>
                {
                    Assert.Equal(p.Estimate, other[p.Name].Estimate, Close.Estimate * p.StandardError.Value);
                    Assert.Equal(p.StandardError.Value, other[p.Name].StandardError.Value, Close.Estimate * p.StandardError.Value);
                });
            }
    }

    [Law(6)]
    public void With_an_intercept_shifting_and_rescaling_the_series_only_rescales_the_residuals(Scenario s)
    {
        Panel data = Sample(s, 2);
        var units = s.Units(2);
        Panel moved = new(data.Names, data.Columns.Map((y, i) => y.Map(value => (value + 50 * (i + 1)) * units[i])));
        foreach (Mean mean in new[] { Mean.Constant(), Mean.Arma(1, 0), Mean.Var(), Mean.Gstar(Weights.Uniform()) })
        {
            // At two locations GSTAR is a whole VAR; at more, its weights tie the units together.
            Fit fit = new Model(mean, Variance.Ccc()).Fit(data), other = new Model(mean, Variance.Ccc()).Fit(moved);
            Matrix back = other.Residuals.ToMatrix() * Matrix.FromDiagonal(units.Map(unit => 1 / unit));

            Assert.Equal(fit.LogLikelihood, other.LogLikelihood + fit.Observations * units.Sum(Math.Log), Close.Maximum);
            Assert.InRange((fit.Residuals.ToMatrix() - back).LargestEntry, 0, Close.Estimate * fit.Residuals.ToMatrix().LargestEntry);
        }
    }

    [Law(20)]
    public void A_constant_mean_and_covariance_are_the_samples_moments(Scenario s)
    {
        Matrix y = (s with { Rows = s.Rows + 20 }).Shocks(s.Series) * Matrix.FromDiagonal(s.Units(s.Series));
        Matrix e = Matrix.Create(y.Rows, y.Columns, (t, i) => y[t, i] - y.Column(i).Average()), sigma = 1.0 / y.Rows * (e.Transpose() * e);
        Fit fit = new Model(Mean.Constant(), Variance.Constant()).Fit(y.ToArray());
        double logDeterminant = Math.Log(Reference.Determinant(Symmetric.ToCorrelation(sigma))) + sigma.Diagonal.Sum(Math.Log);
        double likelihood = -0.5 * y.Rows * (s.Series * (Math.Log(2 * Math.PI) + 1) + logDeterminant);
        int count = s.Series * (s.Series + 3) / 2;

        Close.Covariances(sigma, fit.Covariances().First());
        Close.Numbers(likelihood, fit.LogLikelihood);
        Close.Numbers(-2 * likelihood + 2 * count, fit.Aic.Value);
        Close.Numbers(-2 * likelihood + count * Math.Log(y.Rows), fit.Sbc.Value);
        Close.Numbers(-2 * likelihood + 2 * count * Math.Log(Math.Log(y.Rows)), fit.Hqc.Value);
    }

    [Law(3)]
    public void A_fit_neither_changes_its_inputs_nor_follows_later_changes_to_them(Scenario s)
    {
        Matrix original = Sample(s, 2).ToMatrix();
        foreach (Method method in new[] { Method.Joint, Method.TwoStep, Method.Gls })
            foreach (Mean mean in new[] { Mean.Constant(), Mean.Gstar(Weights.CrossCorrelation()) })
            {
                double[,] array = original.ToArray();
                Fit fit = new Model(mean, s.Seed % 2 == 0 ? Variance.Dcc() : Variance.ScalarBekk()).Fit(array, new() { Method = method });
                Assert.Equal(original, Matrix.FromArray(array));

                Array.Clear(array);
                var (saved, residuals) = (fit.Model.ToJson(), fit.Residuals.ToMatrix());
                _ = (fit.Model.Refit(fit.Data), fit.Diagnose(), fit.Summary(), fit.Forecast(3));
                Assert.Equal(original, fit.Data.ToMatrix());
                Assert.Equal((saved, residuals), (fit.Model.ToJson(), fit.Residuals.ToMatrix()));
            }
    }

    /// <summary>A DCC with clear GARCH effects, which none of the VECH forms holds exactly.</summary>
    private static Panel Sample(Scenario s, int series)
    {
        var random = new RandomSource(s.Seed);
        var margins = ValueArray.Generate<CovarianceForm>(series, _ => new Garch(0.1, [random.Uniform(0.15, 0.25)], [0.7]));
        var truth = new ConditionalCorrelation(margins, new Dcc([0.1], [0.8], s.Correlation(series)));
        return Panel.FromArray((s with { Rows = 500 }).Simulate(truth).ToArray());
    }

    private static void Ascending(params Fit[] fits) => Assert.All(fits.Zip(fits.Skip(1)), pair =>
    {
        var (smaller, larger) = pair;
        Assert.Equal(smaller.Observations, larger.Observations);
        Assert.True(larger.LogLikelihood >= smaller.LogLikelihood - Close.Maximum,
            $"{larger.Form.Description} has {larger.LogLikelihood}, below the {smaller.LogLikelihood} of {smaller.Form.Description}");
    });
}
