namespace Mgarch.Benchmarks;

/// <summary>
/// BEKK's highest maximum against its highest regular one, out of sample. Each is fitted to a random window of returns, and then
/// run over the next year without a refit.
/// </summary>
internal static class RegularMaxima
{
    private const int Windows = 40, Rows = 1000, Ahead = 250;

    public static void Run(Panel returns)
    {
        var random = new Random(2026);
        Console.WriteLine("| Series | Oscillates | No regular maximum | Median lead in sample | Short search is right "
            + "| Regular forecasts better | Median gain | One start beats the highest | Diagonal BEKK does |"
            + "\n|---|---|---|---|---|---|---|---|---|");
        foreach (int series in Enumerable.Range(2, Math.Min(3, returns.Names.Count - 1)))
        {
            Outcome?[] all = [.. Enumerable.Range(0, Windows).Select(_ => Compare(returns.Window(series, Rows + Ahead, random)))];
            Outcome[] oscillating = [.. all.OfType<Outcome>()], both = [.. oscillating.Where(each => double.IsFinite(each.Lead))];
            Console.WriteLine($"| {series} | {oscillating.Length} of {Windows} | {oscillating.Length - both.Length} "
                + $"| {Median(both.Select(each => each.Lead)):F1} | {both.Count(each => each.IsTold)} of {both.Length} "
                + $"| {both.Count(each => each.Gain > 0)} of {both.Length} | {Median(both.Select(each => each.Gain)):F1} "
                + $"| {both.Count(each => each.OneStartWins)} of {both.Length} "
                + $"| {both.Count(each => each.DiagonalWins)} of {both.Length} |");
        }
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    /// <summary>Null where the highest maximum is regular itself.</summary>
    private static Outcome? Compare(Panel window)
    {
        Panel sample = new(window.Names, [.. window.Columns.Select(y => y.Slice(0, Rows))]);
        var model = new Model(Mean.Constant(), Variance.Bekk());
        Fit highest = model.Fit(sample);
        if (highest.Oscillates != true)
            return null;
        if (!model.TryFit(sample, out Fit? regular, out _, new() { Maximum = BekkMaximum.Regular }))
            return new(double.NaN, IsTold: false, double.NaN, OneStartWins: false, DiagonalWins: false);

        double lead = highest.LogLikelihood - regular.LogLikelihood;
        var (ofHighest, ofRegular) = (ScoreAhead(highest, window), ScoreAhead(regular, window));
        double ofDiagonal = ScoreAhead(new Model(Mean.Constant(), Variance.DiagonalBekk()).Fit(sample), window);
        double ofOneStart = ScoreAhead(model.Fit(sample, new() { Starts = 1 }), window);
        bool isTold = highest.RegularShortfall is { } told && Math.Abs(told - lead) < 0.01;
        return new(lead, isTold, ofRegular - ofHighest, ofOneStart > ofHighest + 0.01, ofDiagonal > ofHighest);
    }

    /// <summary>The normal log-likelihood of the rows that the fit has not seen.</summary>
    private static double ScoreAhead(Fit fit, Panel window)
    {
        var mu = ((Core.ConstantMean)fit.Form.Mean).Mu;
        Matrix residuals = Matrix.Create(window.Rows, mu.Count, (t, i) => window.Columns[i][t] - mu[i]);
        return fit.Form.LogDensities(residuals).Skip(Rows).Sum();
    }

    /// <param name="Lead">How far the highest maximum lies above the regular one; NaN where there is no regular one.</param>
    /// <param name="IsTold">Whether the default fit's warning gives that distance to 0.01.</param>
    /// <param name="Gain">How far the regular one lies above the highest out of sample.</param>
    /// <param name="OneStartWins">Whether the maximum that one ascent reaches lies above the highest there.</param>
    /// <param name="DiagonalWins">Whether a diagonal BEKK does.</param>
    private sealed record Outcome(double Lead, bool IsTold, double Gain, bool OneStartWins, bool DiagonalWins);
}
