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

    public abstract Design Design { get; }

    /// <summary>The data hold the series and then the regressors, of the mean and of the covariance.</summary>
    public static Option<MeanFit, Error> Of(MeanForm mean, Panel data, FitOptions options, Runner runner)
    {
        Panel? regressors = data.Names.Count > mean.Dimension ? data.Slice(mean.Lags, data.Rows - mean.Lags) : null;
        return LeastSquares.Fit(mean, mean.Regressions(data), data.Names, regressors).FlatMap(linear =>
            mean.Formula is { } formula
                ? NonlinearLeastSquares.Fit(formula, data, linear.Scales, options, runner)
                : Result.Ok<MeanFit>(linear));
    }

    /// <summary>The mean's parameters in the data's units.</summary>
    public abstract ValueArray<double> Coefficients(ValueArray<double> delta);

    /// <summary>The δ of these parameters.</summary>
    public abstract ValueArray<double> Delta(ValueArray<double> coefficients);

    /// <summary>The derivative of the parameters by δ, as the blocks along its diagonal.</summary>
    public abstract IEnumerable<Matrix> Jacobians(ValueArray<double> delta);

    /// <summary>The influence of each δ, where this fit is the first step of the estimator.</summary>
    public abstract Influence[] Influences(FitOptions options, Runner runner);

    /// <summary>A model's values in the estimator's units.</summary>
    public Solution InEstimatorsUnits(ModelForm model) => new(
        Delta(model.Mean.Parameters.Map(p => p.Value)),
        model.Covariance.Rescale(Scales.Map(scale => 1 / scale)).ForRegressors(Design.Regressors),
        model.Distribution);
}
