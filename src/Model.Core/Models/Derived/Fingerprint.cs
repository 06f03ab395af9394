namespace Mgarch.Core;

/// <summary>
/// A few numbers that tell one definition of an outside part from another: weighted sums of what the part gives on fixed, made-up
/// dates. A model file keeps them, so no release may change how they are found.
/// </summary>
/// <remarks>They do not depend on how a formula is spelt or where its search starts. They do depend on the order of its lags.</remarks>
internal static class Fingerprint
{
    private const int Dates = 30;
    private const double Rounding = 1e-7;

    /// <summary>
    /// The fingerprint of a formula with these parameters: under positive regressors, and then under ones of either sign.
    /// </summary>
    public static ValueArray<double> Compute(Recording formula, ValueArray<double> parameters) =>
        [.. OfPath(formula, parameters, Math.Abs), .. OfPath(formula, parameters, x => x)];

    /// <summary>The fingerprint of a subclass, from its covariances alone.</summary>
    public static ValueArray<double> Compute(CovarianceForm form)
    {
        var random = new RandomSource(0);
        var shocks = Matrix.FromRows(Arrays.Generate(form.Memory + Dates, t => Draw(random, form.Dimension, t).ToArray()));
        return [Digest(form.Path(shocks, StartUp.Presample).SelectMany(h => Vech.Of(h)))];
    }

    public static bool Agree(ValueArray<double> one, ValueArray<double> other) =>
        one.Count == other.Count && one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * (1 + Math.Abs(pair.First)));

    /// <summary>One number for the results and the exact expectations, and one for the lags that a file's state holds.</summary>
    private static double[] OfPath(Recording formula, ValueArray<double> parameters, Func<double, double> regressor)
    {
        var (random, plain, n) = (new RandomSource(0), formula.Plain, formula.Series);
        Bindings date = plain.Trial(parameters, TrialRun.Correlation(n), []);
        var results = new List<double>();
        for (int t = 0; t < formula.Memory + Dates; t++)
        {
            var regressors = Draw(random, formula.Regressors.Count, t).Map(regressor);
            date = date with { Shock = Draw(random, n, t), Values = Draw(random, n * formula.PastDates, t), Regressors = regressors };
            ValueArray<double> result = plain.Result(date);
            date = formula.Kind is FormulaKind.Covariance or FormulaKind.Correlation ? date with { Covariance = result } : date;
            results.AddRange([.. result, .. plain.Expected(date).Where((_, k) => formula.Lags[k].IsExact)]);
            date = date with { Lags = plain.Next(date) };
        }
        return [Digest(results), Digest(date.Lags)];
    }

    /// <summary>Normal draws. Every fifth date's are four times as large, so that a change far in the tails shows too.</summary>
    private static ValueArray<double> Draw(RandomSource random, int count, int date) =>
        ValueArray.Generate(count, _ => random.Normal() * (date % 5 == 4 ? 4 : 1));

    /// <summary>Each value has a weight of its own. The inverse hyperbolic sine keeps a huge one from hiding the others.</summary>
    private static double Digest(IEnumerable<double> values)
    {
        var random = new RandomSource(1);
        return values.Sum(value => random.Uniform(0.5, 1.5) * (double.IsFinite(value) ? Math.Asinh(value) : 0));
    }
}
