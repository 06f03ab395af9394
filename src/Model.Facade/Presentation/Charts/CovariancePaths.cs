namespace Mgarch.Report;

/// <summary>All that the charts need of H_t, gathered in one pass that holds a single matrix at a time.</summary>
internal sealed class CovariancePaths
{
    /// <summary>With more series than this, the pairs are summarised by their mean and a band.</summary>
    private const int MostPaired = 5;

    public CovariancePaths(Fit fit, int charted, CancellationToken cancellation)
    {
        int n = fit.Series.Count, dates = fit.Observations, pairs = n * (n - 1) / 2, drawn = n <= MostPaired ? pairs : 0;
        Volatilities = [.. Enumerable.Range(0, charted).Select(_ => new Trace(dates, Figures.Wide(charted).Width))];
        Pairs = [.. Enumerable.Range(0, drawn).Select(_ => new Trace(dates, Figures.Wide(drawn).Width))];
        (Mean, Low, High) = (new(dates, Figures.Width), new(dates, Figures.Width / 2), new(dates, Figures.Width / 2));
        double[] deviations = new double[n], now = new double[pairs], sums = new double[pairs], first = new double[pairs];
        foreach (var (t, h) in fit.Covariances().Index())
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0, k = 0; i < n; i++)
            {
                deviations[i] = Math.Sqrt(h[i, i]);
                for (int j = 0; j < i; j++, k++)
                {
                    sums[k] += now[k] = h[i, j] / (deviations[i] * deviations[j]);
                    first[k] = t == 0 ? now[k] : first[k];
                    CorrelationsMove |= Math.Abs(now[k] - first[k]) > 1e-9;
                }
            }
            for (int i = 0; i < charted; i++)
                Volatilities[i].Add(t, deviations[i]);
            for (int k = 0; k < drawn; k++)
                Pairs[k].Add(t, now[k]);
            if (drawn < pairs)
                Summarise(t, now);
        }
        Average = Matrix.Create(n, n, (i, j) => i == j ? 1 : sums[Pair(Math.Max(i, j), Math.Min(i, j))] / dates);
    }

    /// <summary>The conditional standard deviations of the series that are drawn.</summary>
    public Trace[] Volatilities { get; }

    /// <summary>The correlation of each <see cref="Pair"/>; empty where they are too many to draw.</summary>
    public Trace[] Pairs { get; }

    /// <summary>The mean over the pairs, where they are too many to draw.</summary>
    public Trace Mean { get; }

    /// <summary>The pairs' 10th percentile.</summary>
    public Trace Low { get; }

    /// <summary>The pairs' 90th percentile.</summary>
    public Trace High { get; }

    /// <summary>The correlation matrix, averaged over time.</summary>
    public Matrix Average { get; }

    public bool CorrelationsMove { get; }

    /// <summary>The place of series i with an earlier series j.</summary>
    public static int Pair(int i, int j) => i * (i - 1) / 2 + j;

    private void Summarise(int t, double[] correlations)
    {
        Array.Sort(correlations);
        int tenth = correlations.Length / 10;
        Mean.Add(t, correlations.Average());
        Low.Add(t, correlations[tenth]);
        High.Add(t, correlations[^(tenth + 1)]);
    }
}
