namespace Mgarch.Core;

/// <summary>
/// How slowly a shock fades under a model's own errors. A form's <see cref="CovarianceForm.Persistence"/> takes them to be normal,
/// which matters where the variance is not linear in the squared shocks: GJR counts on half of E z² coming from falls, and APARCH
/// on the normal's E(|z| − γz)^δ.
/// </summary>
/// <param name="Persistence">See <see cref="CovarianceForm.Persistence"/>.</param>
/// <param name="Radius">See <see cref="CovarianceForm.Radius"/>.</param>
internal readonly record struct Fading(double Persistence, double Radius)
{
    public bool IsStationary => Radius < 1;

    /// <inheritdoc cref="CovarianceForm.HalfLife"/>
    public double? HalfLife => HalfLifeAt(Radius);

    /// <summary>log ½ / log ρ: the dates in which an effect that fades at the rate ρ is halved; null unless 0 &lt; ρ &lt; 1.</summary>
    public static double? HalfLifeAt(double radius) => radius is > 0 and < 1 ? Math.Log(0.5) / Math.Log(radius) : null;

    /// <summary>For a whole form, whose shocks fade as slowly as those of its slowest part.</summary>
    public static Fading Of(CovarianceForm form, Distribution errors)
    {
        Stages stages = form.Stages;
        if (!stages.Parts.Any(part => DependsOn(part, errors)))
            return new(form.Persistence, form.Radius);
        var parts = stages.Parts.Map((part, i) => OfPart(part, errors, () => errors.PointsOf(i, stages)));
        return new(parts.Max(part => part.Persistence), parts.Max(part => part.Radius));
    }

    /// <summary>For one of a form's parts.</summary>
    /// <param name="part">The part.</param>
    /// <param name="errors">The model's errors.</param>
    /// <param name="points">Gives the errors of the part's own series, if they are needed.</param>
    public static Fading OfPart(CovarianceForm part, Distribution errors, Func<ErrorPoints> points)
    {
        if (!DependsOn(part, errors))
            return new(part.Persistence, part.Radius);
        if (part.GarchUnder(points) is { } garch)
            return new(garch.Persistence, garch.Radius);
        double radius = ((IFormulaForm)part).Recursion.RadiusUnder(points());
        return new(radius, radius);
    }

    /// <summary>Whether these errors make a part fade otherwise than normal ones do.</summary>
    public static bool DependsOn(CovarianceForm part, Distribution errors) => !errors.IsNormal && part.PersistenceDependsOn switch
    {
        ErrorFeature.Skewness => !errors.IsElliptical,
        ErrorFeature.Shape => true,
        _ => false,
    };

    /// <summary>A form's conditions, with the stationarity of each variance judged under these errors.</summary>
    public static ValueArray<Condition> Conditions(CovarianceForm form, Distribution errors)
    {
        Stages stages = form.Stages;
        var variances = stages.VarianceForms;
        return form.Conditions.Map(condition =>
            condition is { Guarantee: Guarantee.Stationarity, Subject: { Stem: "persistence", Series: [var i] } }
            && DependsOn(variances[i], errors)
                ? condition with { Slack = 1 - OfPart(variances[i], errors, () => errors.PointsOf(i, stages)).Radius }
                : condition);
    }
}

/// <summary>The feature of the errors, beyond their variance, on which the persistence of a variance depends.</summary>
internal enum ErrorFeature
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>The share of their variance that comes from falls.</summary>
    Skewness,

    /// <summary>Their whole shape.</summary>
    Shape,
}
