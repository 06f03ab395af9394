using BenchmarkDotNet.Attributes;

namespace Mgarch.Benchmarks;

/// <summary>Warm fits with a constant mean, the default search and robust standard errors.</summary>
[MemoryDiagnoser]
public class Fits
{
    private readonly Panel dem2gbp = Data.Sample("dem2gbp.csv");
    private readonly Panel indices = Data.Indices;

    [Benchmark]
    public Fit Garch() => new Model(Mean.Constant(), Variance.Garch()).Fit(dem2gbp);

    [Benchmark]
    public Fit DccOfFour() => new Model(Mean.Constant(), Variance.Dcc()).Fit(indices);

    [Benchmark]
    public Fit BekkOfTwo() => new Model(Mean.Constant(), Variance.Bekk()).Fit(indices.Select("DAX", "SMI"));
}
