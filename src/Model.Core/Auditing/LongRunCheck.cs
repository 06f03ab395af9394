namespace Mgarch.Core;

/// <summary>
/// The unconditional covariance of an audit. For a form from outside the library it is checked against a simulation under the
/// model's own errors, unless the library has derived it in closed form.
/// </summary>
/// <param name="Covariance">E[H]; null where there is none, or none can be vouched for.</param>
/// <param name="Finding">What the simulation showed, if that must be said.</param>
internal sealed record LongRunCheck(Matrix? Covariance, Finding? Finding = null)
{
    private const int Batches = 20, LongestBurnIn = 100_000;

    /// <summary>
    /// Limits on the relative standard error of the simulated mean. Heavy tails make a noisy mean too low, so only a precise one can
    /// refute a closed form. Beyond the second limit none is reported.
    /// </summary>
    private const double Precise = 0.05, Useless = 0.25;

    public static LongRunCheck Run(CovarianceForm form, Distribution errors, Fading fading)
    {
        CovarianceForm[] outside = [.. form.Stages.Parts.Where(part => part.IsOutside())];
        bool isSimulated = form.NeedsSimulation(errors);
        bool isStated = Array.Exists(outside, part => part is not IFormulaForm { Recursion.Formula.StatesMoments: false });
        if (outside.Length == 0 || !fading.IsStationary || !isSimulated && !isStated)
            return new(form.UnconditionalUnder(errors));

        // Ten times the mean life of a shock forgets the start.
        int burnIn = (int)Math.Clamp(10 / (1 - fading.Radius), 1000, LongestBurnIn);
        Matrix[] batches = SimulatedMoments.MeansOfBatches(form, errors, Batches, burnIn);
        Matrix mean = 1.0 / Batches * (0 * batches[0]).Plus(Batches, k => batches[k]);
        if (!mean.IsFinite || Symmetric.Cholesky(mean) is null)
            return Withheld("The model's own simulation explodes, or leaves the positive definite matrices");
        double error = mean.Diagonal.Map((variance, i) => RelativeError(batches.Select(batch => batch[i, i] / variance))).Max();
        bool isMisstated = form.Stages.VarianceForms.Where((part, i) => IsMisstated(part, () => errors.PointsOf(i, form.Stages))).Any();
        if (isMisstated)
            return new(error > Useless ? null : mean, Misstated("An expected value that the author states is not that of its term"));
        if (!isSimulated)
            return Compared(form.UnconditionalUnder(errors), mean, error);
        return error > Useless
            ? Withheld("The mean variance of the model's own simulation does not settle, and may be infinite")
            : new(mean, new("simulated-moments",
                Invariant($"The unconditional variance is simulated, with a standard error of {100 * error:F1}%.")));
    }

    private static LongRunCheck Compared(Matrix? stated, Matrix simulated, double error)
    {
        double ratio = stated?.Diagonal.Map((variance, i) => variance / simulated[i, i]).MaxBy(each => Math.Abs(each - 1)) ?? 1;
        return error > Precise || Math.Abs(ratio - 1) <= 0.02 + 6 * error
            ? new(stated)
            : new(simulated, Misstated(Invariant($"What the author states implies {ratio:G3} times the variance that the model has")));
    }

    /// <summary>For a formula of one series, whether some lag's stated expectation is not its mean over these errors.</summary>
    private static bool IsMisstated(CovarianceForm part, Func<ErrorPoints> errors)
    {
        const double Tolerance = 0.03;
        if (!part.IsOutside() || part is not IFormulaForm { Recursion: { Formula: { Series: 1, StatesMoments: true } formula } recursion })
            return false;
        Matrix h = recursion.LongRunLevel;
        Bindings date = recursion.Values.Bindings with { Lags = recursion.Start(h, StartUp.Presample).Hidden, Covariance = [h[0, 0]] };
        ValueArray<double> Next(double z) => formula.Plain.Next(date with { Shock = [Math.Sqrt(h[0, 0]) * z] });
        ErrorPoints points = errors();
        double[] means = points.Mean(Next), sizes = points.Mean(z => Next(z).Map(Math.Abs));
        return formula.Plain.Expected(date)
            .Where((stated, k) => formula.Lags[k].IsExact && Math.Abs(stated - means[k]) > Tolerance * sizes[k]).Any();
    }

    private static Finding Misstated(string fault) => new("stated-moments",
        $"{fault} under the model's errors. The unconditional covariance is that of a simulation, or is withheld if that does not "
        + "settle. Correct the formula, since forecasts rest on the same expectations.");

    private static LongRunCheck Withheld(string reason) =>
        new(null, new("unsettled-moments", $"{reason}, so no unconditional covariance is given."));

    /// <summary>The standard error of the mean of batches whose mean is 1.</summary>
    private static double RelativeError(IEnumerable<double> batches) =>
        Math.Sqrt(batches.Sum(batch => (batch - 1) * (batch - 1)) / (Batches * (Batches - 1)));
}
