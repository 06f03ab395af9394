using MathNet.Numerics;
using static Mgarch.Core.TrackingLikelihood;

namespace Mgarch.Core;

/// <summary>What the tracker returns, in the data's units.</summary>
internal sealed record TrackingEstimate(
    FitStatus Status,
    double LogLikelihood,
    ValueArray<ParameterEstimate> Parameters,
    ValueArray<TrackedPoint> Path,
    ValueArray<string> Warnings);

/// <summary>Turns the tracker's θ into named estimates and the coefficient's path, in the data's units.</summary>
/// <param name="data">y and x.</param>
/// <param name="leastSquares">The regression that set the estimator's units.</param>
/// <param name="size">The root mean square of x.</param>
/// <param name="theta">The estimates, in the estimator's units.</param>
/// <param name="options">The level of the band and the kind of standard error.</param>
/// <param name="fixedPath">The filter at the maximum with a fixed coefficient, in the estimator's units.</param>
internal sealed class TrackingReport(
    Panel data, LeastSquares leastSquares, double size, double[] theta, TrackingOptions options, Moments[] fixedPath)
{
    private static readonly ValueArray<Symbol> Symbols =
        [new("c", 0), new("delta", 0, 1), new("q", 0, 1), new("phi", 0, 1), new("omega", 0), new("alpha1", 0), new("beta1", 0)];

    private readonly Garch noise = new(theta[Omega], [theta[Alpha]], [theta[Beta]]);
    private readonly Matrix byDelta = leastSquares.Groups[0].Jacobian;
    private readonly ValueArray<double> regression = leastSquares.Coefficients(theta[..Spread]);
    private readonly double scale = leastSquares.Scales[0], unit = leastSquares.Scales[0] / size;

    private bool Drifts => theta[Spread] > 0;

    private bool PhiBinds => Drifts && Condition.Stationary(theta[Phi] * theta[Phi]).Binds;

    public TrackingEstimate Report(TrackingLikelihood likelihood, LikelihoodSurface surface, FitStatus status)
    {
        HashSet<Symbol> bound = [.. noise.Conditions.Where(c => c.Binds).Select(c => c.Subject)], unidentified = [.. noise.Unidentified];
        if (!Drifts)
            unidentified.Add(Symbols[Phi]);
        if (!Drifts || PhiBinds)
            bound.Add(Symbols[Spread]);
        if (PhiBinds)
            bound.Add(Symbols[Phi]);

        // θ has the stationary variance q/(1 − φ²) in place of q. At |φ| = 1, q is on its bound of zero, but that variance is free.
        var fixedEntries = Arrays.Range(0, Count)
            .Where(k => k == Spread ? !Drifts : bound.Contains(Symbols[k]) || unidentified.Contains(Symbols[k]));
        Influence[] influences = Sandwich.ForLikelihood(surface, theta, [], fixedEntries, options.StandardErrors);
        Uncertainty[] found =
            [.. Influence.ByDeltaMethod(Jacobian(), influences).Select((u, k) => Findings.Qualify(u, Symbols[k], unidentified, bound))];

        double[] values = [.. regression, theta[Spread] * (1 - theta[Phi] * theta[Phi]), .. theta[Phi..]];
        double[] units = [1, 1, unit * unit, 1, scale * scale, 1, 1];
        ValueArray<int> shown = options.Fixed ? [0, 1, Omega, Alpha, Beta] : [0, 1, Phi, Spread, Omega, Alpha, Beta];
        var (value, path) = likelihood.Filter(theta);
        HashSet<Symbol> weak = [.. WeakInTheNoise(found, path), .. DriftIsClear(path) ? [] : Symbols.Slice(Phi, 1)];
        var parameters = shown.Map(k => new ParameterEstimate(
            Name(k), k < Omega ? ModelPart.Mean : ModelPart.Variance, units[k] * values[k], units[k] * found[k].StandardError)
        {
            IsWeaklyIdentified = found[k].StandardError is not null && weak.Contains(Symbols[k]),
        });

        status = Findings.Status(status, shown.Map(k => found[k]));
        Matrix covariance = Symmetric.Create(Count, (i, j) => Simd.Dot(influences[i].Terms, influences[j].Terms));
        var warnings = Warnings(status, shown.Map(k => (Name(k), found[k].WhyNone)), influences[0].IsKnown);
        return new(status, value - data.Rows * Math.Log(scale), parameters, Path(path, covariance),
            [.. warnings, .. Findings.WeakIdentificationWarnings(parameters)]);
    }

    private IEnumerable<Symbol> WeakInTheNoise(Uncertainty[] errors, Moments[] path)
    {
        DateRows innovations = DateRows.FromColumns(Matrix.Create(path.Length, 1, (t, _) => path[t].Innovation));
        var ratios = noise.Values.Map((value, k) => value / errors[Omega + k].StandardError);

        // With drift the innovations hold more than the noise, and so give the noise no likelihood of its own.
        var tests =
            new DynamicsTests(MeanEquations.ForGivenResiduals(innovations), new([], noise, Distribution.Normal), innovations, new());
        return WeakIdentification.InPart(noise, ratios, innovations, Drifts ? null : tests.TestParts(data.Names)[0]);
    }

    /// <summary>
    /// Whether the coefficient clearly drifts; otherwise φ is not identified. The estimate of q is too skewed for a z-test, so this is a
    /// likelihood-ratio test against a fixed coefficient, at the 1% point of χ²(2), which is 2 log 100. The date that gains most is left
    /// out, since a drift can absorb one outlier.
    /// </summary>
    private bool DriftIsClear(Moments[] path)
    {
        static double Term(Moments date) => -(Math.Log(date.Variance) + date.Innovation * date.Innovation / date.Variance) / 2;
        double[] gains = [.. path.Zip(fixedPath, (drifting, constant) => Term(drifting) - Term(constant))];
        return gains.Sum() - gains.Max() > Math.Log(100);
    }

    private string Name(int k) => Symbols[k].Name(data.Names);

    /// <summary>The derivative of the reported parameters by θ. The variances stay unscaled, lest their squares overflow.</summary>
    private Matrix Jacobian() => Matrix.Create(Count, Count, (i, j) => (i, j) switch
    {
        ( < Spread, < Spread) => byDelta[i, j],
        (Spread, Spread) => 1 - theta[Phi] * theta[Phi],
        (Spread, Phi) => -2 * theta[Spread] * theta[Phi],
        _ => i == j ? 1 : 0,
    });

    /// <summary>The estimates' errors enter by the delta method, so a fixed coefficient's band is its confidence interval.</summary>
    private ValueArray<TrackedPoint> Path(Moments[] path, Matrix covariance)
    {
        double quantile = Math.Sqrt(2) * SpecialFunctions.ErfcInv(1 - options.Level);
        return ValueArray.Generate(path.Length, t =>
        {
            var (deviation, gamma, innovation, variance, h) = path[t];
            var slopes = ValueArray.Generate(Count, k => deviation.Slopes[k] + (k < Spread ? byDelta[1, k] / unit : 0));
            double error = unit * Math.Sqrt(gamma + Simd.Dot(slopes.Span, (covariance * slopes).Span));
            double coefficient = regression[1] + unit * deviation.Value;
            return new TrackedPoint(
                data.Dates.Count > 0 ? data.Dates[t] : null,
                coefficient,
                unit * unit * gamma,
                error,
                coefficient - quantile * error,
                coefficient + quantile * error,
                scale * innovation,
                scale * scale * variance,
                scale * scale * h);
        });
    }

    private IEnumerable<string> Warnings(FitStatus status, ValueArray<(string, NoErrorReason)> gaps, bool hasErrors)
    {
        if (!options.Fixed && !Drifts)
            yield return $"No drift was found: {Name(Spread)} is 0, so {Name(Phi)} has no effect. A fixed coefficient fits as well.";
        foreach (string warning in Findings.Warnings(new([], noise, Distribution.Normal, status), noise.Conditions, gaps, data.Names))
            yield return warning;
        if (!hasErrors)
            yield return "The band is too narrow: it leaves out the errors of the estimates, which are not known.";
    }
}
