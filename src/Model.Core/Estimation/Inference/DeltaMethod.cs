namespace Mgarch.Core;

/// <summary>
/// The errors of functions of a fit's estimates: g(θ̂) has the influence function G ψ_t, where G = ∂g/∂θ'. A parameter
/// that is fixed or on a boundary is taken as given.
/// </summary>
internal sealed class DeltaMethod(Estimate estimate)
{
    /// <summary>The step of the differences, in standard errors.</summary>
    private const double Step = 1e-4;

    /// <summary>The reported parameters.</summary>
    public ValueArray<double> Theta { get; } = estimate.Parameters.Map(parameter => parameter.Estimate);

    /// <summary>The model with other values of the reported parameters.</summary>
    public ModelForm ModelAt(ValueArray<double> theta)
    {
        var (mean, form, distribution) = estimate.Model;
        var moved = ModelForm.WithValues(mean, form.Reported, distribution, theta);
        return new(moved.Mean, moved.Covariance!, moved.Distribution);
    }

    /// <summary>The tangent of each output of g at the estimates, as the equation g(θ) = 0.</summary>
    /// <param name="g">A function of one range of θ.</param>
    /// <param name="range">That range.</param>
    public ValueArray<LinearEquation> Tangents(Func<ValueArray<double>, ValueArray<double>> g, Range range)
    {
        var places = PlacesIn(range);
        return Tangents(g, places, g(places.Map(place => Theta[place])));
    }

    /// <summary>
    /// Each output of g, with its standard error; null where it rests on a parameter that is not identified.
    /// </summary>
    public ValueArray<ParameterEstimate> Estimates(ValueArray<string> names, Func<ValueArray<double>, ValueArray<double>> g, Range range) =>
        Estimates(names, g, PlacesIn(range));

    /// <summary>The same for a function of the entries of θ at these places.</summary>
    public ValueArray<ParameterEstimate> Estimates(
        ValueArray<string> names, Func<ValueArray<double>, ValueArray<double>> g, ValueArray<int> places)
    {
        var values = g(places.Map(place => Theta[place]));
        return Tangents(g, places, values).Map((tangent, k) =>
        {
            var used = tangent.Terms.Map(term => estimate.Parameters[term.Place]);
            double norm = Influence(tangent) is { } terms ? Simd.Norm(terms) : 0;
            double? error = norm > 0 ? norm : null;
            return new ParameterEstimate(names[k], used is [var first, ..] ? first.Part : default, values[k], error)
            {
                IsWeaklyIdentified = error is not null && used.Any(parameter => parameter.IsWeaklyIdentified),
            };
        });
    }

    /// <summary>
    /// The influence of Σ weight · θ[place]; null if one of those parameters has no standard error, unless it is fixed or on a boundary.
    /// </summary>
    public double[]? Influence(LinearEquation equation)
    {
        var parts = equation.Terms.Map(term => (term.Weight, Estimate: estimate.Uncertainties[term.Place]));
        return parts.Any(part => part.Estimate is { Terms: null, WhyNone: not (NoErrorReason.Fixed or NoErrorReason.Boundary) })
            ? null
            : Core.Influence.Sum(parts.Where(part => part.Estimate.Terms is not null));
    }

    private ValueArray<int> PlacesIn(Range range)
    {
        var (first, count) = range.GetOffsetAndLength(Theta.Count);
        return Arrays.Range(first, count);
    }

    /// <summary>The tangents by central differences, given the values of g at the estimates.</summary>
    private ValueArray<LinearEquation> Tangents(
        Func<ValueArray<double>, ValueArray<double>> g, ValueArray<int> places, ValueArray<double> values)
    {
        var slopes = values.Map(_ => new List<(int Place, double Weight)>());
        foreach (int place in places.Where(place => !estimate.Parameters[place].IsFixed))
        {
            double step = Step * (estimate.Parameters[place].StandardError ?? 1e-3 * Math.Abs(Theta[place]) + 1e-6);
            ValueArray<double> above = Moved(place, step), below = Moved(place, -step);
            for (int k = 0; k < values.Count; k++)
                if (above[k] != below[k])
                    slopes[k].Add((place, (above[k] - below[k]) / (2 * step)));
        }
        return values.Map((value, k) =>
            new LinearEquation([.. slopes[k]], slopes[k].Sum(slope => slope.Weight * Theta[slope.Place]) - value));

        ValueArray<double> Moved(int moved, double step) => g(places.Map(place => place == moved ? Theta[place] + step : Theta[place]));
    }
}
