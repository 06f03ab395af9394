namespace Mgarch.Core;

/// <summary>
/// The score test of further terms in one variance's equation. Let u_t be the score of log h_t, let Z_t be the derivatives
/// of log h_t by the weights of a sender's terms, and let R be Z less its least-squares fit on the controls. Then
///   LM = u'R (R'R)⁻¹ R'u / var(u)
/// tends to χ², with a degree of freedom for each term. The controls are all that a correlated sender could otherwise stand in
/// for: the equation's own derivatives, the receiver's past in more shapes than GJR has, the other series' level shifts, and
/// the other senders' terms.
/// </summary>
internal sealed class ScoreRegression
{
    /// <summary>A column adds nothing if the earlier ones explain all but this share of its sum of squares.</summary>
    private const double Collinear = 1e-8;

    /// <summary>The decays of the moving averages of the receiver's squared shocks: a shorter and a longer memory than GJR's.</summary>
    private static readonly double[] Decays = [0.8, 0.97];

    private readonly Func<int, double[][]> termsOf;
    private readonly double[] scores;
    private readonly double[][] controls;
    private readonly Dictionary<int, double[][]> derivatives = [];
    private readonly Dictionary<(double[], double[]), double> products = [];

    /// <param name="fit">The receiver's equation under the hypothesis.</param>
    /// <param name="shocks">The receiver's bounded shocks.</param>
    /// <param name="shiftDates">The dates at which other series shift their levels.</param>
    /// <param name="otherTerms">Further terms to control for.</param>
    /// <param name="termsOf">A sender's terms.</param>
    public ScoreRegression(
        EquationFit fit, double[] shocks, IEnumerable<int> shiftDates, IEnumerable<double[]> otherTerms, Func<int, double[][]> termsOf)
    {
        (Fit, this.termsOf, scores) = (fit, termsOf, fit.Path.Scores());
        controls =
        [
            [.. ValueArray.Repeat(1.0, shocks.Length)],
            .. fit.Equation.Derivatives(fit.Path),
            .. OwnPast(shocks, fit.Path.Q).Concat(otherTerms).Select(term => fit.Equation.ByTerm(fit.Path, term)),
            .. shiftDates.Select(date => fit.Equation.ByShift(fit.Path, date)),
        ];
    }

    public EquationFit Fit { get; }

    /// <summary>The test of one sender, given some others. Its statistic has been divided by <see cref="BartlettFactor"/>.</summary>
    public TestResult Test(int sender, int[] others)
    {
        double[][] given = [.. controls, .. others.SelectMany(DerivativesOf)];
        double[][] columns = [.. given, .. DerivativesOf(sender), scores];

        // The last row of the Cholesky factor holds u's coordinates on the columns, each made orthogonal to the earlier ones.
        Matrix factor = Symmetric.Factor(Symmetric.Create(columns.Length, (i, j) => Product(columns[i], columns[j])), Collinear, out _);
        ValueArray<double> coordinates = factor.Row(columns.Length - 1)[given.Length..];
        double explained = coordinates[..^1].Sum(x => x * x), left = coordinates.Sum(x => x * x);
        int rank = factor.Diagonal[..given.Length].Count(pivot => pivot > 0);
        int freedom = factor.Diagonal[given.Length..^1].Count(pivot => pivot > 0);
        double statistic = explained > 0 ? explained / (left / (scores.Length - rank)) : 0;
        return TestResult.ChiSquared(statistic / BartlettFactor(scores.Length, others.Length), Math.Max(freedom, 1));
    }

    /// <summary>
    /// The mean of LM over its degrees of freedom. The regressors are persistent, and the controls are made of past scores, so
    /// in a finite sample LM runs above its limit. This curve was fitted to simulations of 200 to 5000 dates and 2 to 10 series.
    /// </summary>
    private static double BartlettFactor(int dates, int otherSenders) => 1 + (300 + 25.0 * otherSenders) / (dates + 100);

    /// <summary>
    /// Controls for the receiver's own past: the terms by which APARCH and EGARCH differ from GJR, and moving averages of x² with other
    /// memories.
    /// </summary>
    private static IEnumerable<double[]> OwnPast(double[] x, double[] q)
    {
        yield return VarianceEquation.Lagged(Arrays.Generate(x.Length, t => Math.Max(x[t], 0) * Math.Sqrt(q[t])));
        yield return VarianceEquation.Lagged(Arrays.Generate(x.Length, t => Math.Min(x[t], 0) * Math.Sqrt(q[t])));
        foreach (double decay in Decays)
        {
            var average = new double[x.Length];
            average[0] = q[0];
            for (int t = 1; t < x.Length; t++)
                average[t] = decay * average[t - 1] + (1 - decay) * x[t - 1] * x[t - 1];
            yield return average;
        }
    }

    /// <summary>Z: the derivatives of log h_t by the weights of a sender's terms.</summary>
    private double[][] DerivativesOf(int sender) => derivatives.TryGetValue(sender, out var known)
        ? known
        : derivatives[sender] = Array.ConvertAll(termsOf(sender), term => Fit.Equation.ByTerm(Fit.Path, term));

    /// <summary>The tests of one receiver share most of their columns, so each inner product is kept.</summary>
    private double Product(double[] x, double[] y) =>
        products.TryGetValue((x, y), out double known) ? known : products[(x, y)] = Simd.Dot(x, y);
}
