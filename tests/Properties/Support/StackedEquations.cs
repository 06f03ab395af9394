using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Mgarch.Properties;

/// <summary>
/// Estimates that solve Σ_t g_t(θ) = 0 have the covariance A⁻¹ B A⁻ᵀ, with A = −∂Σg_t/∂θ' and B = Σ g_t g_t'. An
/// estimator of several steps stacks their equations. This uses finite differences and Math.NET, and nothing of the
/// library's estimation.
/// </summary>
internal sealed class StackedEquations
{
    private readonly List<double> estimates = [];
    private readonly List<Step> steps = [];
    private (Dense A, Dense G)? derivatives;

    public double[] Estimates => [.. estimates];

    /// <summary>For one likelihood: whether its Hessian is negative definite.</summary>
    public bool CurvesDown => (derivatives ??= Differentiate()).A.Evd().EigenValues.All(value => value.Real > 0);

    /// <summary>Adds estimates to θ, and returns their places.</summary>
    public int[] Add(IEnumerable<double> values)
    {
        int first = estimates.Count;
        estimates.AddRange(values);
        return [.. Enumerable.Range(first, estimates.Count - first)];
    }

    public void Add(Step step)
    {
        if (step.Own.Length > 0)
            steps.Add(step);
    }

    /// <summary>∂f_t/∂θ_k, with one row for each of these places and one column for each date.</summary>
    public double[][] Slopes(Func<double[], double[]> f, double[] theta, IEnumerable<int> places) =>
    [
        .. places.Select(k =>
        {
            double h = 1e-4 * Math.Max(Math.Abs(estimates[k]), 0.05);
            double[] above = [.. theta], below = [.. theta];
            above[k] += h;
            below[k] -= h;
            return f(above).Zip(f(below), (up, down) => (up - down) / (2 * h)).ToArray();
        }),
    ];

    /// <summary>The covariance of θ. An estimate that no step owns is held fixed, and its entries are zero.</summary>
    public Dense Covariance(StandardErrors kind)
    {
        var (a, g) = derivatives ??= Differentiate();
        (a, g) = (a.Clone(), g.Clone());
        if (kind != StandardErrors.Robust)
            foreach (Step step in steps)
                AssumeInformationEquality(a, g, step, kind);
        Dense inverse = a.Inverse();
        return inverse * g.TransposeAndMultiply(g) * inverse.Transpose();
    }

    /// <summary>
    /// Both other kinds assume that a step's information I, its own block of A, equals J, its own block of B. OPG puts
    /// J in place of I. Hessian errors transform the step's g so that J becomes I. With one step they give J⁻¹ and I⁻¹.
    /// </summary>
    private static void AssumeInformationEquality(Dense a, Dense g, Step step, StandardErrors kind)
    {
        int[] own = step.Own, auxiliary = step.Auxiliary;
        if (step.IsOnlyRobust)
        {
            g.ClearRows(own);
            return;
        }
        if (auxiliary.Length > 0)
        {
            // The auxiliary estimates are substituted out of the step's own equations.
            Dense weights = Block(a, own, auxiliary) * Block(a, auxiliary, auxiliary).Inverse();
            SetRows(g, own, Rows(g, own) - weights * Rows(g, auxiliary));
            SetRows(a, own, Rows(a, own) - weights * Rows(a, auxiliary));
        }
        Dense scores = Rows(g, own), information = Block(a, own, own);
        if (step.NormalVariance is { } variance)
        {
            // A moment is scaled to the score of a normal likelihood, whose information is the inverse of its variance.
            double scale = 1 / (variance * information[0, 0]);
            (scores, information) = (scale * scores, scale * information);
        }
        Dense outer = scores.TransposeAndMultiply(scores);
        if (kind == StandardErrors.Hessian)
        {
            information = step.DegreesOfFreedom / 2 * (information + information.Transpose());
            Dense root = information.Cholesky().Factor, inverse = root.Inverse();
            scores = step.IsLinear
                ? root * outer.Cholesky().Factor.Inverse() * scores
                : root * InverseRoot(inverse * outer * inverse.Transpose()) * inverse * scores;
        }
        SetRows(g, own, scores);
        for (int i = 0; i < own.Length; i++)
            for (int j = 0; j < own.Length; j++)
                a[own[i], own[j]] = kind == StandardErrors.Hessian ? information[i, j] : outer[i, j];
    }

    private static Dense InverseRoot(Dense symmetric)
    {
        var eigen = symmetric.Evd(Symmetricity.Symmetric);
        var roots = eigen.D.Diagonal().Map(value => 1 / Math.Sqrt(value));
        return eigen.EigenVectors * CreateMatrix.DenseOfDiagonalVector(roots) * eigen.EigenVectors.Transpose();
    }

    private static Dense Rows(Dense matrix, int[] rows) => CreateMatrix.DenseOfRowVectors(rows.Select(matrix.Row));

    private static Dense Block(Dense matrix, int[] rows, int[] columns) =>
        CreateMatrix.Dense(rows.Length, columns.Length, (i, j) => matrix[rows[i], columns[j]]);

    private static void SetRows(Dense matrix, int[] rows, Dense values)
    {
        for (int i = 0; i < rows.Length; i++)
            matrix.SetRow(rows[i], values.Row(i));
    }

    private (Dense A, Dense G) Differentiate()
    {
        double[] theta = Estimates;
        Dense a = CreateMatrix.DenseIdentity<double>(theta.Length), g = null;
        foreach (Step step in steps)
        {
            int[] rows = [.. step.Own, .. step.Auxiliary], columns = [.. step.Earlier, .. rows];
            Dense terms = CreateMatrix.DenseOfRowArrays(step.Equations(theta));
            SetRows(g ??= CreateMatrix.Dense<double>(theta.Length, terms.ColumnCount), rows, terms);
            double[][] slopes = Slopes(at => [.. step.Equations(at).Select(Enumerable.Sum)], theta, columns);
            for (int i = 0; i < rows.Length; i++)
                for (int j = 0; j < columns.Length; j++)
                    a[rows[i], columns[j]] = -slopes[j][i];
        }
        return (a, g);
    }

    /// <param name="Own">The places of the estimates that it finds.</param>
    /// <param name="Earlier">The other estimates that it depends on. Its blocks of A are zero for all the rest.</param>
    /// <param name="Equations">g, with a row for each own and auxiliary estimate, and a column for each date.</param>
    internal sealed record Step(int[] Own, int[] Earlier, Func<double[], double[][]> Equations)
    {
        /// <summary>
        /// Estimates that the step needs and does not report: targets and their Lagrange multipliers.
        /// </summary>
        public int[] Auxiliary { get; init; } = [];

        /// <summary>
        /// Whether Hessian errors make the scores orthogonal in their order, rather than symmetrically.
        /// </summary>
        public bool IsLinear { get; init; }

        /// <summary>Whether Hessian and OPG errors take its estimates as given.</summary>
        public bool IsOnlyRobust { get; init; }

        /// <summary>The share of the observations that the classical errors of least squares count.</summary>
        public double DegreesOfFreedom { get; init; } = 1;

        /// <summary>For a step that finds one moment: its variance if the data are normal.</summary>
        public double? NormalVariance { get; init; }
    }
}
