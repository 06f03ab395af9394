namespace Mgarch.Core;

/// <summary>The reasons to refuse a fit before any time is spent on it.</summary>
internal static class Admission
{
    /// <summary>The search keeps a dense Hessian, and each of its rows takes a pass over the data.</summary>
    private const int MostParameters = 600;

    /// <summary>The most coefficients of a mean under GLS, which has to factor their normal equations.</summary>
    private const int MostCoefficients = 4000;

    private const int SpareRows = 10;

    public const int MostStarts = 100_000;

    public static Error? SizeFault(long parameters) =>
        parameters > MostParameters ? new Error.TooManyParameters(parameters, MostParameters) : null;

    public static Error? OptionFault(FitOptions options) =>
        options.Threads < 1
            ? new Error.InvalidModel(Invariant($"threads is {options.Threads}; it must be at least 1."))
        : options.Starts is < 1 or > MostStarts
            ? new Error.InvalidModel(Invariant($"starts is {options.Starts}; it must be from 1 to {MostStarts}."))
        : options is { Method: Method.Composite, StandardErrors: not StandardErrors.Robust }
            ? new Error.InvalidModel(
                "Only robust errors are valid for a composite likelihood. Use them, or the two-step method.")
        : options.Iterate && options.Method != Method.Gls
            ? new Error.InvalidModel("Only gls is iterated. Choose that method, or do not iterate.")
        : !IsDefined(options)
            ? new Error.InvalidModel($"An option has a value that its type does not define: {options}.")
        : null;

    public static Error? Fault(ModelForm template, Panel data, Method method, Restrictions? restrictions = null)
    {
        var (mean, form, distribution) = template;
        restrictions ??= Restrictions.None;
        int series = mean.Dimension, means = mean.Parameters.Count - restrictions.FixedMeans;
        if (form.Dimension != series)
            return new Error.InvalidModel(
                Invariant($"The covariance form is for {form.Dimension} series, and the data have {series}."));
        if (method == Method.Composite && Composite.Fault(template) is { } notComposite)
            return notComposite;
        if (method == Method.Gls && mean.Formula is not null)
            return new Error.InvalidModel($"gls is for a built-in mean, and not the {mean.Description}. Use joint.");
        if (method == Method.Gls && (means == 0 || mean.MovingAverage.Count > 0))
            return new Error.InvalidModel(
                "gls needs a mean with coefficients and no moving average. Use joint or two-step.");
        if (mean.ReadsCovariance && FeedbackFault(mean, form, method) is { } feedback)
            return feedback;
        if (method == Method.Gls && means > MostCoefficients)
            return new Error.TooManyParameters(means, MostCoefficients);

        int perEquation = mean.IsPooled ? means : means / series;
        int together = LargestSearch(template, method, perEquation, restrictions);
        int rowsForMean = perEquation + (method == Method.Composite ? 2 : series) + 1;
        int rowsForSearch = together == 0 ? 0 : together + SpareRows;
        int needed = mean.Lags + Math.Max(rowsForMean, rowsForSearch);
        Error? tooFewRows = data.Rows < needed ? new Error.TooFewRows(data.Rows, needed) : null;
        return SizeFault(together) ?? tooFewRows ?? SeriesFault(data with { Columns = data.Columns[..series] })
            ?? RegressorFault(form, data.Slice(mean.Lags, data.Rows - mean.Lags));
    }

    /// <summary>
    /// Names the series of the first linear dependence among the residuals, or among any two of them.
    /// </summary>
    public static Error? CollinearityFault(DateRows residuals, ValueArray<string> names, bool inPairs = false)
    {
        // Data printed to a few digits leave a dependent series this share of its variance.
        const double Tolerance = 1e-7;
        Matrix s = residuals.SecondMoments();
        if (inPairs)
            return Vech.Cells(s.Rows, diagonal: false)
                .Where(c => 1 - s[c.Row, c.Column] * s[c.Row, c.Column] < Tolerance)
                .Select(c => new Error.Collinear([names[c.Column], names[c.Row]])).FirstOrDefault();
        Matrix factor = Symmetric.Factor(s, Tolerance, out int last);
        if (last < 0)
            return null;

        // With its zero pivot set to 1, the last row of L⁻¹ holds the weights of the combination that vanishes.
        Matrix leading = Matrix.Create(last + 1, last + 1, (i, j) => j == last && i == last ? 1 : factor[i, j]);
        var weights = Symmetric.InvertLower(leading).Row(last);
        var involved = names.Take(last + 1).Where((_, i) => Math.Abs(weights[i]) > 10 * Math.Sqrt(Tolerance));
        return new Error.Collinear([.. involved]);
    }

    private static Error? SeriesFault(Panel data)
    {
        // Beyond this the products of two variances, which VECH's coefficients carry, leave the range of a double.
        const double Range = 1e60;
        if (data.ConstantFault() is { } constant)
            return constant;
        int outside = data.Columns.ToList().FindIndex(y => Simd.RootMeanSquare(y.Span) is not (> 1 / Range and < Range));
        return outside < 0 ? null : new Error.InvalidData(
            Invariant($"The values of {data.Names[outside]} are not between {1 / Range:0e0} and {Range:0e0} in size. Change their units."));
    }

    private static bool IsDefined(FitOptions options) =>
        Enum.IsDefined(options.Method ?? default)
        && Enum.IsDefined(options.StartUp)
        && Enum.IsDefined(options.Maximum)
        && Enum.IsDefined(options.StandardErrors);

    /// <summary>
    /// A mean that reads H_t has no residuals until H_t is known. So it cannot be fitted before the variances, and H_t cannot be targeted
    /// on its residuals.
    /// </summary>
    private static Error.InvalidModel? FeedbackFault(MeanForm mean, CovarianceForm form, Method method)
    {
        if (form is { Memory: 0, Regressors.Count: 0 })
            return new($"The {mean.Description} needs a variance that changes, and this is constant. Use GARCH.");
        if (method != Method.Joint && !(method == Method.TwoStep && mean.IsPerSeries && form.Stages.HasMargins))
            return new($"The {mean.Description} reads H, so it cannot be fitted before {form.Description}. Use joint.");
        bool readsAll = mean.Formula?.Formula.ReadsCrossCovariance == true;
        var read = readsAll ? form.Stages.Parts : form.Stages.VarianceForms;
        return read.FirstOrDefault(part => part.TargetsOwnPath(inCovariances: readsAll)) is not { } targeted ? null : new(
            $"The {mean.Description} reads H, which in {targeted.Description} rests on moments of that mean's own "
            + "residuals. Use a form that estimates its intercept.");
    }

    /// <summary>A constant regressor would be a second intercept, or none at all.</summary>
    private static Error.InvalidData? RegressorFault(CovarianceForm form, Panel rows) =>
        form.Regressors.FirstOrDefault(name => !rows[name].Span.ContainsAnyExcept(rows[name][0])) is { } constant
            ? new($"{constant} is the same on every row, so its effect on the variance is not identified. "
                + "Leave it out, or use more rows.")
            : null;

    /// <summary>The most parameters that any one step searches over.</summary>
    private static int LargestSearch(ModelForm template, Method method, int meansPerEquation, Restrictions restrictions)
    {
        var (mean, form, distribution) = template;
        int shape = distribution.Parameters.Count;
        if (method == Method.Joint)
            return mean.Parameters.Count - restrictions.FixedMeans + form.ParameterCount + shape;
        Stages stages = form.Stages;
        int ownMean = mean.IsPerSeries ? meansPerEquation : 0;
        int margin = stages.HasMargins ? ownMean + stages.Margins.Max(each => each.ParameterCount) : 0;
        bool needsSearch = StepwiseFit.ByMoments(form, distribution, restrictions) is null;
        int last = needsSearch ? stages.Last.ParameterCount + shape : 0;
        int system = mean.HasSpatialShocks ? mean.Parameters.Count - restrictions.FixedMeans + mean.Dimension : 0;
        return Math.Max(system, Math.Max(margin, last));
    }
}
