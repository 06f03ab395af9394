namespace Mgarch.Files;

/// <summary>The names of months and quarters.</summary>
internal static class Months
{
    // English, Indonesian, German, Dutch, French, Spanish, Portuguese and Italian.
    private static readonly string[] Spellings =
    [
        "january januari januar janvier enero janeiro gennaio",
        "february februari pebruari februar février fevrier febrero fevereiro febbraio",
        "march maret märz mrz maart mrt mars marzo março",
        "april avril abril aprile",
        "may mei mai mayo maio maggio",
        "june juni juin junio junho giugno",
        "july juli juillet julio julho luglio",
        "august agustus agt ags agst augustus août aout agosto",
        "september septembre septiembre setembro settembre",
        "october oktober octobre octubre outubro ottobre",
        "november nopember novembre noviembre novembro",
        "december desember dezember décembre decembre diciembre dezembro dicembre",
    ];

    private static readonly string[] QuarterWords = ["q", "qtr", "quarter", "tw", "triwulan", "kuartal"];

    /// <summary>The month whose name starts with these three or more letters, if only one's does.</summary>
    public static int? Named(ReadOnlySpan<char> word)
    {
        word = word.TrimEnd('.');
        int? found = null;
        for (int month = 1; month <= 12 && word.Length is >= 3 and <= 10; month++)
        {
            var spellings = Spellings[month - 1].AsSpan();
            foreach (var range in spellings.Split(' '))
            {
                if (!spellings[range].StartsWith(word, StringComparison.OrdinalIgnoreCase))
                    continue;
                if (found is not null && found != month)
                    return null;
                found = month;
            }
        }
        return found;
    }

    public static bool IsQuarterWord(ReadOnlySpan<char> word) => Names.IsAmong(word, QuarterWords);

    /// <summary>1 to 4, in digits or as I to IV.</summary>
    public static int? QuarterNumber(ReadOnlySpan<char> text) =>
        text switch { "1" or "I" => 1, "2" or "II" => 2, "3" or "III" => 3, "4" or "IV" => 4, _ => null };

    /// <summary>The month in which a period starts that is named without its year: March, M03, Q2 or Triwulan II.</summary>
    public static int? Start(ReadOnlySpan<char> text)
    {
        if (text is ['M', _, _] && NumberText.Whole(text[1..]) is >= 1 and <= 12 and var month)
            return (int)month;
        int end = 0;
        while (end < text.Length && char.IsLetter(text[end]))
            end++;
        return IsQuarterWord(text[..end]) ? 3 * QuarterNumber(text[end..].TrimStart(" -")) - 2 : Named(text);
    }
}
