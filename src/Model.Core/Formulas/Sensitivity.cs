namespace Mgarch.Core;

/// <summary>What trial runs show of how a formula responds to its shocks.</summary>
internal static class Sensitivity
{
    private const double Negligible = 1e-6;

    /// <summary>
    /// Whether a slope jumps where a shock crosses a threshold, as that of |z| does and that of min(ε, 0)² does not. A
    /// threshold that moves with the parameters is taken to be such a kink.
    /// </summary>
    public static bool HasKinks(Recording formula)
    {
        Node[] terms = [.. formula.Result, .. formula.Lags.Select(lag => lag.Term)];
        var degrees = Arithmetic.Degrees(terms, symbol => symbol.Is(Role.Shock));
        Node[] tests = [.. degrees.Keys.Where(node => node.Op == Op.Less && degrees[node] > 0)];
        if (tests.Length == 0 || formula.Kind is FormulaKind.Distribution or FormulaKind.Mean)
            return tests.Length > 0;
        if (!Array.TrueForAll(tests, test => test.A!.IsZero && test.B!.Is(Role.Shock) || test.B!.IsZero && test.A!.Is(Role.Shock)))
            return true;
        Matrix h = TrialRun.Correlation(formula.Series);
        var start = formula.Plain.Start(h).Parameters;
        ValueArray<double> Next(double first) =>
            formula.Plain.Next(formula.Plain.Trial(start, h, ValueArray.Generate(formula.Series, i => i == 0 ? first : -1)));
        const double Step = 1e-6;
        var (below, at, above) = (Next(-Step), Next(0), Next(Step));
        return at.Index().Any(lag => Math.Abs(above[lag.Index] - 2 * lag.Item + below[lag.Index]) > 1e-3 * Step);
    }

    /// <summary>
    /// The parameters that are not identified because neither the shocks nor the regressors have any effect, as when α and ξ are 0. They
    /// are those that only set how fast the starting value is forgotten.
    /// </summary>
    /// <param name="formula">The formula.</param>
    /// <param name="parameters">Values for series with about a unit variance.</param>
    public static IEnumerable<int> Unidentified(Recording formula, ValueArray<double> parameters)
    {
        double[] Path(ValueArray<double> values, double start, double news)
        {
            Matrix h = TrialRun.Correlation(formula.Series);
            Bindings date = formula.Plain.Trial(values, h, ValueArray.Generate(formula.Series, i => -news / (i + 1)));
            date = date with { Regressors = date.Regressors.Map((_, k) => news / (k + 1)) };
            date = date with { Lags = date.Lags.Map((lag, k) => lag * (1 + start / (k + 2))) };
            var results = new List<double>();
            for (int t = 0; t < formula.Memory + 3; t++)
            {
                date = date with { Covariance = formula.Plain.Result(date), Shock = date.Shock.Map(e => -e) };
                date = date with { Lags = formula.Plain.Next(date) };
                results.AddRange(date.Covariance);
            }
            return [.. results];
        }
        static double[] Change(double[] from, double[] to) => [.. to.Zip(from, (a, b) => a - b)];
        static bool IsNone(double[] change) => Array.TrueForAll(change, each => Math.Abs(each) < Negligible);
        double[] Memory(ValueArray<double> values) => Change(Path(values, 0, 1), Path(values, 0.3, 1));

        if (formula.Lags.Count == 0 || !IsNone(Change(Path(parameters, 0, 1), Path(parameters, 0, 2))))
            return [];
        return from k in Enumerable.Range(0, parameters.Count)
               where Math.Abs(parameters[k]) > Negligible
               where !IsNone(Change(Memory(parameters), Memory(parameters.Map((value, i) => i == k ? 0.5 * value : value))))
               select k;
    }
}
