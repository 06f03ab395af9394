using System.Globalization;
using System.Text.RegularExpressions;
using Optional;

namespace Mgarch.Core;

/// <summary>
/// Reads equations with commas between them. Each side is a sum of numbers and of multiples of parameters. A chain
/// a = b = c is two equations, and a name with a * in it gives one for each parameter that it stands for.
/// </summary>
internal static partial class EquationReader
{
    private const string Example = "Write it as 'NAME=0, NAME=NAME, NAME+2*NAME=1'.";

    public static Option<ValueArray<LinearEquation>, Error> ReadAll(string text, ParameterNames names) =>
        Joined(Split(text, ",").Select(piece => Read(piece.Text.Trim(), names)));

    private static Option<ValueArray<LinearEquation>, Error> Joined(
        IEnumerable<Option<ValueArray<LinearEquation>, Error>> groups) =>
        Result.All(groups).Map<ValueArray<LinearEquation>>(all => [.. all.SelectMany(group => group)]);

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
        return Result.All(sides.Select(side => Sum(side.Text, names, equation))).FlatMap(sums => Joined(
            sums.Zip(sums.Skip(1), (left, right) => Expand([.. left, .. right.Map(term => term.Negated)], equation))));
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
                / Number(divisor) / Number(parts.Groups["under"]);
            if (!(factor.Success || name.Success) || !double.IsFinite(weight))
                return Result.Fail<Term>(
                    new Error.InvalidModel($"'{equation}' is not a linear restriction. {Example}"));
            return name.Success
                ? names.Find(name.Value).Map(places => new Term(weight, places))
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

    [GeneratedRegex(@"(^|[\s/*])\.?\d[\d.]*[eE]$")]
    private static partial Regex BeforeExponent();

    /// <summary>2, 2*NAME, 2 NAME, 1/2*NAME, NAME*2 or NAME/2.</summary>
    [GeneratedRegex(
        """
        ^( (?<factor>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?) \s* (/\s*(?<under>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)\s*)?
           (\*\s*(?=\w))? )?
        (?<name>[^\W\d][\w.]*?\*?\s*(\[([^\[\]]|\[[^\[\]]*\])*\])?)?
        (\s*\*\s*(?<after>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?))?
        (\s*/\s*(?<divisor>(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?))?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Multiple();

    /// <summary>A number, or a multiple of each of some parameters.</summary>
    private sealed record Term(double Weight, int[] Places)
    {
        public Term Negated => this with { Weight = -Weight };
    }
}
