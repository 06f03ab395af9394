using Mgarch.Core;

namespace Mgarch;

/// <summary>How slowly a shock fades in one recursion of a model, with standard errors by the delta method.</summary>
public sealed record PersistenceEstimate
{
    /// <summary>The series of a margin, "correlation", or "covariance" for a form without margins.</summary>
    public required string Name { get; init; }

    /// <inheritdoc cref="CovarianceForm.Persistence"/>
    public required double Persistence { get; init; }

    /// <summary>Its standard error; null at the limit of stationarity, and where a parameter in it has none.</summary>
    public double? StandardError { get; init; }

    /// <inheritdoc cref="CovarianceForm.HalfLife"/>
    public double? HalfLife { get; init; }

    /// <summary>Its standard error. Its distribution is skewed to the right, the more so the longer it is.</summary>
    public double? HalfLifeError { get; init; }

    /// <summary>For each part of a fit's covariance that has a memory.</summary>
    internal static ValueArray<PersistenceEstimate> Of(Estimate estimate)
    {
        var delta = new DeltaMethod(estimate);
        Stages stages = estimate.Model.Covariance.Reported.Stages;
        List<PersistenceEstimate> found = [];
        int end = estimate.Model.Mean.Parameters.Count;
        foreach (var (i, part) in stages.Parts.Index())
        {
            Range own = end..(end += part.ParameterCount);
            if (part.Memory > 0)
                found.Add(Of(stages.NameOf(i, estimate.Residuals.Names), part, delta, own));
        }
        return [.. found];
    }

    private static PersistenceEstimate Of(string name, CovarianceForm part, DeltaMethod delta, Range own)
    {
        var plain = new PersistenceEstimate { Name = name, Persistence = part.Persistence, HalfLife = part.HalfLife };
        double radius = part.Radius;
        if (Math.Abs(1 - radius) < 2 * (1 - Region.MostPersistence))
            return plain;
        var errors = delta.Estimates([name, name], Rates, own).Map(each => each.StandardError);

        // The half-life is log ½ / log ρ, whose derivative by ρ is −half-life / (ρ log ρ).
        return plain with
        {
            StandardError = errors[0],
            HalfLifeError = -errors[1] * plain.HalfLife / (radius * Math.Log(radius)),
        };

        ValueArray<double> Rates(ValueArray<double> values)
        {
            CovarianceForm moved = part.WithParameters(values);
            double persistence = moved.Persistence;
            return [persistence, part.Memory == 1 ? persistence : moved.Radius];
        }
    }
}
