namespace Mgarch.Core;

/// <summary>
/// A form as a stepwise fit sees it: a margin for each series, and then a last form of the residuals that those standardise.
/// This base class is a form without margins, which is its own last step.
/// </summary>
internal class Stages(CovarianceForm form)
{
    /// <summary>What a result calls the last step of a form with margins.</summary>
    public const string Correlation = "correlation";

    /// <summary>A one-series form for each series, or none. Their parameters come first, in this order.</summary>
    public virtual ValueArray<CovarianceForm> Margins => [];

    /// <summary>The form whose parameters the last step estimates.</summary>
    public virtual CovarianceForm Last => form;

    public bool HasMargins => Margins.Count > 0;

    /// <summary>The forms that give the variances: the margins, or else the whole form.</summary>
    public ValueArray<CovarianceForm> VarianceForms => HasMargins ? Margins : [form];

    /// <summary>The margins, and then the last form.</summary>
    public ValueArray<CovarianceForm> Parts => [.. Margins, Last];

    /// <summary>What a result calls one of the <see cref="Parts"/>: its series, "correlation" or "covariance".</summary>
    public string NameOf(int part, ValueArray<string> series) =>
        part < Margins.Count || form.Dimension == 1 && !HasMargins ? series[part] : HasMargins ? Correlation : "covariance";

    /// <summary>The whole form with each of its parts changed.</summary>
    public CovarianceForm Map(Func<CovarianceForm, CovarianceForm> change) =>
        WithMargins(Margins.Map(change)).Stages.WithLast(change(Last));

    /// <summary>The whole form with other margins. One that has none stays as it is.</summary>
    public virtual CovarianceForm WithMargins(ValueArray<CovarianceForm> margins) => form;

    /// <summary>The whole form with another last step.</summary>
    public virtual CovarianceForm WithLast(CovarianceForm last) => last;

    /// <summary>H from what each of the parts gives.</summary>
    public virtual Matrix Combine(ValueArray<Matrix> parts) => parts[^1];

    /// <summary>The margins' 1/√h; null where there are no margins.</summary>
    public virtual DateRows? InverseDeviations(DateRows residuals, Conditioning given) => null;

    /// <summary>What the last step describes: z = ε/√h, or without margins the residuals themselves.</summary>
    public DateRows Standardise(DateRows residuals, Conditioning given)
    {
        if (InverseDeviations(residuals, given) is not { } z)
            return residuals;
        for (int i = 0; i < z.Rows; i++)
            Simd.Multiply(z[i], z[i], residuals[i]);
        return z;
    }

    /// <summary>The state after these residuals, from one before any shock, where there is a quicker way than date by date.</summary>
    public virtual CovarianceState? End(CovarianceState start, Matrix residuals, Conditioning given) => null;

    /// <summary>The whole form's kernel, given that of the last step; null where any part lacks one.</summary>
    public virtual Kernel? CreateKernel(Kernel? last, int dates, Conditioning given) => last;
}
