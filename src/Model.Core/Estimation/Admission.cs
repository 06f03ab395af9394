namespace Mgarch.Core;

/// <summary>The reasons to refuse a fit before any time is spent on it.</summary>
internal static class Admission
{
    /// <summary>The search keeps a dense Hessian, and needs about one pass over the data for each of its entries' rows.</summary>
    private const int MostParameters = 600;

    private const int SpareRows = 10;

    public static Error? SizeFault(long parameters) => parameters > MostParameters ? new Error.TooManyParameters(parameters, MostParameters) : null;

    public static Error? OptionFault(FitOptions options) =>
        options.Threads < 1 ? new Error.InvalidModel(Invariant($"threads is {options.Threads}; it must be at least 1."))
        : !Enum.IsDefined(options.Method ?? default) || !Enum.IsDefined(options.StartUp) || !Enum.IsDefined(options.StandardErrors)
            ? new Error.InvalidModel($"An option has a value that its type does not define: {options}.")
        : null;

    public static Error? Fault(ModelForm template, Panel data, Method method)
    {
        var (mean, form, distribution) = template;
        int series = data.Names.Count, means = mean.Parameters.Count, perEquation = (means + series - 1) / series;
        if (form.Dimension != series)
            return new Error.InvalidModel(Invariant($"The covariance form is for {form.Dimension} series, and the data have {series}."));
        int margin = form is ConditionalCorrelation whole ? perEquation + whole.Margins.Max(m => m.ParameterCount) : 0;
        int together = method == Method.Joint ? means + form.ParameterCount + distribution.Parameters.Count
            : StepwiseFit.ByMoments(form, distribution) is not null ? margin
            : Math.Max(margin, StepwiseFit.LastForm(form).ParameterCount + distribution.Parameters.Count);
        int needed = mean.Lags + Math.Max(perEquation + series + 1, together == 0 ? 0 : together + SpareRows);
        return SizeFault(together) ?? (data.Rows < needed ? new Error.TooFewRows(data.Rows, needed) : SeriesFault(data));
    }

    /// <summary>Names the series of the first linear dependence among the residuals.</summary>
    public static Error? CollinearityFault(Sheet residuals, ValueArray<string> names)
    {
        // Data printed to a few digits leave a dependent series this share of its variance.
        const double Tolerance = 1e-7;
        Matrix s = residuals.SecondMoments(), factor = Symmetric.Factor(s, Tolerance, out int last);
        if (last < 0)
            return null;
        var weights = Symmetric.InvertLower(Matrix.Create(last + 1, last + 1, (i, j) => j == last && i == last ? 1 : factor[i, j])).Row(last);
        return new Error.Collinear([.. names.Take(last + 1).Where((_, i) => Math.Abs(weights[i]) > 10 * Math.Sqrt(Tolerance))]);
    }

    private static Error? SeriesFault(Panel data)
    {
        // Beyond this the products of two variances, which VECH's coefficients carry, leave the range of a double.
        const double Range = 1e60;
        for (int i = 0; i < data.Names.Count; i++)
        {
            ReadOnlySpan<double> y = data.Columns[i].Span;
            if (!y.ContainsAnyExcept(y[0]))
                return new Error.ConstantSeries(data.Names[i]);
            if (Simd.RootMeanSquare(y) is not (> 1 / Range and < Range))
                return new Error.InvalidData(Invariant($"The values of {data.Names[i]} are not between {1 / Range:0e0} and {Range:0e0} in size. Change their units."));
        }
        return null;
    }
}
