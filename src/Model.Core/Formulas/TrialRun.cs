namespace Mgarch.Core;

/// <summary>A formula's results on a few dates of seeded data, for telling whether a change of units changes the model.</summary>
internal sealed class TrialRun
{
    private const double Rounding = 1e-7;

    private readonly Recording formula;
    private readonly List<ValueArray<double>> path;

    public TrialRun(Recording formula)
    {
        // A start of zero hides a parameter's units, so every value is moved a little, unless the formula then fails.
        var random = new RandomSource(0);
        var start = formula.Plain.Start(Correlation(formula.Series)).Parameters;
        var moved = start.Map(value => value * random.Uniform(0.97, 0.99) + (value == 0 ? random.Uniform(0.005, 0.01) : 0));
        Parameters = Path(formula, moved).TrueForAll(result => result.All(double.IsFinite)) ? moved : start;
        (this.formula, path) = (formula, Path(formula, Parameters));
    }

    public ValueArray<double> Parameters { get; }

    public static Matrix Correlation(int series) => Matrix.Create(series, series, (i, j) => i == j ? 1 : 0.3);

    /// <summary>The results for series that are multiplied by these scales, which are 1 by default.</summary>
    public static List<ValueArray<double>> Path(Recording formula, ValueArray<double> parameters, ValueArray<double>? scales = null)
    {
        var (random, plain, n) = (new RandomSource(1), formula.Plain, formula.Series);
        var deviations = scales ?? ValueArray.Repeat(1.0, n);
        ValueArray<double> Draw(int count) => ValueArray.Generate(count, k => random.Normal() * deviations[k % n]);
        Bindings date = plain.Trial(parameters, Symmetric.Scale(Correlation(n), deviations), []);
        var results = new List<ValueArray<double>>();
        for (int t = 0; t < formula.Memory + 8; t++)
        {
            var regressors = formula.Regressors.Map(_ => random.Uniform(0.5, 1.5));
            date = date with { Shock = Draw(n), Values = Draw(n * formula.PastDates), Regressors = regressors };
            results.Add(plain.Result(date));
            date = formula.Kind == FormulaKind.Mean ? date : date with { Covariance = results[t] };
            date = date with { Lags = plain.Next(date) };
        }
        return results;
    }

    /// <summary>Whether other parameters give the same results, in the other units.</summary>
    public bool IsSameWith(ValueArray<double> parameters, ValueArray<double> scales)
    {
        var factors = formula.Kind == FormulaKind.Mean ? scales : Vech.Of(Matrix.Outer(scales));
        bool Agree(ValueArray<double> other, ValueArray<double> own) =>
            own.Index().All(entry =>
                Math.Abs(other[entry.Index] / factors[entry.Index] - entry.Item) <= Rounding * (1 + Math.Abs(entry.Item)));
        return Path(formula, parameters, scales).Zip(path, Agree).All(agrees => agrees);
    }
}
