namespace Mgarch.Laws;

// Estimation. These names begin with Fit, so that a filter can leave the slow laws out.
public abstract partial class FormLaws
{
    [Law(4)]
    public void Fits_are_the_same_in_any_units_and_on_any_number_of_threads(Scenario s)
    {
        var (model, _, data) = Sample(s);
        var units = (s with { Decades = 8 }).Units(data.Columns);
        var options = new FitOptions { StartUp = s.StartUp, Threads = 1 };
        Fit fit = model.Fit(data.ToArray(), options), rescaled = model.Fit((data * Matrix.FromDiagonal(units)).ToArray(), options);
        Fit parallel = model.Fit(data.ToArray(), options with { Threads = 3 });

        Assert.Equal(fit.Parameters, parallel.Parameters);
        Assert.Equal(fit.LogLikelihood, rescaled.LogLikelihood + data.Rows * units.Sum(Math.Log), Close.Maximum);
        var expected = fit.Form.Covariance.Rescale(units).Reported.Values;
        var estimates = rescaled.Parameters.Where(p => p.Part != ModelPart.Mean);
        // Where BEKK's C11 is near zero the data fix CC' and not C, so C is checked through the path.
        Assert.All(estimates.Index().Where(p => p.Item.StandardError > 0 && p.Item.Name is not ['C', '[', ..]),
            p => Assert.Equal(expected[p.Index], p.Item.Estimate, Close.Estimate * p.Item.StandardError.Value));
        Close.FittedPaths(fit.Covariances().Select(h => Symmetric.Scale(h, units)), rescaled.Covariances());
    }

    [Law(4)]
    public void Fits_by_joint_likelihood_are_admissible_and_at_least_as_likely_as_the_truth(Scenario s)
    {
        var (model, truth, data) = Sample(s);
        Fit fit = model.Fit(data.ToArray(), new() { Method = Method.Joint });
        truth = (s with { StartUp = StartUp.Presample }).Targeted(truth, data);
        var generator = new ModelForm(new ZeroMean(data.Columns), truth, Distribution.Normal);

        Assert.True(fit.Converged, fit.Summary());
        Assert.All(fit.Form.Covariance.Conditions, condition => Assert.True(condition.Holds, condition.ToString()));
        Close.Numbers(fit.Form.LogDensities(fit.Residuals.ToMatrix()).Sum(), fit.LogLikelihood);
        Assert.InRange(fit.LogLikelihood, generator.LogDensities(data).Sum(), double.MaxValue);
    }

    [Law(2)]
    public void Fits_of_reordered_series_have_the_same_likelihood_and_the_reordered_path(Scenario s)
    {
        var (model, _, shocks) = Sample(s with { Series = 2 });
        Panel data = Panel.FromArray(shocks.ToArray());
        var options = new FitOptions { StartUp = s.StartUp };
        Close.Reordered(model.Fit(data, options), model.Fit(data.Select([.. data.Names.Reverse()]), options));
    }

    /// <summary>Fits are kept small, so that the suite stays quick.</summary>
    private (Model, CovarianceForm, Matrix) Sample(Scenario s)
    {
        s = s with { Series = Math.Min(s.Series, 2), Arch = 1, Garch = Math.Min(s.Garch, 1), Rows = 600, NearBoundary = false };
        CovarianceForm truth = Form(s);
        if (truth.Search.HasKinks)
            return SampleOfEgarch(s);
        // An integrated form's own paths collapse or explode, so it is fitted to a stationary one's, and the truth is just a rival.
        CovarianceForm source = integrated
            ? Variance.ScalarBekk().Template(truth.Dimension).StartingValues(s.Correlation(truth.Dimension)).First()
            : truth;
        return (new(Mean.Constant(), Tested(s)), truth, s.Simulate(source));
    }

    /// <summary>
    /// Where volatility hardly clusters, EGARCH's likelihood is highest at a negative α, at which the recursion runs away and the
    /// surface is ragged. Its kinks also give a mean many maxima, a hair apart. The laws need one maximum, so both are kept out.
    /// </summary>
    private (Model, CovarianceForm, Matrix) SampleOfEgarch(Scenario s)
    {
        CovarianceForm truth = s.Admissible(Template(s), form => Clusters(form, 3) && Clusters(form, -3));
        truth = truth.Rescale(truth.Scales.Map(scale => 1 / scale));
        return (new(Mean.Zero(), Tested(s)), truth, (s with { Rows = 1000 }).Simulate(truth));

        static bool Clusters(CovarianceForm form, double z) =>
            form.Next(form.Advance(form.LongRunState, form.LongRunLevel, form.Scales.Map(scale => z * scale))).Diagonal
                .Zip(form.LongRunLevel.Diagonal).All(v => v.First > 1.5 * v.Second) && form.Radius < 0.98;
    }
}
