namespace Mgarch.Core;

/// <summary>The right-hand side A0 + A1 θ(t) + B1 ε1(t+1) + B2 ε2(t+1), where ε1 and ε2 are independent standard normal.</summary>
/// <param name="A0">The intercept.</param>
/// <param name="A1">The coefficients of the hidden θ(t).</param>
/// <param name="B1">The coefficients of ε1.</param>
/// <param name="B2">The coefficients of ε2.</param>
public sealed record FilterEquation(ValueArray<double> A0, Matrix A1, Matrix B1, Matrix B2)
{
    /// <summary>The intercept.</summary>
    public ValueArray<double> A0 { get; init => field = Shapes.NotEmpty(value, "FilterEquation.A0", "variable"); } =
        Shapes.NotEmpty(A0, "FilterEquation.A0", "variable");

    /// <summary>The coefficients of the hidden θ(t).</summary>
    public Matrix A1
    {
        get => Matching(field, A0, "FilterEquation.A1");
        init => field = Shapes.NotNull(value, nameof(A1));
    } = Matching(Shapes.NotNull(A1, nameof(A1)), A0, "FilterEquation.A1");

    /// <summary>The coefficients of ε1.</summary>
    public Matrix B1
    {
        get => Matching(field, A0, "FilterEquation.B1");
        init => field = Shapes.NotNull(value, nameof(B1));
    } = Matching(Shapes.NotNull(B1, nameof(B1)), A0, "FilterEquation.B1");

    /// <summary>The coefficients of ε2.</summary>
    public Matrix B2
    {
        get => Matching(field, A0, "FilterEquation.B2");
        init => field = Shapes.NotNull(value, nameof(B2));
    } = Matching(Shapes.NotNull(B2, nameof(B2)), A0, "FilterEquation.B2");

    /// <summary>The equation in which everything is a single number.</summary>
    public static FilterEquation Scalar(double a0, double a1, double b1, double b2) =>
        new([a0], Matrix.FromRows([a1]), Matrix.FromRows([b1]), Matrix.FromRows([b2]));

    private static Matrix Matching(Matrix matrix, ValueArray<double> a0, string name) =>
        Shapes.Size(matrix, a0.Count, matrix.Columns, name, "a row for each entry of A0");
}

/// <summary>The coefficients of one step from t to t + 1. They may depend on anything observed up to t.</summary>
/// <param name="Hidden">The equation of θ(t+1): Liptser and Shiryaev's a0, a1, b1 and b2.</param>
/// <param name="Observed">The equation of x(t+1): their A0, A1, B1 and B2.</param>
public sealed record FilterCoefficients(FilterEquation Hidden, FilterEquation Observed)
{
    /// <summary>The equation of θ(t+1).</summary>
    public FilterEquation Hidden { get; init => field = Matching(value, value, nameof(Hidden)); } =
        Matching(Hidden, Hidden, nameof(Hidden));

    /// <summary>The equation of x(t+1).</summary>
    public FilterEquation Observed
    {
        get => Matching(field, Hidden, nameof(Observed));
        init => field = Shapes.NotNull(value, nameof(Observed));
    } = Matching(Shapes.NotNull(Observed, nameof(Observed)), Hidden, nameof(Observed));

    /// <summary>Both equations read the same θ, ε1 and ε2.</summary>
    private static FilterEquation Matching(FilterEquation equation, FilterEquation hidden, string name)
    {
        int rows = Shapes.NotNull(equation, name).A0.Count;
        Check(equation.A1, hidden.A0.Count, "A1", "a column for each hidden variable");
        Check(equation.B1, hidden.B1.Columns, "B1", "a column for each ε1, as Hidden.B1 has");
        Check(equation.B2, hidden.B2.Columns, "B2", "a column for each ε2, as Hidden.B2 has");
        return equation;

        void Check(Matrix matrix, int columns, string part, string layout)
        {
            if (matrix.Columns != columns)
                Shapes.Size(matrix, rows, columns, $"{name}.{part}", layout);
        }
    }
}
