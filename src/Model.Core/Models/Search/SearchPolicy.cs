namespace Mgarch.Core;

/// <summary>
/// What a search needs to know of a form beyond its definition. These defaults serve a form that says nothing, such as one
/// defined outside the library.
/// </summary>
internal class SearchPolicy(CovarianceForm form)
{
    /// <summary>The smaller forms inside this one, whose fits are starting values.</summary>
    public virtual IEnumerable<Nesting> Nested => [];

    /// <summary>The estimator to use where neither the options nor the mean name one.</summary>
    public virtual Method PreferredMethod => Method.Joint;

    /// <summary>Whether H has a kink wherever a residual is zero, so that the likelihood has one in the mean for every date.</summary>
    public virtual bool HasKinks => false;

    /// <summary>Whether, at these values, H has an infinite slope at a zero residual, as APARCH's has for a power below 1.</summary>
    public virtual bool HasCusps => false;

    /// <summary>Whether a coefficient acts through its square, as BEKK's do.</summary>
    public virtual bool SquaresItsCoefficients => false;

    /// <summary>Whether the region depends on the targeted parameters, which must then be set before a search.</summary>
    public virtual bool RegionIsTargeted => false;

    /// <summary>Where a search goes first. It may be larger than the form's region, whose boundary is then costly.</summary>
    public virtual Region FirstRegion => form.Region;

    /// <summary>Whether values from the first region lie in the form's own.</summary>
    public virtual bool IsInRegion => true;

    /// <summary>
    /// For a form whose persistence depends on the errors: a region that reaches well beyond stationarity under normal ones, and
    /// values deep inside stationarity. It is null where the form is always kept stationary under normal errors.
    /// </summary>
    public virtual (Region Region, ValueArray<double> Inside)? Unbounded => null;

    /// <summary>How much more sharply its likelihood, or its composite one, bends than that of one series.</summary>
    public virtual double Stiffness(bool isComposite) => 1;

    /// <summary>How a form with very many maxima is explored, for residuals with this covariance; null for any other form.</summary>
    public virtual ExplorationPolicy? Exploration(Matrix covariance) => null;

    /// <summary>How many random starting points a search adds to the fixed ones by default.</summary>
    public virtual int RandomStarts(int dates) => form.Memory > 0 && form.Kernels == KernelSource.None ? 8 : 0;

    /// <summary>
    /// A random starting point, which may be a change to the form, the best so far. By default it is a random step from the first
    /// fixed one.
    /// </summary>
    public virtual CovarianceForm RandomStart(Matrix covariance, RandomSource random)
    {
        CovarianceForm start = form.StartingValues(covariance).First();
        double[] coordinates = form.Region.Locate(start.Values.Span);
        return start.WithParameters(form.Region.At(Array.ConvertAll(coordinates, x => x + 0.3 * random.Normal())));
    }

    /// <summary>The equivalent form with the signs that are reported.</summary>
    public virtual CovarianceForm Normalise() => form;
}

/// <summary>A form inside a larger one.</summary>
/// <param name="Template">The smaller form.</param>
/// <param name="Embed">Writes a fit of it as the larger form.</param>
internal sealed record Nesting(CovarianceForm Template, Func<CovarianceForm, CovarianceForm> Embed);
