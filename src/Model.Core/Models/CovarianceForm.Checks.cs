namespace Mgarch.Core;

// The checks that a form makes of the arguments of its methods.
public abstract partial record CovarianceForm
{
    /// <summary>The form, once its properties are known to agree. For a record that is about to hold it.</summary>
    internal static T Checked<T>(T form, string name)
        where T : CovarianceForm
    {
        Shapes.NotNull(form, name).CheckShape();
        return form;
    }

    /// <summary>Reads the properties that <c>with</c> may have left inconsistent. See <see cref="Shapes"/>.</summary>
    internal virtual void CheckShape()
    {
    }

    private protected void CheckLags(CovarianceState past)
    {
        ArgumentNullException.ThrowIfNull(past);
        int memory = Memory, series = Dimension;
        if (past.Lags.Count < memory)
            throw Shapes.Fault(
                $"past.Lags has length {past.Lags.Count}; {Description} needs {memory}. Use its own Start.");
        for (int k = 0; k < memory; k++)
            if (past.Lags[k].Covariance.Rows != series)
                Shapes.Size(past.Lags[k].Covariance, series, series, Invariant($"past.Lags[{k}].Covariance"));
    }

    private protected void CheckScales(ValueArray<double> scales)
    {
        CheckShape();
        Shapes.Length(scales, Dimension, nameof(scales));
    }

    private protected void CheckCovariance(Matrix covariance) =>
        Shapes.Size(covariance, Dimension, Dimension, nameof(covariance));

    private protected void CheckResiduals(Matrix residuals)
    {
        ArgumentNullException.ThrowIfNull(residuals);
        CheckShape();
        Shapes.Size(residuals, residuals.Rows, Dimension, nameof(residuals),
            "a row for each date and a column for each series");
    }

    private protected void CheckStart(Matrix s, StartUp startUp)
    {
        CheckShape();
        Shapes.Size(s, Dimension, Dimension, nameof(s));
        Shapes.Defined(startUp, nameof(startUp));
    }

    private protected void CheckDate(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        ArgumentNullException.ThrowIfNull(past);
        CheckCovariance(covariance);
        if (shock is { } known)
            Shapes.Length(known, Dimension, nameof(shock));
    }
}
