using Mgarch.Core;

namespace Mgarch;

/// <summary>How slowly a shock fades in one recursion of a model, with standard errors by the delta method.</summary>
public sealed record PersistenceEstimate
{
    /// <summary>The series of a margin, "correlation", or "covariance" for a form without margins.</summary>
    public required string Name { get; init; }

    /// <summary>The recursion's <see cref="CovarianceForm.Persistence"/>, under the model's own errors.</summary>
    public required double Persistence { get; init; }

    /// <summary>Its standard error; null at the limit of stationarity, and where a parameter in it has none.</summary>
    public double? StandardError { get; init; }

    /// <inheritdoc cref="CovarianceForm.HalfLife"/>
    public double? HalfLife { get; init; }

    /// <summary>Its standard error. Its distribution is skewed to the right, the more so the longer it is.</summary>
    public double? HalfLifeError { get; init; }

    /// <summary>For each part of a fit's covariance that has a memory.</summary>
    internal static ValueArray<PersistenceEstimate> ForEachPart(Estimate estimate)
    {
        var delta = new DeltaMethod(estimate);
        Stages stages = estimate.Model.Covariance.Reported.Stages;
        List<PersistenceEstimate> found = [];
        int first = estimate.Model.Mean.Parameters.Count;
        foreach (var (i, part) in stages.Parts.Index())
        {
            if (part.Memory > 0)
                found.Add(ForPart(estimate, delta, stages, i, Arrays.Range(first, part.ParameterCount)));
            first += part.ParameterCount;
        }
        return [.. found];
    }

    /// <summary>For the part with this number, whose parameters are at these places.</summary>
    private static PersistenceEstimate ForPart(Estimate estimate, DeltaMethod delta, Stages stages, int number, int[] own)
    {
        var (part, errors) = (number < stages.Margins.Count ? stages.Margins[number] : stages.Last, estimate.Model.Distribution);
        var points = new Lazy<ErrorPoints>(() => errors.PointsOf(number, stages));
        string name = stages.NameOf(number, estimate.Residuals.Names);
        Fading fading = Fading.OfPart(part, errors, () => points.Value);
        var plain = new PersistenceEstimate { Name = name, Persistence = fading.Persistence, HalfLife = fading.HalfLife };
        if (Math.Abs(1 - fading.Radius) < 2 * (1 - Region.MostPersistence) || !double.IsFinite(fading.Radius))
            return plain;

        // A persistence that depends on the errors' shape inherits that shape's sampling error. This is left out where a margin's
        // errors are known only through seeded draws, which cannot be differentiated.
        bool readsShape = Fading.DependsOn(part, errors) && (errors.IsElliptical || !stages.HasMargins);
        int[] shape = readsShape ? Arrays.Range(estimate.Parameters.Count - errors.Parameters.Count, errors.Parameters.Count) : [];
        var standardErrors = delta.Estimates([name, name], Rates, [.. own, .. shape]).Map(each => each.StandardError);

        // The half-life is log ½ / log ρ, whose derivative by ρ is −half-life / (ρ log ρ).
        return plain with
        {
            StandardError = standardErrors[0],
            HalfLifeError = -standardErrors[1] * plain.HalfLife / (fading.Radius * Math.Log(fading.Radius)),
        };

        ValueArray<double> Rates(ValueArray<double> values)
        {
            CovarianceForm moved = part.WithParameters(values[..own.Length]);
            if (Fading.DependsOn(part, errors))
            {
                var (persistence, radius) = Fading.OfPart(moved, errors, () =>
                    readsShape ? errors.WithParameters(values[own.Length..]).PointsOf(number, stages) : points.Value);
                return [persistence, radius];
            }
            double sum = moved.Persistence;
            return [sum, part.Memory == 1 ? sum : moved.Radius];
        }
    }
}
