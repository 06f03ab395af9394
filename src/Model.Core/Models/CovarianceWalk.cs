namespace Mgarch.Core;

/// <summary>The plain definition of a covariance form, one date at a time: the date's regressors, then H_t, and then the shock.</summary>
/// <param name="form">The form.</param>
/// <param name="start">Its state before the first date.</param>
internal sealed class CovarianceWalk(CovarianceForm form, CovarianceState start)
{
    private readonly ValueArray<string> names = form.Regressors;
    private Matrix? covariance;

    /// <summary>All that the form knows of the past, and the regressors of a date that has begun.</summary>
    public CovarianceState State { get; private set; } = start;

    /// <summary>Begins a date with these values of the form's regressors, and gives H_t. With none, the state keeps its own.</summary>
    public Matrix Begin(ValueArray<double> regressors = default)
    {
        if (regressors.Count > 0)
            State = State with { Regressors = regressors };
        return covariance = form.Next(State);
    }

    /// <summary>Begins one date of a sample.</summary>
    public Matrix Begin(Conditioning given, int date) => Begin(given.RegressorsOn(date, names));

    /// <summary>Begins a date whose H_t is known already.</summary>
    public Matrix BeginWith(Matrix known) => covariance = known;

    /// <summary>Ends the date with ε_t; or with null where the shock is not known, so that εε' counts as H_t.</summary>
    public void End(ValueArray<double>? shock) => State = form.Advance(State, covariance!, shock);
}
