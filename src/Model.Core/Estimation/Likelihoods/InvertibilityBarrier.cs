namespace Mgarch.Core;

/// <summary>
/// A likelihood that is kept where each margin's filter is invertible on the sample. That set depends on the data, so
/// no region can describe it. Instead ℓ loses B(Λ) for each margin, where Λ is the log of the factor by which an error
/// in the first variance has grown by the last date. B is 0 until Λ is all but 0, and infinite from there on, so a
/// maximum of ℓ − B meets the Karush-Kuhn-Tucker conditions of ℓ with Λ at its limit.
/// </summary>
internal sealed class InvertibilityBarrier(Problem problem) : IProblem
{
    /// <summary>The barrier rises from Λ = −Width.</summary>
    private const double Width = 0.02;

    /// <summary>The step of the differences of Λ, which are needed only where the barrier rises.</summary>
    private const double Step = 1e-7;

    private readonly ValueArray<CovarianceForm> margins = problem.Form.Stages.VarianceForms;

    public string Description => problem.Description;

    public int Dates => problem.Dates;

    public int Means => problem.Means;

    /// <summary>The series whose filter is not invertible on the sample, and those whose filter only just is.</summary>
    public static (int[] Violated, int[] Binding) Check(MeanEquations equations, Solution at, StartUp startUp)
    {
        var growths = (
            from margin in at.Form.Stages.VarianceForms.Index()
            where margin.Item is IFeedbackFilter { MayBeNonInvertible: true }
            select (Series: margin.Index, Value: LogGrowth(equations, at, margin.Index, startUp))).ToArray();
        int[] Where(Func<double, bool> condition) => [.. from growth in growths where condition(growth.Value) select growth.Series];
        return (Where(growth => !(growth < 0)), Where(growth => growth is > -Width and < 0));
    }

    public T Use<T>(Func<ILikelihood, T> work) => problem.Use(likelihood => work(new Guarded(likelihood, this)));

    private static double LogGrowth(MeanEquations equations, Solution at, int series, StartUp startUp)
    {
        DateRows residuals = equations.ReadsCovariance
            ? equations.ResidualsAt(at, startUp).Row(series)
            : equations.ForSeries(series).Residuals(at.Delta[equations.RangeOf(series)].Span);
        var margin = (IFeedbackFilter)at.Form.Stages.VarianceForms[series];
        return margin.LogGrowth(residuals, equations.Conditioning(startUp).ForSeries(series));
    }

    /// <summary>
    /// B(Λ) = Width · u³/(1 − u) for u = 1 + Λ/Width, and its derivative. Two derivatives are continuous.
    /// </summary>
    private static (double Height, double Slope) Barrier(double growth)
    {
        double u = 1 + growth / Width;
        return (Width * u * u * u / (1 - u), u * u * (3 - 2 * u) / ((1 - u) * (1 - u)));
    }

    /// <summary>Σ B(Λ) over the margins, whose gradient is taken off that of ℓ.</summary>
    private double Penalty(double[] theta, Span<double> gradient)
    {
        double penalty = 0;
        int first = problem.Mean.DeltaCount;
        foreach (var (series, margin) in margins.Index())
        {
            if (margin is IFeedbackFilter { MayBeNonInvertible: true })
                penalty += Penalty(series, first, theta, gradient);
            first += margin.ParameterCount;
        }
        return penalty;
    }

    private double Penalty(int series, int first, double[] theta, Span<double> gradient)
    {
        var (firstMean, means) = problem.Mean.RangeOf(series).GetOffsetAndLength(problem.Mean.DeltaCount);
        int[] places = [.. Arrays.Range(firstMean, means), .. Arrays.Range(first, margins[series].ParameterCount)];
        double[] own = Array.ConvertAll(places, place => theta[place]);
        double growth = Growth(own);
        if (growth <= -Width)
            return 0;
        if (!(growth < 0))
            return double.PositiveInfinity;

        var (height, slope) = Barrier(growth);
        Matrix byOwn = Differences.Jacobian(values => [Growth(values)], own, Step);
        for (int k = 0; k < places.Length; k++)
            gradient[places[k]] -= slope * byOwn[0, k];
        return height;

        double Growth(double[] values)
        {
            double[] moved = Arrays.With(theta, places, values);
            return LogGrowth(problem.Mean, problem.Unpack(moved, default), series, problem.StartUp);
        }
    }

    private sealed class Guarded(ILikelihood likelihood, InvertibilityBarrier barrier) : ILikelihood
    {
        public bool IsExact => likelihood.IsExact;

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
        {
            double value = likelihood.Evaluate(theta, gradient, terms);
            return double.IsFinite(value) ? value - barrier.Penalty(theta.ToArray(), gradient) : value;
        }
    }
}
