using BenchmarkDotNet.Attributes;

namespace Mgarch.Benchmarks;

/// <summary>GSTAR(1;1) with GARCH errors, by the four steps of GLS, with robust standard errors.</summary>
[MemoryDiagnoser]
public class SpaceTime
{
    private readonly Mean gstar = Mean.Gstar(Weights.Uniform());
    private readonly Panel wind = Data.Sample("irish-wind.csv"), grid = Simulated(locations: 200, rows: 2000);

    [Benchmark]
    public Fit WindWithCcc() => new Model(gstar, Variance.Ccc()).Fit(wind);

    [Benchmark]
    public Fit WindWithDcc() => new Model(gstar, Variance.Dcc()).Fit(wind);

    [Benchmark]
    public Fit TwoHundredLocationsWithCcc() => new Model(gstar, Variance.Ccc()).Fit(grid);

    private static Panel Simulated(int locations, int rows)
    {
        Matrix weights = Matrix.Create(locations, locations, (i, j) => i == j ? 0 : 1.0 / (locations - 1));
        var mean = new GstarMean([[Data.Repeat(0.4, locations), Data.Repeat(0.3, locations)]], [weights], new double[locations]);
        return Data.Simulate(mean, new Ccc(Data.Equicorrelation(locations)), rows);
    }
}
