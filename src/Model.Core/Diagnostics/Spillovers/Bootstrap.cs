namespace Mgarch.Core;

/// <summary>
/// A residual bootstrap under the hypothesis of no spillover. Each replication draws the restricted fit's standardised residuals
/// with replacement, runs its covariance over them, and fits that sample with and without the restriction, each by one ascent.
/// The mean is left out, since its error does not enter these tests to first order.
/// </summary>
internal sealed class Bootstrap
{
    private readonly ModelForm model;
    private readonly Panel rows;
    private readonly Conditioning given;
    private readonly CovarianceState start;
    private readonly ValueArray<double>[] draws;
    private readonly FitOptions whole, restricted;
    private readonly ValueArray<int> places;

    /// <param name="underNull">The refit without the spillover.</param>
    /// <param name="spillover">The spillover.</param>
    /// <param name="data">The series, then the regressors.</param>
    /// <param name="options">The options of the fit.</param>
    public Bootstrap(Estimate underNull, SpilloverTerms spillover, Panel data, FitOptions options)
    {
        var (mean, form, distribution) = underNull.Model;
        model = new(new ZeroMean(mean.Dimension), form, distribution);
        given = underNull.Model.ConditioningOn(data, options.StartUp);
        rows = new(given.Regressors!.Names, given.Regressors.Columns);
        start = form.StartGiven(underNull.Residuals.ToMatrix(), given);
        draws = Whitened([.. Standardised(underNull, given)]);

        var ofMean = underNull.Parameters[..mean.Parameters.Count].Map(parameter => parameter.Name);
        whole = new()
        {
            Method = Method.Joint,
            StartUp = options.StartUp,
            StandardErrors = options.StandardErrors,
            Unconstrained = options.Unconstrained,
            Fixed = [.. options.Fixed.ExceptBy(ofMean, each => each.Name)],
        };
        restricted = whole with { Fixed = [.. whole.Fixed, .. spillover.Zeros(underNull)], SkipStandardErrors = true };
        places = spillover.Places.Map(place => place - ofMean.Count);
    }

    /// <summary>z_t = L_t⁻¹ ε_t, for the Cholesky factor of H_t. A fit has a likelihood, so every H_t has one.</summary>
    public static IEnumerable<double[]> Standardised(Estimate estimate, Conditioning given) =>
        estimate.Model.Covariance.Whitened(estimate.Residuals.ToMatrix(), given).Select(z => z!.Value.ToArray());

    /// <summary>
    /// The test with the bootstrap's p-value (1 + k)/(1 + n), where n replications gave a statistic and k of them reached the observed
    /// one.
    /// </summary>
    public static HypothesisTest Refer(HypothesisTest test, IReadOnlyList<double?> replications)
    {
        // Beyond this share of failures, the rest may not be typical.
        const double MostFailures = 0.05;
        double[] found = [.. replications.OfType<double>()];
        if (test.Statistic is not { } observed)
            return test;
        int larger = found.Count(statistic => statistic >= observed - 1e-6);
        int failures = replications.Count - found.Length;
        string? caution = failures > MostFailures * replications.Count
            ? Invariant($"{failures} of {replications.Count} replications gave no statistic, and were left out.")
            : null;
        return (test with { PValue = (1.0 + larger) / (1 + found.Length) }).Cautioned(caution);
    }

    /// <summary>One replication's Wald statistic and scaled likelihood ratio; null where its fits give none.</summary>
    public (double? Wald, double? LikelihoodRatio) Replicate(RandomSource random, Runner runner)
    {
        if (Sample(random) is not { } sample || Fit(model, sample, restricted, runner) is not { } underNull
            || Fit(underNull.Model, sample, whole, runner) is not { } free)
            return default;
        double ratio = 2 * Math.Max(free.LogLikelihood - underNull.LogLikelihood, 0);
        return (
            new Wald(free, sample.Names, !whole.Unconstrained).WithoutCautions(Hypothesis.Zeros("", places)).Statistic,
            ratio / new SatorraBentlerScale(free, given with { Pilot = null }).ForTestOf(places));
    }

    /// <summary>One sample under the hypothesis, with the regressors as they were; null if its H_t is ever not positive definite.</summary>
    public Panel? Sample(RandomSource random)
    {
        CovarianceForm form = model.Covariance;
        double[][] shocks = Arrays.Generate(form.Dimension, _ => new double[draws.Length]);
        var walk = new CovarianceWalk(form, start);
        for (int t = 0; t < draws.Length; t++)
        {
            if (Symmetric.Cholesky(walk.Begin(given, t)) is not { } factor)
                return null;
            var shock = factor * draws[random.Below(draws.Length)];
            for (int i = 0; i < shocks.Length; i++)
                shocks[i][t] = shock[i];
            walk.End(shock);
        }
        return rows with { Columns = rows.Columns.Map((column, i) => i < shocks.Length ? new(shocks[i]) : column) };
    }

    private static Estimate? Fit(ModelForm from, Panel sample, FitOptions options, Runner runner) =>
        Estimator.Fit(from, sample, options, runner, warm: true).OrNull();

    /// <summary>The residuals with a zero mean and a unit covariance, as the hypothesis has them.</summary>
    private static ValueArray<double>[] Whitened(double[][] z)
    {
        DateRows white = Portmanteau.Whiten(DateRows.FromColumns(Matrix.FromRows(z)), margin: 0)!.White;
        return Arrays.Generate(z.Length, t => ValueArray.Generate(white.Rows, i => white.At(i, t)));
    }
}
