namespace Mgarch.Properties;

/// <summary>Short samples on which a fit takes a millisecond or two.</summary>
internal static class EstimationSample
{
    public static FitOptions Quick { get; } = new() { Starts = 1, Threads = 1 };

    public static Variance Arch { get; } = Variance.Garch(garch: 0);

    /// <summary>Three series a, b and c, with an ARCH effect, a moving correlation and a little autocorrelation.</summary>
    public static Panel Three { get; } = new FittedModel(
        ["a", "b", "c"],
        new ArmaMean([1, 2, 3], [[0.3, 0.2, 0.1]], []),
        new ConditionalCorrelation(
            [new Garch(1, [0.5], []), new Garch(4, [0.5], []), new Garch(9, [0.5], [])],
            new Dcc([0.3], [], Matrix.Create(3, 3, (i, j) => i == j ? 1 : 0.5)))).Simulate(200, seed: 1);

    public static Panel Two { get; } = Three.Select("a", "b");

    public static Panel One { get; } = Three.Select("a");

    public static Fit Fitted(Mean mean, Variance variance, Panel data, Method? method = null) =>
        new Model(mean, variance).Fit(data, Quick with { Method = method });

    public static LeastSquares LeastSquaresOf(Mean mean, Panel data)
    {
        var (form, ordered) = mean.Template(data);
        return LeastSquares.Fit(form, form.Regressions(ordered), ordered.Names).OrThrow();
    }

    /// <summary>ℓ by the plain definitions, from the model's values and the data alone.</summary>
    public static double PlainLikelihood(ModelForm model, Panel data, StartUp startUp = default)
    {
        ModelWithState instance = new FittedModel(data.Names[..model.Mean.Dimension], model.Mean).Contents;
        Matrix residuals = Replay.Residuals(instance, data).OrThrow();
        return (model with { Covariance = model.Covariance.Target(residuals, startUp) }).LogDensities(residuals, startUp).Sum();
    }

    public static bool Says(this IEnumerable<string> warnings, string words) => warnings.Any(warning => warning.Contains(words));
}
