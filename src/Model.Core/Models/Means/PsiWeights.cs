namespace Mgarch.Core;

/// <summary>Ψ_j, the weights of a mean's moving-average form: the effect of a shock on the series j dates later.</summary>
internal static class PsiWeights
{
    /// <summary>The first weights of a linear mean, from Ψ_0 = I on.</summary>
    public static ValueArray<Matrix> ForMean(MeanForm mean, int count) =>
        mean.Formula is null ? ForVarma(mean, count) : Responses(mean, count);

    /// <summary>The weights of the mean written as a VARMA. For a formula that VARMA is its tangent at 0.</summary>
    public static ValueArray<Matrix> ForVarma(MeanForm mean, int count)
    {
        var (phi, theta, lags) = (mean.ToVar().Phi, mean.ShockMatrices, mean.Pattern);
        var psi = new Matrix[count];
        for (int j = 0; j < count; j++)
        {
            // Ψ_j = Θ_j + Σ Φ_k Ψ_{j−k}, where Θ_0 = I.
            Matrix direct = j > 0 && j <= theta.Count ? theta[j - 1] : (j == 0 ? 1 : 0) * Matrix.Identity(mean.Dimension);
            int reached = Math.Min(j, lags.Ordinary) + lags.Seasonal.Count(lag => lag <= j);
            psi[j] = direct.Plus(reached, k => phi[lags[k] - 1] * psi[j - lags[k]]);
        }
        return new(psi);
    }

    /// <summary>For any linear mean, Ψ's column is the path after a unit shock less the path after none.</summary>
    private static ValueArray<Matrix> Responses(MeanForm mean, int count)
    {
        var (zeros, regressors) = (ValueArray.Repeat(0.0, mean.Dimension), ValueArray.Repeat(0.0, mean.Regressors.Count));
        var calm = After(zeros);
        var shocked = ValueArray.Generate(mean.Dimension, j => After(Matrix.Identity(mean.Dimension).Row(j)));
        return calm.Map((y, k) => Matrix.Create(mean.Dimension, mean.Dimension, (i, j) => shocked[j][k][i] - y[i]));

        ValueArray<ValueArray<double>> After(ValueArray<double> first)
        {
            MeanState state = mean.Start(ValueArray.Repeat(zeros, mean.Lags), null);
            return ValueArray.Generate(count, k =>
            {
                var shock = k == 0 ? first : zeros;
                var value = mean.Step(state, regressors).Map((mu, i) => mu + shock[i]);
                state = mean.Advance(state, value, shock, regressors);
                return value;
            });
        }
    }
}
