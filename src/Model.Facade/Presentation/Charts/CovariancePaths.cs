namespace Mgarch.Report;

/// <summary>All that the charts need of H_t, gathered in one pass that holds a single matrix at a time.</summary>
internal sealed class CovariancePaths
{
    /// <summary>With more series than this, the pairs are summarised by their mean and a band.</summary>
    private const int MostPaired = 5;

    /// <summary>A correlation that moves by less than this is constant but for rounding.</summary>
    private const double Rounding = 1e-9;

    private CovariancePaths(int series, int dates)
    {
        int charted = Figures.Charted(series), drawn = series <= MostPaired ? Pair(series, 0) : 0;
        Volatilities = Arrays.Generate(charted, _ => new Trace(dates, Figures.Wide(charted).Width));
        Pairs = Arrays.Generate(drawn, _ => new Trace(dates, Figures.Wide(drawn).Width));
        (Mean, Low, High) = (new(dates, Figures.Width), new(dates, Figures.Width / 2), new(dates, Figures.Width / 2));
        Average = Matrix.Identity(series);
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
    public Matrix Average { get; private set; }

    public bool CorrelationsMove { get; private set; }

    /// <summary>The place of series i with an earlier series j.</summary>
    public static int Pair(int i, int j) => i * (i - 1) / 2 + j;

    public static CovariancePaths Gather(Fit fit, CancellationToken cancellation)
    {
        int n = fit.Series.Count, dates = fit.Observations;
        var paths = new CovariancePaths(n, dates);
        double[] correlations = new double[Pair(n, 0)], sums = new double[correlations.Length];
        double[]? first = null;
        foreach (var (t, h) in fit.Covariances().Index())
        {
            cancellation.ThrowIfCancellationRequested();
            double[] deviations = Arrays.Generate(n, i => Math.Sqrt(h[i, i]));
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j < i; j++)
                    correlations[Pair(i, j)] = h[i, j] / (deviations[i] * deviations[j]);
            }
            first ??= [.. correlations];
            for (int k = 0; k < correlations.Length; k++)
            {
                sums[k] += correlations[k];
                paths.CorrelationsMove |= Math.Abs(correlations[k] - first[k]) > Rounding;
            }
            paths.Add(t, deviations, correlations);
        }
        paths.Average = Matrix.Create(n, n, (i, j) => i == j ? 1 : sums[Pair(Math.Max(i, j), Math.Min(i, j))] / dates);
        return paths;
    }

    private void Add(int t, double[] deviations, double[] correlations)
    {
        for (int i = 0; i < Volatilities.Length; i++)
            Volatilities[i].Add(t, deviations[i]);
        for (int k = 0; k < Pairs.Length; k++)
            Pairs[k].Add(t, correlations[k]);
        if (Pairs.Length < correlations.Length)
            Summarise(t, correlations);
    }

    /// <summary>Sorts the correlations in place.</summary>
    private void Summarise(int t, double[] correlations)
    {
        Array.Sort(correlations);
        int tenth = correlations.Length / 10;
        Mean.Add(t, correlations.Average());
        Low.Add(t, correlations[tenth]);
        High.Add(t, correlations[^(tenth + 1)]);
    }
}
