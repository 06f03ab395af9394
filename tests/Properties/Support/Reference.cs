using MathNet.Numerics.LinearAlgebra;

namespace Mgarch.Properties;

/// <summary>Math.NET's LU decomposition, which shares nothing with the core's Cholesky factors.</summary>
internal static class Reference
{
    public static double Determinant(Matrix a) => CreateMatrix.DenseOfArray(a.ToArray()).Determinant();

    public static Matrix Inverse(Matrix a) => Matrix.FromArray(CreateMatrix.DenseOfArray(a.ToArray()).Inverse().ToArray());
}
