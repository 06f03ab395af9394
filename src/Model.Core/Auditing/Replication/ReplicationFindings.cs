namespace Mgarch.Core;

/// <summary>Where a paper's values stand on the data, and under which conventions, in words.</summary>
internal static class ReplicationFindings
{
    /// <summary>A persistence this near to 1 may have been imposed, or be a program's limit.</summary>
    private const double NearlyIntegrated = 0.0015;

    /// <summary>Half the 5% point of χ²(1): no likelihood-ratio test rejects values that a refit betters by less.</summary>
    private const double SmallGain = 1.92;

    /// <summary>Where the values stand under the conventions as given.</summary>
    public static Finding OfStanding(Attempt attempt)
    {
        if (attempt.IsAboveRefit)
            return AboveRefit(attempt);
        Reading reading = attempt.Reading;
        string fit = RefitInWords(attempt);
        double from = double.IsFinite(reading.LogLikelihood) ? reading.LogLikelihood : reading.LogLikelihoodOf(reading.Start);
        double gain = attempt.Best.LogLikelihood - from, near = attempt.Local.LogLikelihood - from;
        string elsewhere = gain > near + Refit.Negligible ? Invariant($", and from other starting points by {gain:F2}.") : ".";
        return attempt.Standing switch
        {
            Standing.Maximum => new("maximum", OfMaximum(attempt, gain)),
            Standing.LocalMaximum => new("local-maximum",
                Invariant($"The values are only a local maximum: {fit} from other starting points gains {gain - near:F2}.")),
            _ when attempt.IsStepwise && near <= Refit.Negligible => new("not-a-maximum",
                Invariant($"The values are not the estimates of {fit}: ")
                + Invariant($"one lies {attempt.Local.StandardErrorsAway:F2} standard errors away. ")
                + Invariant($"From them the refit changes the log-likelihood by {Math.Round(near, 2) + 0:F2}{elsewhere}")),
            _ => new("not-a-maximum",
                Invariant($"The values are not a maximum: from them, {fit} changes the log-likelihood by {near:F2}{elsewhere}")),
        };
    }

    /// <summary>For values that give no likelihood as they are read.</summary>
    public static Finding OfNoLikelihood(Reading reading)
    {
        string place = reading.FirstIndefiniteDate();
        bool mayRunAway = reading.Model.Covariance!.Stages.VarianceForms.Any(form => form is IFeedbackFilter { MayBeNonInvertible: true });
        return new("indefinite-on-data", $"H is not positive definite {place}, so the values have no likelihood on these data."
            + (mayRunAway ? " A recursion that is not invertible can run off to 0 or to infinity through rounding alone." : ""));
    }

    /// <summary>What other conventions explain, or that none does.</summary>
    public static IEnumerable<Finding> OfConventions(Attempt? found, Conventions? conventions, Reading given)
    {
        string changes = string.Join(" and ", conventions?.ChangesFrom(given.Conventions) ?? []);
        if (found is { IsAboveRefit: true })
        {
            if (changes.Length > 0)
                yield return new("reproduced-above-refit", $"No refit reaches the values if {changes}. {AboveRefit(found).Message}");
        }
        else if (found?.Standing is null or Standing.NotAMaximum)
        {
            string tried = "The values are not reproduced by rounding, other units, transposed matrices, "
                + (given.Paper.Translation.Notations.Count > 1 ? "another notation of the variance, " : "")
                + "the other start-up rule or another estimator.";
            yield return new("not-reproduced", string.Join(' ', Hints(found, changes, given.Paper).Prepend(tried)));
        }
        else if (changes.Length > 0 && found.Standing == Standing.LocalMaximum)
        {
            double gain = found.Best.LogLikelihood - found.Local.LogLikelihood;
            yield return new("reproduced-locally",
                Invariant($"The values are a local maximum if {changes}. A higher point then gains {gain:F2}."));
        }
        else if (changes.Length > 0)
        {
            string reproduced = found.Table.AllAgree
                ? $"The paper is reproduced if {changes}."
                : $"The estimates are reproduced if {changes}. Some of the figures beside them are not.";
            yield return new("reproduced", reproduced + (conventions is { Transposed: true } or { MeanTransposed: true }
                ? " The verdicts and the unconditional moments are those of the matrices as typed; transpose them to get the paper's."
                : ""));
        }
    }

    /// <summary>For values that beat the stepwise estimator and are not the joint maximum.</summary>
    public static Finding BetweenEstimators(Attempt stepwise) => new("above-refit",
        $"The values' log-likelihood is {Amount(stepwise.Lead)} above that of {RefitInWords(stepwise)}, so they are compared with the "
        + "joint maximum. If the paper used another stepwise estimator, such as one whose margins have t errors, falling short of the "
        + "joint maximum is no fault.");

    /// <summary>A printed log-likelihood that no values reach shows that the likelihood here may not be the paper's.</summary>
    public static IEnumerable<Finding> OfPrintedLikelihood(Attempt attempt) => attempt.Table.PrintedLead is { } lead
        ?
        [
            new("printed-above-refit",
                $"The printed log-likelihood is {Amount(lead)} above the best refit's, and the printed values do not give it here. "
                + "So the paper's sample, start-up rule or density may be another, and then the refit is no evidence against the paper."),
        ]
        : [];

    /// <summary>For a paper at a regular point, below a maximum that oscillates.</summary>
    public static IEnumerable<Finding> OfOscillation(Attempt found)
    {
        if (found.Best.Estimate.Model.Covariance.Oscillates() == true && found.Reading.Model.Covariance!.Oscillates() == false)
            yield return new("higher-maximum-oscillates",
                "The higher maximum has a B that oscillates, and the paper's does not. Such a maximum often fits noise. "
                + "--maximum regular sets the values against the highest that does not oscillate.");
    }

    public static IEnumerable<Finding> OfRefit(Estimate best)
    {
        if (best.Status == FitStatus.Converged)
            return best.Warnings.Select(warning => new Finding("refit-warning", $"In the best refit: {warning}"));
        string meaning = best.Status == FitStatus.Unbounded ? "its gain is no evidence against the paper" : "a higher point may exist";
        return [new("refit-not-converged", $"The refit found no maximum itself, so {meaning}. {best.Warnings[0]}")];
    }

    private static string RefitInWords(Attempt attempt)
    {
        string article = attempt.Reading.Options.Unconstrained ? "an unconstrained" : "a";
        return $"{article} {Conventions.Words(attempt.Reading.Conventions.Method)} refit";
    }

    /// <summary>A difference in log-likelihood, which is never shown as 0.00.</summary>
    private static string Amount(double difference) => difference < 0.01 ? Invariant($"{difference:g2}") : Invariant($"{difference:F2}");

    private static string OfMaximum(Attempt attempt, double gain)
    {
        string fit = RefitInWords(attempt);
        string verdict = attempt.Best.Estimate.Status == FitStatus.Converged
            ? "The values are the maximum"
            : "The values are as good as the refit, which did not converge";

        // Adding 0 keeps a tiny loss from being printed as -0.0000.
        if (Math.Abs(gain) <= Refit.Negligible)
            return Invariant($"{verdict}: {fit} changes the log-likelihood by {Math.Round(gain, 4) + 0:F4}.");
        if (gain < 0 && !attempt.Best.IsWithinDigits)
            return Invariant($"{verdict}: {fit} gives nearly the same estimates, and a log-likelihood that is lower by {-gain:F2}.");
        return $"{verdict} to their printed digits: within a unit of them lies a point that {fit} does not better. "
            + Invariant($"The rounding alone changes the log-likelihood by {-gain:F2}.");
    }

    private static Finding AboveRefit(Attempt attempt)
    {
        string cause = attempt.IsStepwise
            ? "The paper's estimator is a joint one or takes other steps, or the search here missed its maximum."
            : "The paper was fitted with fewer constraints, or the search here missed its maximum.";
        return new("above-refit", $"The values' log-likelihood is {Amount(attempt.Lead)} above that of {RefitInWords(attempt)}. {cause} "
            + "That is no fault of the paper, and this refit can neither confirm nor refute its values.");
    }

    /// <summary>What the reader should look at before blaming a paper.</summary>
    private static IEnumerable<string> Hints(Attempt? nearest, string changes, Paper paper)
    {
        ModelWithState model = paper.Model;
        var free = model.Parameters.Zip(paper.Precision.Units)
            .Where(pair => !model.FixedNames.Contains(pair.First.Symbol.Name(model.Columns))).ToArray();
        if (changes.Length > 0)
            yield return $"The values come much nearer if {changes}, and are compared in that way.";
        if (nearest is { Table.PrintsRefitsLikelihood: true })
            yield return "The printed log-likelihood is the refit's, so the paper found that point. Suspect a misprint or rounding.";
        if (nearest is { Local.Estimate.Status: not FitStatus.Converged })
            yield return "The refit did not converge, and so could miss a correct paper's estimates too.";
        bool isClose = nearest is not null && nearest.Local.LogLikelihood - nearest.Reading.LogLikelihood < SmallGain;
        yield return isClose && nearest!.Local.StandardErrorsAway is > 0 and < 0.5 and var away
            ? Invariant($"No value is more than {Math.Ceiling(100 * away) / 100:F2} standard errors from the refit's, ")
                + "as when an optimiser stops early or the start-up rule is another."
            : "Check the sample, the transforms and the paper's equations before blaming it.";
        if (model.Covariance!.Stages.Parts.Any(part => Math.Abs(part.Persistence - 1) < NearlyIntegrated))
            yield return "The persistence is all but 1. If the paper imposed IGARCH, or met its program's limit, the gain is no fault.";
        if (free.Any(pair => pair.First.Value == 0))
            yield return "If the paper held some values at zero, name them under \"fixed\".";
        if (free.Any(pair => pair.Second == 0 && model.Digits.Of(pair.First.Value).Digits == 1))
            yield return "Values of one digit are taken as exact; if they are rounded, state \"decimals\" under \"reported\".";
        if (model.Mean.Inmost is GstarMean { Centre: var centre } && centre.All(value => value == 0))
            yield return "If the paper subtracts the series' means, give them as \"centre\".";
    }
}
