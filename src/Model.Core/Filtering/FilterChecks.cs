namespace Mgarch.Core;

/// <summary>What can be wrong with the filter's inputs: the cause and the remedy, or null.</summary>
internal static class FilterChecks
{
    private const double Rounding = 1e-10;

    public static Error.InvalidModel? Fault(FilterState state)
    {
        var (m, gamma) = state;
        return Fault("The state's mean", m, m.Count, "hidden variable")
            ?? Fault("The state's covariance", gamma)
            ?? (Symmetric.Definiteness(gamma) >= -Rounding
                ? null
                : new("The state's covariance is not positive semidefinite. Correct it."));
    }

    /// <summary>Checks the coefficients against the state and the observation. The records have checked their own shapes.</summary>
    public static Error.InvalidModel? Fault(FilterCoefficients? coefficients, int hidden, ValueArray<double> x)
    {
        if (coefficients is null)
            return new("The coefficients are null. Give them for every step.");
        if (x.Count == 0)
            return new("The observation is empty. Give one number for each observed series.");
        return Fault("The observation", x, x.Count, "observed series")
            ?? Fault("Hidden", coefficients.Hidden, hidden, "hidden variable")
            ?? Fault("Observed", coefficients.Observed, x.Count, "observed series");
    }

    private static Error.InvalidModel? Fault(string name, FilterEquation equation, int rows, string each) =>
        Fault($"{name}.A0", equation.A0, rows, each)
        ?? Fault($"{name}.A1", equation.A1)
        ?? Fault($"{name}.B1", equation.B1)
        ?? Fault($"{name}.B2", equation.B2);

    private static Error.InvalidModel? Fault(string name, ValueArray<double> vector, int count, string each) =>
        vector.Count != count ? new(Invariant($"{name} has length {vector.Count}; it must have {count}, with one number for each {each}."))
        : vector.All(double.IsFinite) ? null
        : NotFinite(name);

    private static Error.InvalidModel? Fault(string name, Matrix matrix) => matrix.IsFinite ? null : NotFinite(name);

    private static Error.InvalidModel NotFinite(string name) => new($"{name} holds a number that is not finite. Correct it.");
}
