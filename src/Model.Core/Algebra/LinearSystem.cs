using MathNet.Numerics.Providers.LinearAlgebra;

namespace Mgarch.Core;

internal static class LinearSystem
{
    /// <summary>A⁻¹b by LU decomposition, or null where A is singular.</summary>
    public static ValueArray<double>? Solve(Matrix a, ValueArray<double> b)
    {
        double[] x = b.ToArray();
        ManagedLinearAlgebraProvider.Instance.LUSolve(1, a.Transpose().Span.ToArray(), a.Rows, x);
        return Array.TrueForAll(x, double.IsFinite) ? new ValueArray<double>(x) : default(ValueArray<double>?);
    }
}
