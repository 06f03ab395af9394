using Optional;

namespace Mgarch.Core;

/// <summary>
/// The first fit of the mean, under a constant variance. It sets the units of all later work: each series is divided by
/// the size of its residuals, and the mean's parameters become δ. Whatever the data's units, the estimator then sees
/// the same numbers.
/// </summary>
internal abstract class MeanFit
{
    /// <summary>The root mean square of each series' residuals.</summary>
    public abstract ValueArray<double> Scales { get; }

    public abstract MeanEquations Equations { get; }

    /// <summary>The data hold the series and then the regressors, of the mean and of the covariance.</summary>
    public static Option<MeanFit, Error> Fit(
        MeanForm mean, Panel data, FitOptions options, Runner runner, Restrictions? restrictions = null)
    {
        restrictions ??= Restrictions.None;
        Panel? regressors = data.Names.Count > mean.Dimension ? data.Slice(mean.Lags, data.Rows - mean.Lags) : null;
        var regressions = mean.Regressions(data);
        if (mean.Formula is { } formula)
            return LeastSquares.Fit(mean, regressions, data.Names).FlatMap(linear =>
                NonlinearLeastSquares.Fit(formula, data, linear.Scales, restrictions, options, runner));
        Matrix? pilot = mean.ReadsCovariance && restrictions.FixedMeans > 0 ? mean.PilotResiduals(data) : null;
        return LeastSquares.Fit(mean, regressions, data.Names, restrictions, new(options.StartUp, regressors, pilot))
            .Map<MeanFit>(linear => mean is { HasSpatialShocks: true, ReadsCovariance: false }
                ? SystemLeastSquares.Fit(linear, options, runner)
                : linear);
    }

    /// <summary>One item for each of the mean's parameters, from one for each entry of δ.</summary>
    /// <param name="items">One for each entry of δ.</param>
    /// <param name="absent">Gives the item of a fixed parameter, which has no entry in δ, from its value.</param>
    public virtual ValueArray<T> ByParameter<T>(ValueArray<T> items, Func<double, T> absent) => items;

    /// <summary>The mean's parameters in the data's units.</summary>
    public abstract ValueArray<double> Coefficients(ValueArray<double> delta);

    /// <summary>The δ of these parameters.</summary>
    public abstract ValueArray<double> Delta(ValueArray<double> coefficients);

    /// <summary>The derivative of the free coefficients by δ, which is block diagonal, as its blocks.</summary>
    public abstract IEnumerable<Matrix> Jacobians(ValueArray<double> delta);

    /// <summary>The influence of each δ, where this fit is the first step of the estimator.</summary>
    public abstract Influence[] Influences(FitOptions options, Runner runner);

    /// <summary>A model's values in the estimator's units.</summary>
    public Solution InEstimatorsUnits(ModelForm model) => new(
        Delta(model.Mean.Parameters.Map(p => p.Value)),
        model.Covariance.Rescale(Scales.Map(scale => 1 / scale)).ForRegressors(Equations.Regressors),
        model.Distribution);
}
