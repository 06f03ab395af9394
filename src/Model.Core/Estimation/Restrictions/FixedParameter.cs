using Mgarch.Core;

namespace Mgarch;

/// <summary>A parameter that a fit holds at a value, and neither estimates nor counts.</summary>
/// <param name="Name">Its name, such as <c>A1[DAX,SMI]</c>. A * stands for any series, or for any lag.</param>
/// <param name="Value">Its value, in the data's units.</param>
public sealed record FixedParameter(string Name, double Value)
{
    /// <summary>Its name.</summary>
    public string Name { get; init => field = Shapes.NotNull(value, nameof(Name)); } =
        Shapes.NotNull(Name, nameof(Name));

    /// <summary>NAME = VALUE.</summary>
    public override string ToString() => Invariant($"{Name} = {Value}");
}
