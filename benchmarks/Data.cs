using Mgarch.Files;

namespace Mgarch.Benchmarks;

/// <summary>The samples, and simulated data.</summary>
internal static class Data
{
    public static Panel Indices { get; } = Sample("eustocks.csv").LogReturns().InPercent();

    public static Panel First(this Panel data, int series) => data.Select([.. data.Names.Take(series)]);

    /// <summary>So many consecutive rows of so many series, all at random.</summary>
    public static Panel Window(this Panel returns, int series, int rows, Random random)
    {
        int first = random.Next(returns.Rows - rows + 1);
        Panel chosen = returns.Select([.. returns.Names.OrderBy(_ => random.Next()).Take(series)]);
        return new(chosen.Names, [.. chosen.Columns.Select(y => y.Slice(first, rows))]);
    }

    public static Panel Sample(string name) => Table.Read(Path.Combine(AppContext.BaseDirectory, "samples", name));

    public static ValueArray<T> Repeat<T>(T item, int count) => [.. Enumerable.Repeat(item, count)];

    public static Matrix Equicorrelation(int series) => Matrix.Create(series, series, (i, j) => i == j ? 1 : 0.3);

    /// <summary>With GARCH(1,1) margins like those of daily stock returns.</summary>
    public static Panel Simulate(MeanForm mean, CorrelationForm correlation, int rows) => new FittedModel(
        [.. Enumerable.Range(1, mean.Dimension).Select(i => $"y{i}")],
        mean,
        new ConditionalCorrelation(Repeat<CovarianceForm>(new Garch(0.03, [0.07], [0.9]), mean.Dimension), correlation))
            .Simulate(rows, seed: 1);
}
