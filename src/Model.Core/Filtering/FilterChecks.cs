namespace Mgarch.Core;

/// <summary>What can be wrong with the filter's inputs: the cause and the remedy, or null.</summary>
internal static class FilterChecks
{
    private const double Rounding = 1e-10;

    public static string? Fault(FilterState state)
    {
        var (m, gamma) = state;
        return Fault("The state's mean", m, m.Count, "hidden variable")
            ?? Fault("The state's covariance", gamma)
            ?? (Symmetric.Definiteness(gamma) >= -Rounding
                ? null
                : "The state's covariance is not positive semidefinite. Correct it.");
    }

    /// <summary>The records have checked their own shapes. Here they meet the state and the observation.</summary>
    public static string? Fault(FilterCoefficients? coefficients, int hidden, ValueArray<double> x)
    {
        if (coefficients is null)
            return "The coefficients are null. Give them for every step.";
        return x.Count == 0 ? "The observation is empty. Give one number for each observed series."
            : Fault("The observation", x, x.Count, "observed series")
            ?? Of("Hidden", coefficients.Hidden, hidden, "hidden variable")
            ?? Of("Observed", coefficients.Observed, x.Count, "observed series");

        static string? Of(string name, FilterEquation equation, int rows, string row) =>
            Fault($"{name}.A0", equation.A0, rows, row)
            ?? Fault($"{name}.A1", equation.A1)
            ?? Fault($"{name}.B1", equation.B1)
            ?? Fault($"{name}.B2", equation.B2);
    }

    private static string? Fault(string name, ValueArray<double> vector, int count, string each) =>
        vector.Count != count ? Invariant($"{name} has length {vector.Count}; it must have {count}, with one number for each {each}.")
        : vector.All(double.IsFinite) ? null
        : NotFinite(name);

    private static string? Fault(string name, Matrix matrix) => matrix.IsFinite ? null : NotFinite(name);

    private static string NotFinite(string name) => $"{name} holds a number that is not finite. Correct it.";
}
