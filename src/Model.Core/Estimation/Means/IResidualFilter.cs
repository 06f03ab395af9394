namespace Mgarch.Core;

/// <summary>The residuals as a function of δ, and the adjoint of that function.</summary>
internal interface IResidualFilter
{
    void Forward(ReadOnlySpan<double> delta, DateRows residuals);

    /// <summary>Writes ∂ℓ/∂δ, given ∂ℓ/∂ε. It may overwrite ∂ℓ/∂ε.</summary>
    void Backward(ReadOnlySpan<double> delta, DateRows residuals, DateRows byResiduals, Span<double> gradient);
}
