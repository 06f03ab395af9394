namespace Mgarch.Core;

/// <summary>
/// A form of one series that feeds its own variance back through the standardised shock, so that an error in the
/// variance may grow from date to date. Its filter is invertible where such an error fades.
/// </summary>
internal interface IFeedbackFilter
{
    /// <summary>
    /// Λ = log |∂ log h_{T+1} / ∂ log h_1| on these residuals: T times the sample's Lyapunov exponent.
    /// </summary>
    double LogGrowth(DateRows residuals, Conditioning given);

    /// <summary>Whether a fit must keep it invertible.</summary>
    bool MayBeNonInvertible => true;
}

/// <summary>A form with parameters that carry one series into the variance of another.</summary>
internal interface ISpillsOver
{
    /// <summary>What a parameter of the series i and j carries from j to i; null if it is no spillover.</summary>
    Channel? ChannelOf(Symbol symbol);
}

/// <summary>What spills over from a series.</summary>
internal enum Channel
{
    /// <summary>Its past shocks.</summary>
    Shocks,

    /// <summary>Its past variance.</summary>
    Volatility,
}

/// <summary>A form whose expectations depend on the shape of the errors, and not only on their covariance.</summary>
internal interface IDependsOnShape
{
    IEnumerable<Matrix> Expectations(CovarianceState state, Distribution errors);

    Matrix? UnconditionalCovariance(Distribution errors);

    /// <summary>How those expectations fall short of the true E[H]; null where they are exact.</summary>
    string? Approximation(Distribution errors);
}

/// <summary>The expectations of any form under a given distribution of the errors.</summary>
internal static class UnderErrors
{
    /// <summary>Whether a model's whole form has only a simulated E[H]. A GJR alone, and not as a margin, has an exact one.</summary>
    public static bool IsSimulatedUnder(this CovarianceForm form, Distribution errors) => form is not Gjr && form.NeedsSimulation(errors);

    /// <summary>E[H] on each date ahead, without end: in closed form where these errors allow it, and otherwise by simulation.</summary>
    public static IEnumerable<Matrix> ExpectationsUnder(this CovarianceForm form, Distribution errors, CovarianceState state)
    {
        if (form is Gjr alone && !errors.IsElliptical)
            return alone.Expectations(state, errors.PointsOf(0, form.Stages));
        if (!errors.IsNormal && form.NeedsSimulation(errors) && form.Regressors.Count == 0)
            return SimulatedMoments.Expectations(form, errors, state);
        return form is IDependsOnShape shaped ? shaped.Expectations(state, errors) : form.Expectations(state);
    }

    /// <summary>
    /// The unconditional covariance under these errors; null where the form is not stationary under them. GJR's is exact under skewed
    /// errors too. Any other that has no closed form is simulated.
    /// </summary>
    public static Matrix? UnconditionalUnder(this CovarianceForm form, Distribution errors)
    {
        if (errors.IsNormal || !form.NeedsSimulation(errors))
            return form is IDependsOnShape shaped ? shaped.UnconditionalCovariance(errors) : form.UnconditionalCovariance;
        if (!Fading.Of(form, errors).IsStationary)
            return null;
        return form.PersistenceDependsOn == ErrorFeature.Skewness
            ? form.GarchUnder(() => errors.PointsOf(0, form.Stages))!.UnconditionalCovariance
            : SimulatedMoments.LongRunMean(form, errors);
    }

    public static string? ApproximationUnder(this CovarianceForm form, Distribution errors) =>
        form is IDependsOnShape shaped ? shaped.Approximation(errors) : form.Approximation;
}

/// <summary>A form that a stepwise fit with normal errors estimates from the second moments alone.</summary>
internal interface IMomentForm
{
    CovarianceForm FromMoments(Matrix s);

    /// <summary>
    /// The derivatives of the estimate for series i and j by the means of x_i x_j, x_i² and x_j², at the second moments S.
    /// </summary>
    (double Product, double SquareI, double SquareJ) Slopes(Matrix s, int i, int j);
}

/// <summary>The terms of a variance that other programs write in a notation of their own.</summary>
internal static class VaryingNotation
{
    /// <summary>Whether the variance reads |z| − E|z|, as EGARCH does.</summary>
    public static bool CentresSize(this CovarianceForm form) => form is Egarch || form.Name() is EgarchFormula;

    /// <summary>Whether the variance adds γ ε² after a fall, as GJR does.</summary>
    public static bool HasThreshold(this CovarianceForm form) => form is Gjr || form.Name() is GarchFormula { IsAsymmetric: true };
}
