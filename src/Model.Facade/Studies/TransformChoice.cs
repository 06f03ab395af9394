using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>A study's first decisions: whether the variance needs a Box-Cox transform, and how often to difference.</summary>
internal sealed class TransformChoice(StudyOptions options, string[] series, Action<string, string> decide)
{
    private const int MostDifferences = 2;

    /// <summary>The transforms that were given, with those that the data call for added.</summary>
    public Panel Apply(Panel raw, ValueArray<Transform> given) =>
        Difference(Transform.ApplyAll([.. BoxCox(raw, given), .. given], raw).OrThrow());

    private ValueArray<Transform> BoxCox(Panel raw, ValueArray<Transform> given)
    {
        const string Step = "Transform";
        if (given.Any(transform => transform is Core.BoxCox or Returns))
            return None($"The data are taken as given: {Transform.Describe(given)}.");
        if (raw.Without(raw.Dummies()).Columns.Any(y => y.Min() <= 0))
            return None("Some values are not positive, so no Box-Cox transform applies.");
        var (lambda, lower, upper) = raw.Select(series).EstimateBoxCox();
        string found = Invariant($"Box-Cox's λ is {lambda:F2}, with the 95% interval {lower:F2} to {upper:F2}");
        if (lower <= 1 && upper >= 1)
            return None($"{found}. That includes 1, so the data are not transformed.");

        double round = Math.Round(2 * lambda) / 2 + 0, chosen = lambda < 0 ? 0 : round >= lower && round <= upper
            ? round : Math.Round(lambda, 2) + 0;
        var transform = new BoxCox(chosen) { Except = raw.Dummies() };
        if (transform.Apply(raw).Failure() is { } error)
            return None($"{found}, but the data are not transformed. {error.Message}");
        decide(Step, Invariant($"{found}. That excludes 1, so the data are transformed with λ = {chosen}")
            + (chosen > 0 ? "." : upper >= 0
                ? ", the logarithm."
                : ", the logarithm: a lower λ would leave some intervals without an upper end."));
        return [transform];

        ValueArray<Transform> None(string why)
        {
            decide(Step, why);
            return [];
        }
    }

    private Panel Difference(Panel data)
    {
        const string Step = "Unit roots";
        if (options.Differences is not null || data.Transforms.Any(transform => transform is Difference))
        {
            data = data.Difference(options.Differences ?? 0);
            decide(Step, $"The differencing is as given: {Times(data.Transforms.Count(t => t is Difference))}. {Evidence(data).Text}.");
            return data;
        }
        var story = new List<string>();
        for (int order = 0; ; order++, data = data.Difference())
        {
            var (rejects, text) = Evidence(data);
            story.Add(order == 0 ? text : $"After differencing {Times(order)}, {char.ToLowerInvariant(text[0])}{text[1..]}");
            if (!rejects && order < MostDifferences)
                continue;
            decide(Step, string.Join(". ", story) + (order == 0 ? ", so the data are not differenced."
                : rejects ? $". So all series are differenced {Times(order)}."
                : ". All series are differenced twice, and no more; treat the results with care."));
            return data;
        }

        static string Times(int order) => order switch { 0 => "none", 1 => "once", 2 => "twice", _ => Invariant($"{order} times") };
    }

    private (bool Rejects, string Text) Evidence(Panel data)
    {
        var tests = series.Select(name => (Name: name,
            P: DickeyFuller.Test(data[name], options.TestLags, Trend.Constant).Match<double?>(t => t.PValue, _ => null))).ToArray();
        string[] roots = [.. tests.Where(test => test.P >= 0.05).Select(test => $"{test.Name} ({PValue(test.P)})")];
        return (roots.Length == 0, roots.Length > 0 ? $"The ADF test does not reject a unit root in {Findings.List(roots)}"
            : tests.Any(test => test.P is null) ? "The ADF test cannot be run on every series"
            : $"The ADF test rejects a unit root{(tests.Length > 1 ? " in every series (largest " : " (")}"
                + $"{PValue(tests.Max(test => test.P))})");
    }
}
