using Optional;
using static Mgarch.Core.TrackingLikelihood;

namespace Mgarch.Core;

/// <summary>Fits a regression whose coefficient is a hidden AR(1) process and whose noise is GARCH(1,1).</summary>
internal static class Tracker
{
    private const int LeastRows = Count + 10;

    /// <summary>The limit on the size of x. Beyond it, the drift's variance q, whose units are those of (y/x)², could overflow.</summary>
    private const double Range = 1e60;

    private static readonly Garch Noise = new(1, [0], [0]);

    /// <summary>The data hold y and then x.</summary>
    public static Option<TrackingEstimate, Error> Fit(Panel data, TrackingOptions options, Runner runner)
    {
        var mean = new RegressionMean(new ConstantMean([0]), [data.Names[1]], Matrix.Zero(1, 1), [0]);
        var fitOptions = new FitOptions { StandardErrors = options.StandardErrors, Threads = options.Threads };
        Error? error = Admission.OptionFault(fitOptions) ?? Fault(data, options)
            ?? Admission.Fault(new(mean, Noise, Distribution.Normal), data, Method.Joint);
        if (error is not null)
            return Result.Fail<TrackingEstimate>(error);
        return LeastSquares.Fit(mean, mean.Regressions(data), data.Names).Map(leastSquares =>
        {
            double size = Simd.RootMeanSquare(data.Columns[1].Span);
            var likelihood = new TrackingLikelihood(
                leastSquares.Equations.InitialResiduals.Observed(0).ToArray(), leastSquares.Groups[0].Qr.Q,
                    [.. data.Columns[1].Map(x => x / size)]);
            Solution constant = new JointFit(leastSquares.Equations, Distribution.Normal, fitOptions, runner).Run(Noise);
            double[] theta = [.. constant.Delta, 0, 0, .. constant.Form.Values];
            var (_, fixedPath) = likelihood.Filter(theta);
            FitStatus status = constant.Status;
            var surface = new LikelihoodSurface(likelihood, RegionOf(options.Fixed), runner);
            if (!options.Fixed)
            {
                SearchResult search = Search.Run(surface, [theta, .. Starts(theta)]);
                theta = WithUnidentifiedPhiAtZero(search.Best.Theta);
                status = likelihood.Filter(theta).Path.Any(date => date.Variance < Collapse.Ratio) ? FitStatus.Unbounded
                    : search.Converged ? FitStatus.Converged
                    : FitStatus.NotConverged;
            }
            return new TrackingReport(data, leastSquares, size, theta, options, fixedPath).Report(likelihood, surface, status);
        });
    }

    private static Region RegionOf(bool isFixed) => Region.Product(
        Region.Free(2),
        isFixed ? Region.Fixed([0, 0]) : Region.Product(new Grams(Region.Free(1), 1), new Balls(1, [[0]])),
        Noise.Region);

    /// <summary>
    /// The likelihood often has separate maxima with a fast and a slow coefficient, and with brief and lasting volatility. The starts
    /// cover those, with little of the residuals' variance or nearly all of it put down to the drift.
    /// </summary>
    private static IEnumerable<double[]> Starts(double[] constant)
    {
        (double Share, double[] Noise)[] splits =
        [
            (0.03, constant[Omega..]), (0.1, [0.85, 0.15, 0]), (0.2, [0.005, 0.015, 0.98]), (0.4, [0.1, 0.1, 0.8]), (0.99, [0.1, 0.1, 0.8]),
        ];
        return from phi in (double[])[-0.99, -0.6, 0, 0.6, 0.9, 0.98, 0.998]
               from split in splits
               select (double[])[.. constant[..Spread], split.Share, phi, (1 - split.Share) * split.Noise[0], .. split.Noise[1..]];
    }

    /// <summary>
    /// Sets φ to zero where there is no drift. It is not identified then, and the search leaves it at a value that depends on the units.
    /// </summary>
    private static double[] WithUnidentifiedPhiAtZero(double[] theta) =>
        theta[Spread] > 0 ? theta : [.. theta[..Phi], 0, .. theta[Omega..]];

    private static Error? Fault(Panel data, TrackingOptions options)
    {
        var (name, x) = (data.Names[1], data.Columns[1]);
        return options.Level is not (> 0 and < 1)
                ? new Error.InvalidModel(Invariant($"level is {options.Level}; it must lie between 0 and 1, as 0.95 does."))
            : data.Rows < LeastRows ? new Error.TooFewRows(data.Rows, LeastRows)
            : !x.Span.ContainsAnyExcept(x[0])
                ? new Error.InvalidData($"{name} is constant, so its coefficient cannot be told from the intercept. Use another regressor.")
            : Simd.RootMeanSquare(x.Span) is not (> 1 / Range and < Range) ? new Error.InvalidData(
                Invariant($"The values of {name} are not between {1 / Range:0e0} and {Range:0e0} in size. Change their units."))
            : null;
    }
}
