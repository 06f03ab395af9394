namespace Mgarch.Core;

/// <summary>
/// The influence functions of one step of estimation. Estimates that set the sum of the scores s_t to zero have, to first order, the
/// error Σ_t ψ_t, where ψ_t = I⁻¹ s_t and the information I is minus the derivative of that sum. With J = Σ s_t s_t', the variance Σ ψ_t
/// ψ_t' is the sandwich I⁻¹ J I⁻¹ of Bollerslev and Wooldridge (1992).
/// OPG errors put J in place of I, which gives J⁻¹. Hessian errors transform the scores so that J equals I, which gives I⁻¹. So every
/// kind has an influence function, which a later step can inherit.
/// </summary>
internal static class Sandwich
{
    /// <summary>A whitened score counts as zero if it is shorter than this once it is made orthogonal to the earlier ones.</summary>
    private const double Vanishing = 1e-6;

    /// <summary>
    /// For a likelihood whose first parameters γ come from earlier steps. The step's own parameters are θ(x), where the free coordinates
    /// x map onto the admissible region. Then
    ///   ψ_t = (∂θ/∂x') I⁺ (s_t + C ψ_t(γ)),
    /// where s_t = ∂ℓ_t/∂x, I = −∂²ℓ/∂x∂x', C = ∂²ℓ/∂x∂γ', and I⁺ inverts I along the directions that are free.
    /// </summary>
    /// <param name="surface">The likelihood, with the region of this step's own parameters.</param>
    /// <param name="theta">All the parameters.</param>
    /// <param name="earlier">The influence of each parameter from an earlier step.</param>
    /// <param name="takenAsGiven">This step's parameters that count as fixed, by their place among its own.</param>
    /// <param name="kind">The kind of standard error.</param>
    public static Influence[] ForLikelihood(
        LikelihoodSurface surface, double[] theta, Influence[] earlier, IEnumerable<int> takenAsGiven, StandardErrors kind)
    {
        Region own = surface.Region;
        Influence[] unknown = Arrays.Generate(own.Size, _ => Influence.Unknown);
        if (own.Size == 0 || !Array.TrueForAll(earlier, influence => influence.IsKnown))
            return unknown;

        double[] x = own.Locate(theta.AsSpan(earlier.Length));
        Region givenEarlier = Region.Product(Region.Fixed(theta[..earlier.Length]), own);
        Curvature? curvature = Curvature.At(surface with { Region = givenEarlier }, x, withScores: true);
        if (curvature is null)
            return unknown;

        double[][] scores = curvature.Scores;
        Matrix thetaByX = Differences.Jacobian(own.At, x, 1e-6);
        Matrix information = Information(curvature, kind, surface.Cusped);
        PseudoInverse? inverse = PseudoInverse.Invert(information, curvature.Scales, takenAsGiven.Select(thetaByX.Row));
        if (inverse is null)
            return unknown;

        // With I⁺ = R'R, ψ_t = (∂θ/∂x') R' w_t, where w_t = R s_t + R C ψ_t(γ).
        Matrix root = kind == StandardErrors.Hessian ? OnPrincipalAxes(inverse.Root, scores) : inverse.Root;
        double[][] whitened = WithEarlierSteps(Whiten(root, scores, kind), root * curvature.Cross, earlier);
        int length = whitened.Select(row => row.Length).Append(scores[0].Length).Max();
        Matrix thetaByWhitened = thetaByX * root.Transpose();
        Matrix thetaByFlat = thetaByX * inverse.FlatDirections.Transpose();
        return Arrays.Generate(own.Size, i =>
            new Influence(Arrays.Combine(thetaByWhitened.RowSpan(i), whitened, length), thetaByFlat.Row(i).ToArray()));
    }

    /// <summary>
    /// For a regression on orthogonal regressors x_t with a unit mean square: s_t = x_t ε_t/σ, and I is the number of rows times the
    /// identity. The classical errors use the degrees of freedom in place of the number of rows.
    /// </summary>
    public static Influence[] ForLeastSquares(LeastSquares.Group group, StandardErrors kind)
    {
        double[][] scores = Array.ConvertAll(group.Qr.Q, column =>
        {
            var score = new double[group.Dates];
            for (int member = 0; member < group.Regression.Equations.Count; member++)
            {
                Span<double> regressor = group.Share(column, member), residuals = group.Share(group.Residuals, member);
                Simd.AddProduct(score, 1 / group.Scale, regressor, residuals);
            }
            return score;
        });
        int rows = group.Residuals.Length;
        int count = kind == StandardErrors.Hessian ? rows - scores.Length : rows;
        return ForLinearEquations(count * Matrix.Identity(scores.Length), scores, kind);
    }

    /// <summary>For linear equations, with no boundary and no earlier step: ψ_t = I⁻¹ s_t.</summary>
    public static Influence[] ForLinearEquations(Matrix information, double[][] scores, StandardErrors kind)
    {
        Matrix? factor = Symmetric.Cholesky(kind == StandardErrors.Opg ? Symmetric.InnerProducts(scores) : information);
        if (factor is null)
            return Array.ConvertAll(scores, _ => Influence.Unknown);
        Matrix root = Symmetric.InvertLower(factor);
        double[][] whitened = Whiten(root, scores, kind);
        return Arrays.Generate(scores.Length, i =>
            new Influence(Arrays.Combine(root.Column(i).Span, whitened, whitened[i].Length), []));
    }

    /// <summary>For the mean of each series: ψ_t = (x_t − x̄)/T.</summary>
    public static Influence[] ForSampleMeans(DateRows x) => Arrays.Generate(x.Rows, i =>
    {
        double[] terms = x.Observed(i).ToArray();
        double mean = terms.Average();
        return new Influence(Array.ConvertAll(terms, value => (value - mean) / x.Dates), []);
    });

    /// <summary>
    /// For a constant covariance or correlation that is estimated from the second moments S of x. The derivative of such an estimate by
    /// the earlier steps' parameters has a zero mean, so their errors do not enter. Each entry is treated as a step of its own.
    /// </summary>
    public static IEnumerable<Uncertainty> ForSecondMoments(
        IMomentForm form, ValueArray<Parameter> parameters, DateRows x, ValueArray<double> scales, StandardErrors kind)
    {
        Matrix s = x.SecondMoments();
        return parameters.Select(parameter => Uncertainty.FromTerms(() =>
        {
            var (i, j) = (parameter.Symbol.Series[0], parameter.Symbol.Series[1]);
            var (product, squareI, squareJ) = form.Slopes(s, i, j);

            // To first order the estimate moves with the mean of x'Mx, for a 2 × 2 matrix M. So ψ_t = (x_t'M x_t − tr MS)/T.
            Matrix ms = Vech.Inverse([squareI, product / 2, squareJ]) * Vech.Inverse([s[i, i], s[i, j], s[j, j]]);
            var terms = new double[x.Dates];
            Array.Fill(terms, -ms.Diagonal.Sum());
            Simd.AddProduct(terms, product, x[i], x[j]);
            Simd.AddProduct(terms, squareI, x[i], x[i]);
            Simd.AddProduct(terms, squareJ, x[j], x[j]);

            // Under normality x'Mx has the variance 2 tr (MS)², which gives the Hessian error. The ratio of the Hessian error to
            // the robust one is also that of the OPG error to the Hessian one.
            double deviation = Simd.RootMeanSquare(terms);
            double ratio = deviation == 0 ? 0 : Math.Sqrt(2 * (ms * ms).Diagonal.Sum()) / deviation;
            double factor = kind switch
            {
                StandardErrors.Hessian => ratio,
                StandardErrors.Opg => ratio * ratio,
                _ => 1,
            };
            Simd.Scale(terms, factor * scales[i] * scales[j] / x.Dates, terms);
            return terms;
        }));
    }

    /// <summary>The matrix that is inverted: J for OPG errors, and otherwise the negative Hessian.</summary>
    private static Matrix Information(Curvature curvature, StandardErrors kind, int meansWithCusps)
    {
        if (kind == StandardErrors.Opg)
            return Symmetric.InnerProducts(curvature.Scores);
        return meansWithCusps > 0
            ? WithoutCusps(curvature.Information, Symmetric.InnerProducts(curvature.Scores), meansWithCusps)
            : curvature.Information;
    }

    /// <summary>
    /// APARCH with a power below 1 has a cusp at every zero residual. Near one, the second derivatives by the mean's parameters are
    /// unbounded, though on average the cusps add nothing. So the mean's information net of the other parameters, I₁₁ − I₁₂ I₂₂⁻¹ I₂₁, is
    /// taken from J in place of I. Block 1 is the mean's.
    /// </summary>
    private static Matrix WithoutCusps(Matrix information, Matrix outerProduct, int means)
    {
        if (Explained(information) is not { } inI || Explained(outerProduct) is not { } inJ)
            return information;
        return Symmetric.Create(information.Rows, (i, j) =>
            i < means ? outerProduct[i, j] - inJ[i, j] + inI[i, j] : information[i, j]);

        // M₁₂ M₂₂⁻¹ M₂₁, with a little added to M₂₂ for the directions that are flat.
        Matrix? Explained(Matrix m)
        {
            int others = m.Rows - means;
            Matrix rest = Symmetric.Create(others, (i, j) => m[means + i, means + j] + (i == j ? 0.1 : 0));
            Matrix cross = Matrix.Create(means, others, (i, j) => m[i, means + j]);
            return Symmetric.Cholesky(rest) is { } factor
                ? Symmetric.Congruence(cross, Symmetric.InverseFromFactor(factor))
                : null;
        }
    }

    /// <summary>
    /// Rotates R so that the whitened scores R s_t are orthogonal over the dates, with the longest first. Making them orthonormal then
    /// changes them least, and in a way that does not depend on the coordinates of the search.
    /// </summary>
    private static Matrix OnPrincipalAxes(Matrix root, double[][] scores) => root.Rows == 0
        ? root
        : Eigen.OfSymmetric(-1 * Symmetric.Congruence(root, Symmetric.InnerProducts(scores))).Vectors * root;

    /// <summary>
    /// The whitened scores R s_t. Where J equals I, their outer products sum to the identity. For Hessian errors they are made
    /// orthonormal, so that this holds exactly.
    /// </summary>
    private static double[][] Whiten(Matrix root, double[][] scores, StandardErrors kind)
    {
        double[][] rows = Arrays.Generate(root.Rows, k => Arrays.Combine(root.RowSpan(k), scores, scores[0].Length));
        return kind == StandardErrors.Hessian ? Orthonormal(rows) : rows;
    }

    /// <summary>
    /// By Gram-Schmidt. A row that the earlier rows span is replaced by seeded noise, so that it keeps the variance that the Hessian
    /// gives it. Rows that outnumber the dates are padded with zeros, since they could not otherwise be orthogonal.
    /// </summary>
    private static double[][] Orthonormal(double[][] given)
    {
        var random = new RandomSource(0);
        double[][] rows = Array.ConvertAll(given, row => Lengthened(row, given.Length));
        for (int k = 0; k < rows.Length; k++)
        {
            Qr.Project(rows.AsSpan(0, k), rows[k]);
            if (Simd.Norm(rows[k]) < Vanishing)
            {
                rows[k] = Arrays.Generate(rows[k].Length, _ => random.Normal());
                Qr.Project(rows.AsSpan(0, k), rows[k]);
            }
            // Qr.Project needs a unit mean square.
            Simd.Scale(rows[k], 1 / Simd.RootMeanSquare(rows[k]), rows[k]);
        }
        foreach (double[] row in rows)
            Simd.Scale(row, 1 / Math.Sqrt(row.Length), row);
        return rows;
    }

    /// <summary>Adds the earlier steps' errors to the whitened scores: R s_t + R C ψ_t(γ). The slopes are R C.</summary>
    private static double[][] WithEarlierSteps(double[][] whitened, Matrix slopes, Influence[] earlier)
    {
        int length = earlier.Select(influence => influence.Terms.Length).Append(0).Max();
        return Arrays.Generate(whitened.Length, k =>
        {
            double[] sum = Lengthened(whitened[k], length);
            foreach (var (j, influence) in earlier.Index())
                Simd.AddScaled(sum.AsSpan(0, influence.Terms.Length), slopes[k, j], influence.Terms);
            return sum;
        });
    }

    /// <summary>The terms, followed by zeros where they are shorter than this.</summary>
    private static double[] Lengthened(double[] terms, int least)
    {
        Array.Resize(ref terms, Math.Max(terms.Length, least));
        return terms;
    }
}
