using System.Text.RegularExpressions;
using Optional;

namespace Mgarch.Core;

/// <summary>Finds a model's parameters by the names that people type.</summary>
/// <param name="parameters">The parameters.</param>
/// <param name="columns">The names of the series, and then of the regressors.</param>
/// <param name="targeted">What is set from the sample's moments, and so is not among the parameters.</param>
internal sealed partial class ParameterNames(
    ValueArray<Parameter> parameters, ValueArray<string> columns, ValueArray<Parameter> targeted = default)
{
    private const int MostSuggestions = 4;

    public ValueArray<string> All { get; } = parameters.Map(parameter => parameter.Symbol.Name(columns));

    private ValueArray<string> Tidied { get => field.Count > 0 ? field : field = All.Map(Tidy); }

    /// <summary>Those that a fit searches over: the mean's, the form's, and then the distribution's.</summary>
    public static ParameterNames Estimated(
        MeanForm mean, CovarianceForm? form, Distribution errors, ValueArray<string> columns) =>
        new([.. mean.Parameters, .. form?.Parameters ?? [], .. errors.Parameters], columns, form?.Targeted ?? []);

    /// <summary>Those that a fit reports, which differ for a BEKK of several terms.</summary>
    public static ParameterNames Reported(ModelForm model, ValueArray<string> columns) =>
        Estimated(model.Mean, model.Covariance.Reported, model.Distribution, columns);

    /// <summary>
    /// The places of the parameters that a name stands for. Letter case counts only where it tells two apart, and the
    /// brackets may be left out where the stem is that of one parameter alone.
    /// </summary>
    public Option<int[], Error> Find(string typed)
    {
        string name = Tidy(typed);
        int[] places = Where(known => known == name);
        foreach (var letterCase in (RegexOptions[])[RegexOptions.None, RegexOptions.IgnoreCase])
        {
            if (places.Length == 0)
                places = Where(new Regex(Pattern(name), letterCase | RegexOptions.CultureInvariant).IsMatch);
        }
        if (places.Length == 0 && Where(known => Stem(known) == name) is [var only])
            places = [only];
        return places.Length > 0 ? Result.Ok(places) : Result.Fail<int[]>(Unknown(typed.Trim()));
    }

    /// <summary>The error for a name that is not among the known ones, with those that are nearest to it.</summary>
    public static Error.InvalidModel Unknown(string name, IEnumerable<string> names)
    {
        var nearest = names.OrderBy(known => Distance(Stem(name), Stem(known)) + Distance(Tidy(name), known));
        return new($"The model has no parameter {name}. The nearest names are "
            + $"{string.Join(", ", nearest.Take(MostSuggestions))}.");
    }

    private static string Stem(string name) => name.Split('[')[0];

    private static string Tidy(string name) => SpacedMark().Replace(name.Trim(), "$1");

    [GeneratedRegex(@"\s*([\[\],:])\s*")]
    private static partial Regex SpacedMark();

    /// <summary>Levenshtein's distance: the fewest insertions, deletions and changes of a letter.</summary>
    private static int Distance(string from, string to)
    {
        int[] row = Arrays.Range(0, to.Length + 1);
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int changed = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(changed, Math.Min(row[j], row[j - 1]) + 1);
            }
        }
        return row[^1];
    }

    private int[] Where(Func<string, bool> matches) =>
        [.. Enumerable.Range(0, All.Count).Where(place => matches(Tidied[place]))];

    /// <summary>A * in the brackets is any column, and one before them is any lag.</summary>
    private string Pattern(string name)
    {
        string stem = Stem(name);
        string anyColumn = $"(?:{string.Join('|', columns.Select(column => Regex.Escape(Tidy(column))))})";
        return $"^{Wild(stem, @"\d[\d._]*")}{Wild(name[stem.Length..], anyColumn)}$";

        static string Wild(string text, string any) => string.Join(any, text.Split('*').Select(Regex.Escape));
    }

    private Error.InvalidModel Unknown(string name)
    {
        if (targeted.Any(moment => moment.Symbol.Stem == Stem(name)))
            return new($"{name} is set from the sample's moments, so it can be neither fixed nor tested.");
        return Unknown(name, All);
    }
}
