namespace Mgarch.Core;

/// <summary>
/// The inverse I⁺ = R'R of an information matrix, along the directions that are free: those that move no fixed parameter, and in which
/// the likelihood is not flat.
/// </summary>
/// <param name="Root">R, with one row for each such direction.</param>
/// <param name="FlatDirections">The directions in which the likelihood has no curvature, one in each row.</param>
internal sealed record PseudoInverse(Matrix Root, Matrix FlatDirections)
{
    /// <summary>An eigenvalue below this is too negative to be an error of the differences.</summary>
    private const double Upward = -100 * Curvature.Flat;

    /// <summary>
    /// A fixed parameter rules out no further direction if the earlier ones' gradients span all but this much of its own.
    /// </summary>
    private const double Spanned = 1e-4;

    /// <summary>Null where the likelihood curves upward in some direction that is free.</summary>
    /// <param name="information">I.</param>
    /// <param name="scales">The units of the coordinates, in which curvature is judged.</param>
    /// <param name="fixedGradients">The gradient of each parameter that is held fixed.</param>
    public static PseudoInverse? Invert(Matrix information, ValueArray<double> scales, IEnumerable<ValueArray<double>> fixedGradients)
    {
        int size = information.Rows;
        Matrix scale = Matrix.FromDiagonal(scales);
        Matrix projection = Complement(fixedGradients.Select(gradient => scale * gradient), size);
        Matrix free = projection * scale;

        // The fixed directions are given the eigenvalue 1, so that they are not taken for flat. The projection then drops them.
        var (values, vectors) =
            Eigen.OfSymmetric(Symmetric.Congruence(free, information) + Matrix.Identity(size) - projection);
        if (values[0] < Upward)
            return null;

        // With the eigenvalues Λ and the eigenvectors V of the curved directions, R = Λ^−½ V'.
        int flats = values.Count(value => value < Curvature.Flat);
        Matrix curved =
            Matrix.Create(size - flats, size, (k, i) => vectors[flats + k, i] / Math.Sqrt(values[flats + k]));
        Matrix flat = Matrix.Create(flats, size, (k, i) => vectors[k, i]);
        return new(curved * free, flat * scale);
    }

    /// <summary>The projection onto the directions that change none of the parameters with these gradients.</summary>
    private static Matrix Complement(IEnumerable<ValueArray<double>> gradients, int size)
    {
        Matrix projection = Matrix.Identity(size);
        foreach (var gradient in gradients)
        {
            var rest = projection * gradient;
            double length = Simd.Norm(rest.Span);
            if (length > Spanned)
                projection -= 1 / (length * length) * Matrix.Outer(rest);
        }
        return projection;
    }
}
