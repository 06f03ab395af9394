namespace Mgarch.Core;

/// <summary>
/// Tests whether the past of one series adds to the forecast of another's variance, given the past of all the rest. Each
/// variance has an equation of its own, so nothing is assumed of the correlation.
/// </summary>
internal sealed class ScoreTests
{
    /// <summary>The time grows with the square of the number of series.</summary>
    private const int MostSeries = 100;

    /// <summary>With fewer dates the test does not hold its size.</summary>
    private const int FewestDates = 200;

    /// <summary>The most other senders that are controlled for to first order, and the most of those whose terms are also fitted.</summary>
    private const int MostControlled = 9, MostFitted = 3;

    /// <summary>A sender is fitted, and not only controlled for to first order, where its own test rejects at this level.</summary>
    private const double FittedLevel = 0.05;

    private readonly ValueArray<string> names;
    private readonly EquationFit[] own, best;
    private readonly double[][] shocks;

    /// <param name="names">The series.</param>
    /// <param name="own">Each series' equation without any sender.</param>
    /// <param name="best">For each series, the equation whose variance is used where that series is the sender.</param>
    private ScoreTests(ValueArray<string> names, EquationFit[] own, EquationFit[] best)
    {
        (this.names, this.own, this.best) = (names, own, best);
        shocks = Array.ConvertAll(own, fit => fit.BoundedShocks());
    }

    /// <summary>The test of every ordered pair: entry [i][j] is from j to i, and is null where j is i.</summary>
    /// <param name="residuals">The residuals of the mean.</param>
    /// <param name="regressors">The regressors of the user's own variance, on the same dates.</param>
    /// <param name="runner">The threads.</param>
    public static HypothesisTest?[][] TestAllPairs(Panel residuals, ValueArray<ValueArray<double>> regressors, Runner runner)
    {
        var (names, n) = (residuals.Names, residuals.Names.Count);
        if (Obstacle(residuals) is { } obstacle)
            return Arrays.Generate(n, i => Arrays.Generate(n, j => i == j ? null : Untested(names, j, i).Cautioned(obstacle)));

        var own = runner.Map("own variances", n, i => LevelShifts.WithAll(EquationFit.ForSeries(residuals.Columns[i].Span, regressors)));
        var tests = new ScoreTests(names, own, own);
        if (n > 2)
        {
            // Suppose that series 1 moves the variance of 2, which moves that of 3. If the variance of 2 were fitted without series 1,
            // then 1 would seem to move 3 directly. So each sender's variance is fitted with its own senders.
            EquationFit[] withSenders = runner.Map("senders", n, i => tests.WithSignificantSenders(i, tests.Strongest(i)).Regression.Fit);
            tests = new(names, own, withSenders);
        }
        return runner.Map("score tests", n, tests.TestSendersTo);
    }

    private static string? Obstacle(Panel residuals) =>
        residuals.Names.Count > MostSeries ? Invariant($"The score test is not run on more than {MostSeries} series. Choose fewer.")
        : residuals.Rows < FewestDates ? Invariant($"The score test needs {FewestDates} dates, and there are {residuals.Rows}.")
        : null;

    private static HypothesisTest Untested(ValueArray<string> names, int sender, int receiver) => new()
    {
        Hypothesis = $"the past of {names[sender]} adds nothing to the forecast of the variance of {names[receiver]}",
        DegreesOfFreedom = 3,
    };

    /// <summary>The tests from every sender to one receiver.</summary>
    private HypothesisTest?[] TestSendersTo(int receiver)
    {
        int[] strongest = Strongest(receiver);
        var (fitted, shared) = WithSignificantSenders(receiver, strongest);
        return Arrays.Generate(own.Length, sender => sender == receiver ? null : From(sender));

        HypothesisTest From(int sender)
        {
            ScoreRegression underNull =
                fitted.Contains(sender) ? WithSignificantSenders(receiver, strongest, without: sender).Regression : shared;
            TestResult found = underNull.Test(sender, [.. strongest.Except([sender]).Take(MostControlled)]);
            HypothesisTest test = Untested(names, sender, receiver) with { DegreesOfFreedom = (int)found.DegreesOfFreedom!.Value };
            return test.WithChiSquared(found.Statistic);
        }
    }

    /// <summary>The senders to control for: all of them, or of many the strongest, each judged alone.</summary>
    private int[] Strongest(int receiver)
    {
        int[] senders = [.. Enumerable.Range(0, own.Length).Where(j => j != receiver)];
        if (senders.Length <= MostControlled + 1)
            return senders;
        ScoreRegression alone = Regression(receiver, fitted: [], controlled: []);
        return [.. senders.OrderByDescending(j => alone.Test(j, []).Statistic).Take(MostControlled + 1)];
    }

    /// <summary>
    /// Adds the significant senders to the receiver's equation, the most significant first, so that they cannot disturb the tests of the
    /// others. A sender that is itself under test is left out. The choice is then made afresh, since that sender may have stood in for
    /// another.
    /// </summary>
    private (List<int> Fitted, ScoreRegression Regression) WithSignificantSenders(int receiver, int[] controlled, int? without = null)
    {
        int[] candidates = Array.FindAll(controlled, sender => sender != without);
        List<int> fitted = [];
        ScoreRegression regression = Regression(receiver, fitted, controlled);
        while (controlled.Length > 1 && fitted.Count < Math.Min(MostFitted, candidates.Length))
        {
            var tests = candidates.Except(fitted).Select(sender => (Sender: sender, Test: regression.Test(sender, [.. fitted])));
            var clearest = tests.MaxBy(each => each.Test.Statistic);
            if (!clearest.Test.Rejects(FittedLevel))
                break;
            fitted.Add(clearest.Sender);
            regression = Regression(receiver, fitted, controlled);
        }
        return (fitted, regression);
    }

    /// <param name="receiver">The series whose variance is explained.</param>
    /// <param name="fitted">The senders whose terms are in its equation.</param>
    /// <param name="controlled">The senders whose level shifts it may share.</param>
    private ScoreRegression Regression(int receiver, IEnumerable<int> fitted, int[] controlled)
    {
        EquationFit fit = own[receiver];
        VarianceTerm[] added = [.. fitted.SelectMany(sender => TermsOf(sender, receiver)).Select(values => new VarianceTerm(values))];
        if (added.Length > 0)
            fit = EquationFit.Maximise(fit.Equation with { Terms = [.. fit.Equation.Terms, .. added] });
        var shiftDates = controlled.SelectMany(sender => own[sender].Equation.Shifts).Select(shift => shift.Date);
        return new(fit, shocks[receiver], shiftDates, fitted.SelectMany(ErrorsOfVariance), sender => TermsOf(sender, receiver));
    }

    /// <summary>
    /// Controls for the error in a sender's estimated variance: its derivatives by its own parameters. Where other series feed that
    /// variance, their terms could otherwise make up for the error, and so seem to act on the receiver directly.
    /// </summary>
    private IEnumerable<double[]> ErrorsOfVariance(int sender)
    {
        var (equation, path) = best[sender];
        if (equation.Terms.Count == own[sender].Equation.Terms.Count)
            yield break;
        foreach (double[] derivative in equation.Derivatives(path))
        {
            Simd.Multiply(derivative, derivative, path.Q);
            yield return VarianceEquation.Lagged(derivative);
        }
    }

    /// <summary>
    /// What a sender j could add to the recursion of i: ε²_{j,t−1} and h_{j,t−1}, as in VARMA-GARCH, and ε_{i,t−1} ε_{j,t−1},
    /// through which a small entry of BEKK's A acts.
    /// </summary>
    private double[][] TermsOf(int sender, int receiver)
    {
        double[] square = new double[shocks[sender].Length], product = new double[shocks[sender].Length];
        Simd.Multiply(square, shocks[sender], shocks[sender]);
        Simd.Multiply(product, shocks[sender], shocks[receiver]);
        return [VarianceEquation.Lagged(square), VarianceEquation.Lagged(product), VarianceEquation.Lagged(best[sender].Path.Q)];
    }
}
