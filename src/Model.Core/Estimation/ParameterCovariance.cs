namespace Mgarch;

/// <summary>The covariance of the estimates that have a standard error.</summary>
/// <param name="Names">The parameters, in the order of the rows and columns.</param>
/// <param name="Matrix">Their covariance.</param>
public sealed record ParameterCovariance(ValueArray<string> Names, Matrix Matrix)
{
    /// <summary>A larger covariance would dwarf the rest of a model file, and is not computed.</summary>
    internal const int MostParameters = 500;
}
