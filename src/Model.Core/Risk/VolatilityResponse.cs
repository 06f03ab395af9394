using Mgarch.Core;

namespace Mgarch;

/// <summary>Hafner and Herwartz's volatility impulse response to one date's shock.</summary>
public sealed record VolatilityResponse
{
    /// <summary>The date of the shock, or its row; null for the date that follows the sample.</summary>
    public string? Date { get; init; }

    /// <summary>The residual ε of each series on that date.</summary>
    public required ValueArray<double> Shock { get; init; }

    /// <summary>H on that date, before the shock was known.</summary>
    public required Matrix Covariance { get; init; }

    /// <summary>How the shock changes E[H] on each date after it.</summary>
    public required ValueArray<Matrix> Changes { get; init; }

    /// <param name="model">The model.</param>
    /// <param name="residuals">The sample's residuals.</param>
    /// <param name="given">What its path takes as given.</param>
    /// <param name="row">The row of the shock, which may be the one after the last. It then keeps the last row's regressors.</param>
    /// <param name="shock">The shock; by default the row's own.</param>
    /// <param name="horizon">The number of dates after it.</param>
    internal static VolatilityResponse Compute(
        ModelForm model, Panel residuals, Conditioning given, int row, ValueArray<double>? shock, int horizon)
    {
        CovarianceForm form = model.Covariance;
        var walk = new CovarianceWalk(form, form.StartGiven(residuals.ToMatrix(), given));
        for (int t = 0; t < row; t++)
        {
            walk.Begin(given, t);
            walk.End(residuals.Row(t));
        }
        // The date after the sample takes the last row's regressors.
        walk.Begin(given, Math.Min(row, residuals.Rows - 1));
        CovarianceState state = walk.State;
        ValueArray<double> residual = shock ?? residuals.Row(row);
        return new()
        {
            Date = row < residuals.Rows ? residuals.Label(row) : null,
            Shock = residual,
            Covariance = form.Next(state),
            Changes = ImpulseResponses.From(form, model.Distribution, state, residual, horizon),
        };
    }

    /// <summary>The row with the largest ε' S⁻¹ ε.</summary>
    internal static int RowOfLargestShock(Panel residuals)
    {
        Matrix factor = Symmetric.Factor(DateRows.FromColumns(residuals.ToMatrix()).SecondMoments(), 0, out int dependent);
        return dependent >= 0 ? residuals.Rows - 1
            : Enumerable.Range(0, residuals.Rows).MaxBy(t => Simd.Norm(Symmetric.SolveLower(factor, residuals.Row(t)).Span));
    }
}
