using Mgarch.Core;

namespace Mgarch;

/// <summary>The covariance of the estimates that have a standard error.</summary>
/// <param name="Names">The parameters, in the order of the rows and columns.</param>
/// <param name="Matrix">Their covariance.</param>
public sealed record ParameterCovariance(ValueArray<string> Names, Matrix Matrix)
{
    /// <summary>A larger covariance would dwarf the rest of a model file, and is not computed.</summary>
    internal const int MostParameters = 500;

    /// <summary>The parameters, in the order of the rows and columns.</summary>
    public ValueArray<string> Names { get; init => field = Shapes.NoNulls(value, "ParameterCovariance.Names"); } =
        Shapes.NoNulls(Names, "ParameterCovariance.Names");

    /// <summary>Their covariance.</summary>
    public Matrix Matrix { get => Matching(field, Names); init => field = SymmetricOrEmpty(value); } =
        Matching(SymmetricOrEmpty(Matrix), Names);

    private static Matrix SymmetricOrEmpty(Matrix matrix) =>
        matrix is { Rows: 0, Columns: 0 } ? matrix : Shapes.Symmetric(matrix, "ParameterCovariance.Matrix");

    private static Matrix Matching(Matrix matrix, ValueArray<string> names) =>
        Shapes.Size(
            matrix, names.Count, names.Count, "ParameterCovariance.Matrix", "a row and a column for each of Names");
}
