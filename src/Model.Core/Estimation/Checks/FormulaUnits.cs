namespace Mgarch.Core;

/// <summary>What must be said where the fit of an outside formula could depend on the units of the data.</summary>
internal static class FormulaUnits
{
    /// <summary>A search whose steps suit regressors of size 1 is reliable for sizes within this factor of 1.</summary>
    private const double UsualSize = 100;

    /// <param name="model">The estimates, in the data's units.</param>
    /// <param name="scales">What each series was divided by for the search.</param>
    /// <param name="data">The series, and then the regressors.</param>
    public static IEnumerable<string> Warnings(ModelForm model, ValueArray<double> scales, Panel data)
    {
        Stages stages = model.Covariance.Stages;
        var parts = stages.Parts.Select((part, i) => (
            Values: (part as IFormulaForm)?.Recursion.Values,
            Scales: stages.HasMargins && i < stages.Margins.Count ? [scales[i]] : scales));
        return parts.Append((Values: model.Mean.Formula, Scales: scales))
            .Where(part => part.Values is { Source.Tag: null })
            .SelectMany(part => BoundWarnings(part.Values!, part.Scales).Concat(RegressorWarnings(part.Values!.Formula, data)))
            .Distinct();
    }

    /// <summary>
    /// A fit imposes a bound such as ω &lt; 0.5 on series that are scaled to a unit variance. It warns if such a bound binds in those
    /// units, or fails in the data's.
    /// </summary>
    private static IEnumerable<string> BoundWarnings(FormulaValues values, ValueArray<double> scales)
    {
        const double ClearFailure = -1e-5;
        var set = AdmissibleSet.For(values.Formula);
        ValueArray<Condition> WithDeviation(double size) => set.Conditions(values.Rescale(scales.Map(scale => size / scale)).Bindings);
        var (reported, searched, halved, doubled) =
            (set.Conditions(values.Bindings), WithDeviation(1), WithDeviation(0.5), WithDeviation(2));
        return from k in Enumerable.Range(0, reported.Count)
               let hasUnits = Math.Min(halved[k].Slack, doubled[k].Slack) < ClearFailure
               where searched[k].Holds && (searched[k].Binds && hasUnits || !reported[k].Holds)
               select $"In {values.Formula}, the condition that {reported[k].Subject.Stem} be {reported[k].Requirement} depends on the "
                   + "units. The fit keeps it for series scaled to a unit variance, and not for these. State it as a ratio.";
    }

    private static IEnumerable<string> RegressorWarnings(Recording formula, Panel data)
    {
        string[] unscaled = [.. formula.Regressors.Where((name, k) => formula.UnitChanges.All(change => change.Regressors[k] == 0)
            && Simd.RootMeanSquare(data[name].Span) is > UsualSize or < 1 / UsualSize)];
        if (unscaled.Length > 0)
            yield return $"No factor in {formula} can undo a change in the units of {Findings.List(unscaled)}, whose values are far "
                + "from 1 in size, so the search may stop short of the maximum. Compare with a fit in which they are near 1.";
    }
}
