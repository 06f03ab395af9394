namespace Mgarch.Properties;

/// <summary>What the tests of outside formulas share.</summary>
internal static class OwnVariances
{
    /// <summary>Its half-life is 69 dates.</summary>
    public static readonly Panel Persistent = new FittedModel(["y"], new ZeroMean(1), new Garch(0.01, [0.06], [0.93])).Simulate(3000, 5);

    public static Fit Fitted(Panel data, Func<CovarianceFormula, Term> variance) =>
        new Model(Mean.Zero(), Variance.PerSeries("mine", variance)).Fit(data);

    public static Term Level(CovarianceFormula f) => f.Parameter("m", Domain.Positive, 0.8, Core.Units.Variance);
}
