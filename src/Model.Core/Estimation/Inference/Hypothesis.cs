using Optional;

namespace Mgarch.Core;

/// <summary>Linear restrictions Rθ = r on the parameters that a fit reports.</summary>
/// <param name="Text">The hypothesis in words or symbols.</param>
/// <param name="Equations">Each row of R, with its entry of r.</param>
internal sealed record Hypothesis(string Text, ValueArray<LinearEquation> Equations)
{
    /// <summary>That each of these parameters is zero.</summary>
    public static Hypothesis Zeros(string text, IEnumerable<int> places) =>
        new(text, [.. places.Select(place => new LinearEquation([(place, 1)], 0))]);

    /// <summary>Reads a hypothesis, and checks it against the model and its fixed parameters.</summary>
    public static Option<Hypothesis, Error> Parse(
        string text, ModelForm model, ValueArray<string> columns, ValueArray<FixedParameter> fixedParameters)
    {
        var names = ParameterNames.Reported(model, columns);
        HashSet<string> fixedNames = [.. fixedParameters.Select(each => each.Name)];
        return EquationReader.ReadAll(text, names)
            .Map(equations => new Hypothesis(text.Trim(), equations))
            .FlatMap(hypothesis => Result.Unless(hypothesis.Fault(names.All, fixedNames), () => hypothesis));
    }

    /// <summary>Refuses an equation that restricts no free parameter, or that is a linear combination of the earlier equations.</summary>
    private Error.InvalidModel? Fault(ValueArray<string> names, HashSet<string> fixedNames)
    {
        var free = Equations.Map(equation =>
            equation.Terms.Where(term => !fixedNames.Contains(names[term.Place])).ToArray());
        int idle = free.ToList().FindIndex(terms => terms.Length == 0);
        if (idle >= 0)
            return new(Equations[idle].Terms is [var (place, _), ..]
                ? $"{names[place]} is fixed, so '{Text}' cannot be tested. Free it, or leave that equation out."
                : $"An equation of '{Text}' restricts no parameter. Leave it out.");
        Matrix gram = Symmetric.Create(free.Count, (i, j) =>
            free[i].Join(free[j], term => term.Place, term => term.Place, (a, b) => a.Weight * b.Weight).Sum());
        Symmetric.Factor(Symmetric.ToCorrelation(gram), 1e-12, out int dependent);
        return dependent < 0 ? null : new(
            Invariant($"Equation {dependent + 1} of '{Text}' is redundant, or impossible: ")
            + "it follows from those before it, or contradicts them. Leave it out.");
    }
}

/// <summary>Σ weight · θ[place] = constant.</summary>
internal sealed record LinearEquation(ValueArray<(int Place, double Weight)> Terms, double Constant)
{
    /// <summary>The left side less the right.</summary>
    public double Excess(ValueArray<double> theta) => Terms.Sum(term => term.Weight * theta[term.Place]) - Constant;
}
