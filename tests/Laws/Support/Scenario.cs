using FsCheck;
using FsCheck.Fluent;

namespace Mgarch.Laws;

/// <summary>The few numbers from which a model and its data are drawn, so that a counterexample can be read and replayed.</summary>
/// <param name="Series">The number of series.</param>
/// <param name="Arch">The ARCH lags.</param>
/// <param name="Garch">The GARCH lags.</param>
/// <param name="Rows">The number of dates.</param>
/// <param name="Decades">The units of the series lie up to this power of ten away from 1.</param>
/// <param name="NearBoundary">Whether many parameters lie on, or next to, the boundary of the admissible set.</param>
/// <param name="StartUp">The start-up rule.</param>
/// <param name="Seed">The seed of everything else.</param>
public sealed record Scenario(int Series, int Arch, int Garch, int Rows, int Decades, bool NearBoundary, StartUp StartUp, int Seed)
{
    /// <summary>FsCheck's generator, which shrinks a failure to a small scenario.</summary>
    public static Arbitrary<Scenario> Any() => Arb.From(
        from series in Gen.Choose(1, 5)
        from arch in Gen.Elements(1, 1, 2, 3)
        from garch in Gen.Elements(0, 1, 1, 2, 3)
        from rows in Gen.OneOf(Gen.Choose(20, 70), Gen.Choose(120, 200))
        from decades in Gen.Elements(0, 2, 8)
        from nearBoundary in Gen.Elements(false, true)
        from startUp in Gen.Elements(StartUp.Presample, StartUp.First)
        from seed in Gen.Choose(0, 1_000_000)
        select new Scenario(series, arch, garch, rows, decades, nearBoundary, startUp, seed),
        s => new[]
        {
            s with { Series = Math.Max(1, s.Series - 1) }, s with { Arch = 1 }, s with { Garch = Math.Max(0, s.Garch - 1) },
            s with { Rows = 20 }, s with { Decades = 0 }, s with { NearBoundary = false }, s with { StartUp = StartUp.Presample },
        }.Where(smaller => smaller != s));

    /// <summary>A scale for each series.</summary>
    internal ValueArray<double> Units(int series)
    {
        var random = new RandomSource(Seed + 1);
        return ValueArray.Generate(series, _ => Math.Pow(10, Decades * random.Uniform(-1, 1)));
    }

    /// <summary>An admissible form like the template, for series with about a unit variance.</summary>
    internal CovarianceForm Admissible(CovarianceForm template, Func<CovarianceForm, bool> wanted = null)
    {
        var random = new RandomSource(Seed + 2);
        CovarianceForm start = template.StartingValues(Correlation(template.Dimension)).First();
        Region region = start.Region;
        double[] centre = region.Locate(start.Values.Span);
        for (int attempt = 0; attempt < 20_000; attempt++)
        {
            double[] x = Array.ConvertAll(centre, value => value + 0.4 * random.Normal() / Math.Sqrt(centre.Length));
            for (int k = 0; k < x.Length && NearBoundary; k++)
                x[k] = random.Uniform() < 0.2 ? 0 : 1.1 * x[k];
            // BEKK's region holds the degenerate points where C and B lose the same direction.
            if (region.At(x) is var values && values.All(double.IsFinite) && start.WithParameters(values) is var form
                && form.Conditions.All(c => c.Holds && (!c.Strict || c.Slack > 1e-11)) && wanted?.Invoke(form) != false)
                return form;
        }
        throw new InvalidOperationException($"No point drawn from the region of {template.Description} meets its conditions.");
    }

    /// <summary>The form with its targets set from the shocks. Where that moves its region, it keeps its place in the region.</summary>
    internal CovarianceForm Targeted(CovarianceForm form, Matrix shocks)
    {
        CovarianceForm targeted = form.Target(shocks, StartUp);
        return form.Search.RegionIsTargeted ? targeted.WithParameters(targeted.Region.At(form.Region.Locate(form.Values.Span))) : targeted;
    }

    /// <summary>Student's t, with tails from very heavy to nearly normal.</summary>
    internal Distribution FatTails() => new StudentT(2 + Math.Pow(10, new RandomSource(Seed + 6).Uniform(-1, 2)));

    /// <summary>Correlated shocks with about a unit variance and bursts of volatility, one row for each date.</summary>
    internal Matrix Shocks(int series)
    {
        var random = new RandomSource(Seed + 3);
        Matrix root = Symmetric.Cholesky(Correlation(series));
        return Matrix.FromRows(Arrays.Generate(Rows, t =>
            (root * ValueArray.Generate(series, _ => random.Normal() * (t / 10 % 3 == 0 ? 1.5 : 0.7))).ToArray()));
    }

    /// <summary>A path of the form itself, with normal errors.</summary>
    internal Matrix Simulate(CovarianceForm form)
    {
        var random = new RandomSource(Seed + 4);
        CovarianceState state = form.Start(Correlation(form.Dimension), StartUp.Presample);
        return Matrix.FromRows(Arrays.Generate(Rows, _ =>
        {
            Matrix covariance = form.Next(state);
            var shock = Symmetric.Cholesky(covariance) * ValueArray.Generate(form.Dimension, _ => random.Normal());
            state = form.Advance(state, covariance, shock);
            return shock.ToArray();
        }));
    }

    /// <summary>A matrix of standard normals; each <paramref name="draw"/> gives another.</summary>
    internal Matrix Square(int size, int draw = 0)
    {
        var random = new RandomSource(Seed + 10 + draw);
        return Matrix.Create(size, size, (_, _) => random.Normal());
    }

    internal Matrix Correlation(int series)
    {
        var random = new RandomSource(Seed);
        return Symmetric.ToCorrelation(Symmetric.Gram(Matrix.Create(series, series + 3, (_, _) => random.Normal())));
    }
}
