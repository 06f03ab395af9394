using System.Globalization;
using System.Text.RegularExpressions;
using Optional;

namespace Mgarch.Core;

/// <summary>Linear restrictions Rθ = r on the parameters that a fit reports.</summary>
/// <param name="Text">The hypothesis in words or symbols.</param>
/// <param name="Equations">Each row of R, with its entry of r.</param>
internal sealed partial record Hypothesis(string Text, ValueArray<LinearEquation> Equations)
{
    private const string Example = "Write it as 'NAME=0, NAME=NAME, NAME+2*NAME=1'.";

    /// <summary>That each of these parameters is zero.</summary>
    public static Hypothesis Zeros(string text, IEnumerable<int> places) =>
        new(text, [.. places.Select(place => new LinearEquation([(place, 1)], 0))]);

    /// <summary>
    /// Reads equations with commas between them. Each side is a sum of numbers and of multiples of parameters. A chain
    /// a = b = c is two equations, and a name with a * in it gives one for each parameter that it stands for.
    /// </summary>
    public static Option<Hypothesis, Error> Parse(
        string text, ModelForm model, ValueArray<string> columns, ValueArray<FixedParameter> held)
    {
        var names = ParameterNames.Reported(model, columns);
        HashSet<string> fixedNames = [.. held.Select(each => each.Name)];
        return Result.All(Split(text, ",").Select(piece => Read(piece.Text.Trim(), names)))
            .Map(groups => new Hypothesis(text.Trim(), [.. groups.SelectMany(group => group)]))
            .FlatMap(hypothesis => Result.Unless(hypothesis.Fault(names.All, fixedNames), () => hypothesis));
    }

    /// <summary>The pieces between the marks that stand outside brackets, each with the mark before it.</summary>
    private static List<(char Mark, string Text)> Split(string text, string marks)
    {
        List<(char Mark, string Text)> pieces = [(' ', "")];
        int depth = 0;
        foreach (char letter in text.Replace('−', '-'))
        {
            depth += letter == '[' ? 1 : letter == ']' ? -1 : 0;
            bool isExponent = letter is '+' or '-' && BeforeExponent().IsMatch(pieces[^1].Text);
            if (depth == 0 && marks.Contains(letter, StringComparison.Ordinal) && !isExponent)
                pieces.Add((letter, ""));
            else
                pieces[^1] = (pieces[^1].Mark, pieces[^1].Text + letter);
        }
        return pieces;
    }

    private static Option<ValueArray<LinearEquation>, Error> Read(string equation, ParameterNames names)
    {
        var sides = Split(equation, "=");
        if (sides.Count < 2)
            return Result.Fail<ValueArray<LinearEquation>>(
                new Error.InvalidModel($"'{equation}' is no equation. {Example}"));
        return Result.All(sides.Select(side => Sum(side.Text, names, equation))).FlatMap(sums =>
            Result.All(sums.Zip(sums.Skip(1), (left, right) =>
                Expand([.. left, .. right.Map(term => term.Negated)], equation)))
                .Map<ValueArray<LinearEquation>>(groups => [.. groups.SelectMany(group => group)]));
    }

    private static Option<ValueArray<Term>, Error> Sum(string side, ParameterNames names, string equation)
    {
        var pieces = Split(side, "+-");
        bool hasLeadingSign = pieces.Count > 1 && string.IsNullOrWhiteSpace(pieces[0].Text);
        return Result.All(pieces.Skip(hasLeadingSign ? 1 : 0).Select(piece =>
        {
            Match parts = Multiple().Match(piece.Text.Trim());
            var (factor, name, divisor) = (parts.Groups["factor"], parts.Groups["name"], parts.Groups["divisor"]);
            double weight = (piece.Mark == '-' ? -1 : 1) * Number(factor) * Number(parts.Groups["after"])
                / Number(divisor);
            if (!(factor.Success || name.Success) || !double.IsFinite(weight))
                return Result.Fail<Term>(
                    new Error.InvalidModel($"'{equation}' is not a linear restriction. {Example}"));
            return name.Success ? names.Find(name.Value).Map(places => new Term(weight, places))
                : Result.Ok(new Term(weight, []));
        }));

        static double Number(Group digits) =>
            digits.Success ? double.Parse(digits.Value, CultureInfo.InvariantCulture) : 1;
    }

    /// <summary>Σ terms = 0. Names that stand for several parameters are taken in step.</summary>
    private static Option<ValueArray<LinearEquation>, Error> Expand(ValueArray<Term> terms, string equation)
    {
        int count = Math.Max(1, terms.Max(term => term.Places.Length));
        if (terms.Any(term => term.Places.Length > 1 && term.Places.Length != count))
            return Result.Fail<ValueArray<LinearEquation>>(new Error.InvalidModel(
                $"The names in '{equation}' stand for different numbers of parameters. Write each equation out."));
        double constant = -terms.Where(term => term.Places.Length == 0).Sum(term => term.Weight);
        var equations = ValueArray.Generate(count, k => new LinearEquation(
            [
                .. from term in terms
                   where term.Places.Length > 0
                   group term.Weight by term.Places[Math.Min(k, term.Places.Length - 1)] into weights
                   where weights.Sum() != 0
                   select (weights.Key, weights.Sum()),
            ],
            constant));

        // In a[*] = a[x], one of the equations is a[x] = a[x].
        ValueArray<LinearEquation> telling = [.. equations.Where(each => each.Terms.Count > 0 || constant != 0)];
        return Result.Ok(telling.Count > 0 ? telling : equations);
    }

    [GeneratedRegex(@"(^|[\s/])\.?\d[\d.]*[eE]$")]
    private static partial Regex BeforeExponent();

    /// <summary>2, 2*NAME, 2 NAME, NAME*2 or NAME/2.</summary>
    [GeneratedRegex(
        """
        ^( (?<factor>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?) \s* (\*\s*(?=\w))? )?
        (?<name>[^\W\d][\w.]*?\*?\s*(\[([^\[\]]|\[[^\[\]]*\])*\])?)?
        (\s*\*\s*(?<after>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?))?
        (\s*/\s*(?<divisor>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?))?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Multiple();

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

    /// <summary>A number, or a multiple of each of some parameters.</summary>
    private sealed record Term(double Weight, int[] Places)
    {
        public Term Negated => this with { Weight = -Weight };
    }
}

/// <summary>Σ weight · θ[place] = constant.</summary>
internal sealed record LinearEquation(ValueArray<(int Place, double Weight)> Terms, double Constant)
{
    /// <summary>The left side less the right.</summary>
    public double Excess(ValueArray<double> theta) => Terms.Sum(term => term.Weight * theta[term.Place]) - Constant;
}
