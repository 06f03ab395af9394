namespace Mgarch.Core;

/// <summary>The stages of H_t = D_t R_t D_t: the margins give D_t, and the last step is R_t.</summary>
internal sealed class CorrelationStages(ConditionalCorrelation form) : Stages(form)
{
    private readonly ConditionalCorrelation form = form;

    public override ValueArray<CovarianceForm> Margins => form.Margins;

    public override CovarianceForm Last => form.Correlation;

    public override CovarianceForm WithMargins(ValueArray<CovarianceForm> margins) => form with { Margins = margins };

    public override CovarianceForm WithLast(CovarianceForm last) => form with { Correlation = (CorrelationForm)last };

    public override Matrix Combine(ValueArray<Matrix> parts) => form.Combine(parts);

    public override DateRows InverseDeviations(DateRows residuals, Conditioning given)
    {
        var scales = new DateRows(Margins.Count, residuals.Dates);
        for (int i = 0; i < Margins.Count; i++)
        {
            WriteVariances(Margins[i], residuals.Row(i), given.ForSeries(i), scales.Observed(i));
            foreach (ref Lanes variances in scales[i].AsLanes())
                variances = Lanes.One / Vector512.Sqrt(variances);
            scales.Padding(i).Clear();
        }
        return scales;
    }

    public override CovarianceState? End(CovarianceState start, Matrix residuals, Conditioning given) =>
        CorrelationEnd.StateAfter(form, start, residuals, given);

    public override Kernel? CreateKernel(Kernel? last, int dates, Conditioning given)
    {
        Filter[] filters = [.. Margins.Select(margin => margin.Kernels.CreateFilter(dates, given)).OfType<Filter>()];
        return filters.Length == Margins.Count && last is not null
            ? new MarginsKernel(filters, Margins.Map(margin => margin.ParameterCount).ToArray(), last, dates)
            : null;
    }

    /// <summary>h_t of one series: by the margin's filter, or else by its definition.</summary>
    private static void WriteVariances(CovarianceForm margin, DateRows residuals, Conditioning given, Span<double> variances)
    {
        // A filter takes S from the residuals that it is given.
        if (given.Pilot is not null || margin.Kernels.CreateFilter(residuals.Dates, given) is not { } filter)
        {
            margin.PathGiven(residuals.ToMatrix(), given).Select(variance => variance[0, 0]).ToArray().CopyTo(variances);
            return;
        }
        filter.Load(residuals);
        filter.Forward(margin.Values.Span);
        filter.Covariances.Observed(0).CopyTo(variances);
        DateRows.Return(filter.Borrowed);
    }
}
