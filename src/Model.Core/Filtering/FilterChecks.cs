namespace Mgarch.Core;

/// <summary>What can be wrong with the filter's inputs: the cause and the remedy, or null.</summary>
internal static class FilterChecks
{
    private const double Rounding = 1e-10;

    public static string? Fault(FilterState state)
    {
        var (m, gamma) = state;
        return m.Count == 0 ? "The state's mean is empty. Give one number for each hidden variable."
            : Fault("The state's mean", m, m.Count, "hidden variable")
            ?? Fault("The state's covariance", gamma, m.Count, m.Count, "a row and a column for each hidden variable")
            ?? (IsCovariance(gamma) ? null : "The state's covariance is not symmetric and positive semidefinite. Correct it.");
    }

    public static string? Fault(FilterCoefficients coefficients, int hidden, ValueArray<double> x)
    {
        var (first, second) = (coefficients.Hidden.B1.Columns, coefficients.Hidden.B2.Columns);
        return x.Count == 0 ? "The observation is empty. Give one number for each observed series."
            : Fault("The observation", x, x.Count, "observed series")
            ?? Of("Hidden", coefficients.Hidden, hidden, "hidden variable")
            ?? Of("Observed", coefficients.Observed, x.Count, "observed series");

        string? Of(string name, FilterEquation equation, int rows, string row) =>
            Fault($"{name}.A0", equation.A0, rows, row)
            ?? Fault($"{name}.A1", equation.A1, rows, hidden, $"a row for each {row} and a column for each hidden variable")
            ?? Fault($"{name}.B1", equation.B1, rows, first, $"a row for each {row} and, in both equations, a column for each ε1")
            ?? Fault($"{name}.B2", equation.B2, rows, second, $"a row for each {row} and, in both equations, a column for each ε2");
    }

    private static bool IsCovariance(Matrix gamma)
    {
        var sizes = gamma.Diagonal.Map(variance => variance == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(variance)));
        return Symmetric.Scale(gamma - gamma.Transpose(), sizes).LargestEntry <= Rounding && Symmetric.Definiteness(gamma) >= -Rounding;
    }

    private static string? Fault(string name, ValueArray<double> vector, int count, string each) =>
        vector.Count != count ? Invariant($"{name} has length {vector.Count}; it must have {count}, with one number for each {each}.")
        : vector.All(double.IsFinite) ? null
        : NotFinite(name);

    private static string? Fault(string name, Matrix matrix, int rows, int columns, string layout) =>
        (matrix.Rows, matrix.Columns) != (rows, columns)
            ? Invariant($"{name} is {matrix.Shape}; it must be {rows} × {columns}, with {layout}.")
            : matrix.IsFinite ? null : NotFinite(name);

    private static string NotFinite(string name) => $"{name} holds a number that is not finite. Correct it.";
}
