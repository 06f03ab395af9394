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

    /// <summary>From its text, for a model in which these parameters are fixed.</summary>
    public static Option<Hypothesis, Error> Parse(
        string text, ModelForm model, ValueArray<string> columns, ValueArray<FixedParameter> fixedParameters)
    {
        var names = ParameterNames.Reported(model, columns);
        HashSet<string> fixedNames = [.. fixedParameters.Select(each => each.Name)];
        return EquationReader.ReadAll(text, names)
            .Map(equations => new Hypothesis(text.Trim(), equations))
            .FlatMap(hypothesis => Result.Unless(hypothesis.Fault(names.All, fixedNames), () => hypothesis));
    }

    /// <summary>Every equation must say something of the free parameters that the earlier ones do not.</summary>
    private Error.InvalidModel? Fault(ValueArray<string> names, HashSet<string> fixedNames)
    {
        var free = Equations.Map(equation =>
            equation.Terms.Where(term => !fixedNames.Contains(names[term.Place])).ToArray());
        if (free.Index().FirstOrDefault(row => row.Item.Length == 0) is { Item: not null, Index: var idle })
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
