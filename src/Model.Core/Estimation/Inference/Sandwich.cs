namespace Mgarch.Core;

/// <summary>The influence functions of one step of estimation.</summary>
internal static class Sandwich
{
    /// <summary>For a likelihood whose first parameters come from earlier steps, and whose others lie in a region.</summary>
    /// <param name="surface">The likelihood, with the region of this step's own parameters.</param>
    /// <param name="theta">All the parameters.</param>
    /// <param name="earlier">The influence of each parameter from an earlier step.</param>
    /// <param name="held">This step's parameters that count as fixed, by their place among its own.</param>
    /// <param name="kind">The kind of standard error.</param>
    public static Influence[] OfLikelihood(Surface surface, double[] theta, Influence[] earlier, IEnumerable<int> held, StandardErrors kind)
    {
        Region own = surface.Region;
        Influence[] unknown = Arrays.Generate(own.Size, _ => Influence.Unknown);
        double[] x = own.Locate(theta.AsSpan(earlier.Length));
        surface = surface with { Region = Region.Product(Region.Fixed(theta[..earlier.Length]), own) };
        if (own.Size == 0 || !Array.TrueForAll(earlier, e => e.IsKnown) || Curvature.At(surface, x, withScores: true) is not { } curvature)
            return unknown;

        var (hessian, cross, scores) = curvature;
        Matrix scale = Matrix.FromDiagonal(curvature.Scales), jacobian = Differences.Jacobian(own.At, x, 1e-6);
        Matrix projection = Complement(held.Select(k => (scale * jacobian.Row(k)).ToArray()), x.Length), free = projection * scale;
        Matrix information = kind == StandardErrors.Opg ? Symmetric.Create(x.Length, (i, j) => Simd.Dot(scores[i], scores[j])) : hessian;
        var (values, vectors) = Eigen.OfSymmetric(Symmetric.Congruence(free, information) + Matrix.Identity(x.Length) - projection);
        if (values[0] < -100 * Curvature.Flat)
            return unknown;

        int flats = values.Count(value => value < Curvature.Flat), dates = scores[0].Length;
        Matrix root = Matrix.Create(x.Length - flats, x.Length, (k, i) => vectors[flats + k, i] / Math.Sqrt(values[flats + k])) * free;
        double[][] whitened = Whiten(root, scores, kind), before = Array.ConvertAll(earlier, e => e.Terms);
        Matrix carried = root * cross, back = jacobian * root.Transpose(), drift = jacobian * scale;
        for (int k = 0; k < whitened.Length && before.Length > 0; k++)
            Simd.AddScaled(whitened[k], 1, Arrays.Combine(carried.RowSpan(k)[..before.Length], before, dates));
        return Arrays.Generate(own.Size, i => new Influence(
            Arrays.Combine(back.RowSpan(i), whitened, dates), Arrays.Generate(flats, k => Simd.Dot(drift.RowSpan(i), vectors.RowSpan(k)))));
    }

    /// <summary>For a regression's δ. The classical errors divide the residuals' sum of squares by the degrees of freedom.</summary>
    public static Influence[] OfLeastSquares(LeastSquares.Group group, StandardErrors kind)
    {
        int rows = group.Residuals.Length, size = group.Qr.Q.Length;
        double[][] scores = Array.ConvertAll(group.Qr.Q, column =>
        {
            var score = new double[group.Dates];
            for (int member = 0; member < group.Regression.Equations.Count; member++)
                Simd.AddProduct(score, 1 / group.Scale, group.Share(column, member), group.Share(group.Residuals, member));
            return score;
        });
        Matrix information = kind == StandardErrors.Opg
            ? Symmetric.Create(size, (i, j) => Simd.Dot(scores[i], scores[j]))
            : (kind == StandardErrors.Hessian ? rows - size : rows) * Matrix.Identity(size);
        return OfEquations(information, scores, kind);
    }

    /// <summary>For estimates that set the sum of these scores to zero, where the information is that sum's negative derivative.</summary>
    public static Influence[] OfEquations(Matrix information, double[][] scores, StandardErrors kind)
    {
        if (Symmetric.Cholesky(information) is not { } factor)
            return Array.ConvertAll(scores, _ => Influence.Unknown);
        Matrix root = Symmetric.InvertLower(factor);
        double[][] whitened = Whiten(root, scores, kind);
        return Arrays.Generate(scores.Length, i => new Influence(Arrays.Combine(root.Column(i).Span, whitened, scores[i].Length), []));
    }

    /// <summary>
    /// For a covariance or correlation estimated from second moments. Its derivative by the earlier steps' parameters has a zero
    /// mean, so their errors do not enter.
    /// </summary>
    public static IEnumerable<Uncertainty> OfMoments(
        IMomentForm form, ValueArray<Parameter> parameters, Sheet x, ValueArray<double> scales, StandardErrors kind)
    {
        Matrix s = x.SecondMoments();
        return parameters.Select(parameter => Uncertainty.Of(() =>
        {
            var (i, j) = (parameter.Symbol.Series[0], parameter.Symbol.Series[1]);
            var (product, squareI, squareJ) = form.Slopes(s, i, j);
            // The estimate moves with x'Mx, whose variance is 2 tr (MS)² if x is normal.
            Matrix ms = Vech.Inverse([squareI, product / 2, squareJ]) * Vech.Inverse([s[i, i], s[i, j], s[j, j]]);
            var terms = new double[x.Dates];
            Array.Fill(terms, -ms.Diagonal.Sum());
            Simd.AddProduct(terms, product, x[i], x[j]);
            Simd.AddProduct(terms, squareI, x[i], x[i]);
            Simd.AddProduct(terms, squareJ, x[j], x[j]);
            double size = Simd.RootMeanSquare(terms), ratio = size == 0 ? 0 : Math.Sqrt(2 * (ms * ms).Diagonal.Sum()) / size;
            double factor = kind switch { StandardErrors.Hessian => ratio, StandardErrors.Opg => ratio * ratio, _ => 1 };
            Simd.Scale(terms, factor * scales[i] * scales[j] / x.Dates, terms);
            return terms;
        }));
    }

    /// <summary>
    /// The scores times the information's inverse root. Hessian errors assume that these are orthonormal, and so they are made so;
    /// one that is zero throughout is replaced by noise, which keeps the variance that the Hessian gives it.
    /// </summary>
    private static double[][] Whiten(Matrix root, double[][] scores, StandardErrors kind)
    {
        double[][] rows = Arrays.Generate(root.Rows, k => Arrays.Combine(root.RowSpan(k), scores, scores[0].Length));
        if (kind != StandardErrors.Hessian)
            return rows;
        var random = new RandomSource(0);
        for (int k = 0; k < rows.Length; k++)
        {
            Qr.Project(rows.AsSpan(0, k), rows[k]);
            if (Simd.Norm(rows[k]) < 1e-6)
                Qr.Project(rows.AsSpan(0, k), rows[k] = Arrays.Generate(rows[k].Length, _ => random.Normal()));
            Simd.Scale(rows[k], 1 / Simd.RootMeanSquare(rows[k]), rows[k]);
        }
        foreach (double[] row in rows)
            Simd.Scale(row, 1 / Math.Sqrt(row.Length), row);
        return rows;
    }

    /// <summary>The projection onto the directions that change none of the parameters with these gradients.</summary>
    private static Matrix Complement(IEnumerable<double[]> gradients, int size)
    {
        Matrix projection = Matrix.Identity(size);
        foreach (double[] gradient in gradients)
            if (projection * gradient is var rest && Simd.Norm(rest.Span) is var length and > 1e-4)
                projection -= 1 / (length * length) * Matrix.Outer(rest);
        return projection;
    }
}
