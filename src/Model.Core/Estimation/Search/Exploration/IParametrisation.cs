namespace Mgarch.Core;

/// <summary>Other free parameters for a kernel, of which θ is a function.</summary>
internal interface IParametrisation
{
    /// <summary>The number of free parameters.</summary>
    int Free { get; }

    ValueArray<double> Constants { get; }

    /// <summary>Parametrisations with equal keys have the same graph.</summary>
    object Key { get; }

    /// <summary>θ, and what is taken off ℓ there.</summary>
    (Node[] Theta, Node Penalty) Map(Node[] free, Node[] constants);
}
