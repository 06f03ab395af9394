namespace Mgarch.Core;

/// <summary>
/// Pakel, Shephard, Sheppard and Engle's composite likelihood: a dynamic correlation is fitted to pairs of series,
/// which avoids both the N³ cost of the full likelihood and the bias that its N² targeted correlations give a and b.
/// </summary>
internal static class Composite
{
    /// <summary>Above this many series it is the default.</summary>
    public const int MostSeriesInFull = 50;

    /// <summary>Q̄ is shrunk where the series are more than this share of the dates.</summary>
    private const double Crowded = 0.1;

    /// <summary>Whether the form has a correlation whose parameters all pairs share.</summary>
    public static bool Suits(CovarianceForm form) => form.Stages is { HasMargins: true, Last.Memory: > 0 };

    /// <summary>Whether a model has a composite likelihood.</summary>
    public static bool IsPossible(ModelForm model) => Fault(model) is null;

    /// <summary>Why a model has no composite likelihood, and what would do; null if it has one.</summary>
    public static Error.InvalidModel? Fault(ModelForm model)
    {
        var (mean, form, distribution) = model;
        if (!Suits(form) || CreateKernel(form.Stages.Last, 1, default(StartUp)) is null)
            return new($"composite is for DCC, or a correlation whose parameters all pairs share, and not for {form.Description}. "
                + "Use such a model, or another method.");
        if (mean.ReadsCovariance)
            return new($"composite needs the residuals before the variances, and the {mean.Description} reads the variances. "
                + "Use two-step or joint, or a mean without that term.");
        if (!distribution.IsElliptical)
            return new($"composite needs the distribution of each pair, which {distribution.Description} errors do not give. "
                + "Use normal or t errors, or another method.");
        if (form.Stages.Margins.FirstOrDefault(margin => margin.Kernels == KernelSource.None) is { } subclass)
            return new($"composite needs margins that are built in or formulas, and {subclass.Description} is a subclass. "
                + "Use another method.");
        return null;
    }

    /// <summary>The kernel of a whole form or of its correlation; null where the correlation has none.</summary>
    public static Kernel? CreateKernel(CovarianceForm form, int dates, Conditioning given)
    {
        CovarianceForm pair = form.Stages.Last.StartingValues(Matrix.Identity(2)).First();
        // A correlation with a parameter for each series has no pair that all can share.
        if (pair.ParameterCount != form.Stages.Last.ParameterCount || pair.Regressors.Count > 0)
            return null;
        Kernel? pairs = pair.Kernels.CreateKernel(dates, given) is { } kernel
            ? new PairsKernel(kernel, form.Dimension, dates, pair.ParameterCount)
            : null;
        return form.Stages.CreateKernel(pairs, dates, given);
    }

    /// <summary>
    /// Ledoit and Wolf's weight for shrinking towards one common correlation: the correlations' sampling variance over
    /// their squared distance from it. It is 0 where the series are few.
    /// </summary>
    public static double Shrinkage(DateRows z)
    {
        int n = z.Rows, dates = z.Dates;
        if (n <= Crowded * dates || n < 3)
            return 0;
        Matrix s = z.SecondMoments(), r = Symmetric.ToCorrelation(s);
        // Both sums are over i ≠ j: of r_ij², and of (r_ij − r̄)² for the mean correlation r̄.
        double squares = Simd.Dot(r.Span, r.Span) - n;
        double distance = squares - n * (n - 1.0) * Common(r) * Common(r);
        // Σ over i ≠ j of z_i² z_j² is (Σ z_i²)² − Σ z_i⁴, which needs no loop over the pairs.
        double[] sums = new double[dates], square = new double[dates];
        double own = 0;
        for (int i = 0; i < n; i++)
        {
            Simd.Multiply(square, z[i], z[i]);
            Simd.AddScaled(sums, 1 / s[i, i], square);
            own += Simd.Dot(square, square) / (s[i, i] * s[i, i]);
        }
        double fourth = Simd.Dot(sums, sums) - own;
        return Math.Min(1, (fourth / dates - squares) / dates / distance);
    }

    /// <summary>Moves every correlation in S towards their mean by this weight, and keeps the variances.</summary>
    public static Matrix Shrink(Matrix s, double weight)
    {
        double common = Common(Symmetric.ToCorrelation(s));
        return Symmetric.Create(s.Rows, (i, j) =>
            i == j ? s[i, i] : (1 - weight) * s[i, j] + weight * common * Math.Sqrt(s[i, i] * s[j, j]));
    }

    /// <summary>The mean of the correlations off the diagonal.</summary>
    private static double Common(Matrix r) => (Simd.Sum(r.Span) - r.Rows) / (r.Rows * (r.Rows - 1.0));
}
