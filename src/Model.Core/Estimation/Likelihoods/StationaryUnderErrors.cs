namespace Mgarch.Core;

/// <summary>
/// The admissible set of one series whose persistence depends on the errors' shape, as APARCH's does under t errors. The form's own
/// region imposes stationarity under normal errors, which is too strict or too lax. This set imposes it under the errors that are being
/// fitted.
/// </summary>
/// <remarks>Several margins would need a fold each, at a cost that doubles with every one, and so keep their own regions.</remarks>
internal static class StationaryUnderErrors
{
    /// <summary>A moment that does not exist counts as this persistence, so that the fold can still find its way back.</summary>
    private const double MostRadius = 10;

    public static bool Applies(CovarianceForm form, Distribution errors) =>
        form.Dimension == 1 && Fading.DependsOn(form, errors) && form.Search.Unbounded is not null;

    /// <summary>The region of the form's parameters and then the distribution's.</summary>
    public static Region RegionOf(CovarianceForm form, Distribution errors)
    {
        var (unbounded, inside) = form.Search.Unbounded!.Value;
        int count = form.ParameterCount;
        double Slack(double[] theta) =>
            1 - Math.Min(Fading.Of(form.WithParameters(theta[..count]), errors.WithParameters(theta[count..])).Radius, MostRadius);
        return new Folded(Region.Product(unbounded, errors.Region), Slack, 1 - Region.MostPersistence, [.. inside, .. errors.Values]);
    }

    /// <summary>
    /// Whether a search in the form's own region has ended inside this set, without being stopped by the limit for normal errors.
    /// </summary>
    public static bool HasInside(Solution at) =>
        Fading.Conditions(at.Form, at.Distribution).All(condition => condition.Holds)
        && !at.Form.Conditions.Any(condition => condition is { Guarantee: Guarantee.Stationarity, Binds: true });

    /// <summary>The conditions that a fit of the form together with these errors imposes.</summary>
    public static ValueArray<Condition> Imposed(CovarianceForm form, Distribution errors) =>
        Applies(form, errors) ? Fading.Conditions(form, errors) : form.Conditions;

    /// <summary>
    /// The conditions that a fit reports, with stationarity judged under its own errors. A fit that had to keep to the limit for normal
    /// errors, and has ended on that limit, reports this too.
    /// </summary>
    public static ValueArray<Condition> Reported(Solution at)
    {
        var own = Fading.Conditions(at.Form, at.Distribution);
        if (Applies(at.Form, at.Distribution))
            return own;
        var limits = at.Form.Conditions.Where((normal, k) => normal.Binds && normal != own[k]);
        return [.. own, .. limits.Select(normal => normal with { Requirement = "below 1 as normal errors would have it" })];
    }
}
