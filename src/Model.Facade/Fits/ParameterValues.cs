namespace Mgarch;

/// <summary>Values of a fit's parameters, at or near the estimates, for a function whose standard error is wanted.</summary>
public sealed class ParameterValues
{
    private readonly ValueArray<double> values;
    private readonly DeltaMethod delta;
    private readonly Func<string, int> placeOf;

    internal ParameterValues(ValueArray<double> values, DeltaMethod delta, Func<string, int> placeOf) =>
        (this.values, this.delta, this.placeOf) = (values, delta, placeOf);

    /// <summary>The model with these values.</summary>
    public ModelForm Form => field ??= delta.ModelAt(values);

    /// <summary>The value of the parameter with this name, such as <c>alpha1[DAX]</c>.</summary>
    /// <exception cref="MgarchException">There is none; the message lists the nearest names.</exception>
    public double this[string name] => values[placeOf(Shapes.NotNull(name, nameof(name)))];
}
