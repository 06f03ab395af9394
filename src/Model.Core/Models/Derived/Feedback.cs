namespace Mgarch.Core;

/// <summary>How an error in the first variance grows along a sample, for a formula of one series.</summary>
internal static class Feedback
{
    /// <summary>
    /// Λ = log |∂ log h_{T+1} / ∂ log h_1|, by carrying the error through the derivative of each date's step. With several lags it
    /// is the length of the errors on that many dates, since any one of them may pass through 0.
    /// </summary>
    public static double LogGrowth(FormulaCovariance form, Matrix residuals, Conditioning given)
    {
        var (values, formula) = (form.Recursion.Values, form.Recursion.Formula);
        var (ofResult, ofLags) = FormulaCache.Get((formula, typeof(Feedback)), () => Derive(formula));
        CovarianceState start = form.StartGiven(residuals, given);
        var lags = start.Hidden;

        // The errors in log h on the latest dates are kept at a unit length, so that they cannot overflow.
        double[] latest = new double[formula.Memory], inLags = new double[formula.Lags.Count];
        double growth = 0;
        for (int t = 0; t <= residuals.Rows && double.IsFinite(growth); t++)
        {
            int row = Math.Min(t, residuals.Rows - 1);
            Bindings date = values.On(given.RegressorsOn(row, formula.Regressors)) with { Lags = lags, Inputs = new(inLags) };
            double h = t < start.Held ? start.Lags[0].Covariance[0, 0] : formula.Plain.Result(date)[0];
            double error = t == 0 ? h : ofResult.At(date)[0];
            date = date with { Covariance = [h], Shock = residuals.Row(row), Inputs = [.. inLags, error] };
            (lags, inLags, latest) = (formula.Plain.Next(date), ofLags.At(date), [error / h, .. latest[..^1]]);
            double length = Simd.Norm(latest);
            growth += Math.Log(length);
            Simd.Scale(latest, 1 / length, latest);
            Simd.Scale(inLags, 1 / length, inLags);
        }
        return growth;
    }

    /// <summary>The inputs are the errors in the lags, and then that in h.</summary>
    private static Tuple<Evaluator, Evaluator> Derive(Recording formula)
    {
        Node Error(Node symbol) => symbol.Is(Role.Lag) ? Node.Symbol(Role.Input, symbol.Index)
            : symbol.Is(Role.Covariance) ? Node.Symbol(Role.Input, formula.Lags.Count)
            : 0;
        Node[] lags = [.. formula.Lags.Select(lag => lag.Term)];
        return new(new(Arithmetic.Tangents(formula.Result, Error)), new(Arithmetic.Tangents(lags, Error)));
    }
}
