namespace Mgarch.Core;

/// <summary>
/// The plain definition of a whole model, one date at a time: H_t from the past, then μ_t, which may read it, and then
/// the shock. Running over data, simulating and forecasting by simulation differ only in where the shock comes from.
/// </summary>
/// <param name="mean">The mean.</param>
/// <param name="form">The covariance; null where only the residuals are wanted, and the mean does not read it.</param>
/// <param name="regressors">The names of the values that each date is given.</param>
internal sealed class Walk(MeanForm mean, CovarianceForm? form, ValueArray<string> regressors)
{
    private readonly int[] ofMean = Places(mean.Regressors, regressors), ofForm = Places(form?.Regressors ?? [], regressors);
    private ValueArray<double> meanRegressors;
    private CovarianceWalk? ofCovariance;

    public required MeanState MeanState { get; set; }

    public required CovarianceState? CovarianceState
    {
        get => ofCovariance?.State;
        set => ofCovariance = form is null ? null : new(form, value!);
    }

    /// <summary>H_t, once a date has begun.</summary>
    public Matrix? Covariance { get; private set; }

    /// <summary>The values at some places among the regressors.</summary>
    public static ValueArray<double> Pick(ValueArray<double> values, int[] places) =>
        places.Length == 0 ? [] : new(Array.ConvertAll(places, place => values[place]));

    public static int[] Places(ValueArray<string> some, ValueArray<string> all) =>
        [.. some.Select(name => Panel.IndexOf(all, name).OrThrow())];

    /// <summary>Begins a date with these regressors, and gives μ_t.</summary>
    public ValueArray<double> Begin(ValueArray<double> values)
    {
        Covariance = ofCovariance?.Begin(Pick(values, ofForm));
        MeanState = mean.ReadsCovariance ? MeanState with { Covariance = Covariance } : MeanState;
        meanRegressors = Pick(values, ofMean);
        return mean.Step(MeanState, meanRegressors);
    }

    /// <summary>Ends the date with y_t and ε_t.</summary>
    public void End(ValueArray<double> value, ValueArray<double> shock)
    {
        MeanState = mean.Advance(MeanState, value, shock, meanRegressors);
        ofCovariance?.End(shock);
    }

    /// <summary>ε for each row from the first given, in data that hold the series and then the regressors.</summary>
    public Matrix Residuals(Panel data, int first)
    {
        int n = mean.Dimension;
        var residuals = new double[(data.Rows - first) * n];
        for (int t = first; t < data.Rows; t++)
        {
            var row = data.Row(t);
            var shock = Begin(row[n..]).Map((expected, i) => row[i] - expected);
            shock.Span.CopyTo(residuals.AsSpan((t - first) * n));
            End(row[..n], shock);
        }
        return new(data.Rows - first, n, residuals);
    }

    /// <summary>A walk from the start of data that hold the series and then the regressors.</summary>
    public static Walk FromStart(MeanForm mean, CovarianceForm? form, Panel data, StartUp startUp)
    {
        var values = ValueArray.Generate(mean.Lags, k => data.Row(mean.Lags - 1 - k)[..mean.Dimension]);
        Matrix? pilot = mean.Formula is null && !mean.ReadsCovariance ? null : mean.PilotResiduals(data);
        var given = new Conditioning(startUp, data.Slice(mean.Lags, data.Rows - mean.Lags), pilot);
        form = mean.ReadsCovariance ? form!.OnPilot(given) : null;
        return new(mean, form, data.Names[mean.Dimension..])
        {
            MeanState = mean.Start(values, pilot is null ? null : given.MomentsOf(pilot)),
            CovarianceState = form?.StartGiven(pilot!, given),
        };
    }
}
