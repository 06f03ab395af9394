namespace Mgarch.Properties;

/// <summary>The tracking model as docs/reference/tracking.md defines it, written on the general filter.</summary>
internal sealed record Drifting(double C, double Delta, double Phi, double Q, double Omega, double Alpha, double Beta)
{
    public double[] Values => [C, Delta, Phi, Q, Omega, Alpha, Beta];

    private double Spread => Q / (1 - Phi * Phi);

    private double LongRun => Omega / (1 - Alpha - Beta);

    public static Drifting Of(double[] v) => new(v[0], v[1], v[2], v[3], v[4], v[5], v[6]);

    public static Drifting Of(Tracking fit) => Of([.. fit.Parameters.Select(p => p.Estimate)]);

    public FilterPath Filter(double[] y, double[] x)
    {
        double square = y.Zip(x, (response, regressor) => Math.Pow(response - C - Delta * regressor, 2)).Average();
        double presample = square * LongRun / (LongRun + Spread * x.Average(value => value * value));
        return ConditionallyGaussian.Filter(new([Delta], Matrix.FromRows([Spread])), Matrix.FromRows(y).Transpose(), past =>
        {
            int t = past.Length;
            return Coefficients(x[t], t == 0 ? Omega + (Alpha + Beta) * presample : Noise(past[^1], x[t - 1]));
        });
    }

    public (double[] Y, double[] X, double[] Coefficient) Simulate(int rows, int seed)
    {
        var random = new RandomSource(seed);
        var (y, x, path) = (new double[rows], new double[rows], new double[rows]);
        var state = new FilterState([Delta], Matrix.FromRows([Spread]));
        double coefficient = Delta + Math.Sqrt(Spread) * random.Normal(), h = LongRun;
        for (int t = 0; t < rows; t++)
        {
            path[t] = coefficient = Delta + Phi * (coefficient - Delta) + Math.Sqrt(Q) * random.Normal();
            x[t] = 0.3 + random.Normal();
            y[t] = C + coefficient * x[t] + Math.Sqrt(h) * random.Normal();
            FilterStep step = ConditionallyGaussian.Step(state, Coefficients(x[t], h), [y[t]]);
            (state, h) = (step.State, Noise(step, x[t]));
        }
        return (y, x, path);
    }

    // The filter observes the previous date's θ, so y_t is written in terms of β_{t−1} and shares the shock η_t with β_t.
    private FilterCoefficients Coefficients(double x, double h) => new(
        FilterEquation.Scalar((1 - Phi) * Delta, Phi, Math.Sqrt(Q), 0),
        FilterEquation.Scalar(C + (1 - Phi) * Delta * x, Phi * x, Math.Sqrt(Q) * x, Math.Sqrt(h)));

    private double Noise(FilterStep last, double x)
    {
        double e = last.Observation[0] - C - last.State.Mean[0] * x, root = last.Coefficients.Observed.B2[0, 0];
        return Omega + Alpha * (e * e + x * x * last.State.Covariance[0, 0]) + Beta * root * root;
    }
}
