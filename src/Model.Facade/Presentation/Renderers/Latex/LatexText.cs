using System.Globalization;
using System.Text;

namespace Mgarch;

/// <summary>
/// Text as LaTeX sets it without any package. Accented Latin, Greek and the signs of mathematics become commands. Any other script is
/// left as it is, and needs XeLaTeX or LuaLaTeX.
/// </summary>
internal static class LatexText
{
    /// <summary>A line may break inside a word after this many letters, so that a long name stays on the paper.</summary>
    private const int LongestWord = 30;

    private static readonly Dictionary<char, string> Commands = new(
    [
        .. Each("&%$#_{}", @"& % $ # _ { }", @"\", ""),
        .. Each(@"\~^<>|`", "backslash asciitilde asciicircum less greater bar asciigrave", @"\text", "{}"),
        .. Each("–—‘’“”€¥°½", "endash emdash quoteleft quoteright quotedblleft quotedblright euro yen degree onehalf", @"\text", "{}"),
        .. Each("…ßæÆøØœŒłŁı£§©", "dots ss ae AE o O oe OE l L i pounds S copyright", @"\", "{}"),
        .. Each("αβγδεζηθικλμνξπρστυφχψως", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
            + "upsilon phi chi psi omega varsigma", @"$\", "$"),
        .. Each("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega", @"$\", "$"),
        .. Each("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X", "", ""),
        .. Each("†·±×≤≥≠≈∞√ℓ⊗∘→µ", "dagger cdot pm times leq geq neq approx infty surd ell otimes circ to mu", @"$\", "$"),
        .. Each("ο−′¹²³⁻", "o - ' ^1 ^2 ^3 ^-", "$", "$"),
        new('\u00A0', "~"),
    ]);

    /// <summary>
    /// The accents that LaTeX's default font has, each with the letters that carry it. <see cref="string.Normalize()"/> cannot take
    /// them apart, because it does nothing where globalisation is turned off, as in the tool.
    /// </summary>
    private static readonly (char Mark, string Command, string Accented, string Bare)[] Accents =
    [
        ('\u0300', "`", "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
        ('\u0301', "'", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώ", "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουω"),
        ('\u0302', "^", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"),
        ('\u0303', "~", "ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"),
        ('\u0304', "=", "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"),
        ('\u0306', "u", "ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"),
        ('\u0307', ".", "ĊċĖėĠġİŻż", "CcEeGgIZz"),
        ('\u0308', "\"", "ÄËÏÖÜäëïöüÿŸΪΫϊϋ", "AEIOUaeiouyYΙΥιυ"),
        ('\u030A', "r", "ÅåŮů", "AaUu"),
        ('\u030B', "H", "ŐőŰű", "OoUu"),
        ('\u030C', "v", "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"),
        ('\u0326', "textcommabelow", "ȘșȚț", "SsTt"),
        ('\u0327', "c", "ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"),
    ];

    public static string Escape(string text)
    {
        // A bracket or a star that began a row would be read as part of the line break before the row.
        var latex = new StringBuilder(text is ['[' or '*', ..] ? "{}" : "");
        int unbroken = 0;
        foreach (string letter in Letters(text))
        {
            unbroken = letter == " " ? 0 : unbroken + 1;
            if (unbroken > LongestWord)
                latex.Append(@"\hspace{0pt}");

            // Two hyphens, as in a flag, would become a dash.
            if (letter == "-" && latex is [.., '-'])
                latex.Append("{}");
            latex.Append(Command(letter) ?? letter);
        }
        return latex.ToString();
    }

    /// <summary>Whether escaped text still has a letter that pdfLaTeX cannot set.</summary>
    public static bool NeedsUnicode(string latex) => !Ascii.IsValid(latex);

    /// <summary>The width in Computer Modern, in ems. Each letter is rounded up to that of its class.</summary>
    public static double Width(string text) => Letters(text).Sum(letter => letter[0] switch
    {
        'i' or 'j' or 'l' or '.' or ',' or ':' or ';' or '[' or ']' or '|' or '!' or '\'' or '·' => 0.28,
        ' ' or '-' => 0.34,
        'f' or 'r' or 's' or 't' or 'I' or '(' or ')' => 0.4,
        'M' or 'W' or '…' or '—' => 1.05,
        'm' or 'w' => 0.84,
        >= '0' and <= '9' or 'a' or 'c' or 'e' or 'g' or 'o' => 0.5,
        >= 'a' and <= 'z' => 0.56,
        >= 'A' and <= 'Z' => 0.76,
        var other when PlainCells.IsWide(other) => 1,
        _ => 0.8,
    });

    /// <summary>Each letter with its accents.</summary>
    public static IEnumerable<string> Letters(string text)
    {
        for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
            yield return letters.GetTextElement();
    }

    /// <summary>Null where LaTeX has no command for the letter.</summary>
    private static string? Command(string letter) => letter switch
    {
        [var single] when Commands.TryGetValue(single, out string? command) => command,
        [var first, ..] when char.IsControl(first) => " ",
        [var single] when char.IsAscii(single) => letter,
        [var single] => Array.Find(Accents, each => each.Accented.Contains(single)) is { Command: not null } accent
            ? Accented(accent.Bare[accent.Accented.IndexOf(single)], accent.Command)
            : null,
        [var bare, var mark] => Array.Find(Accents, each => each.Mark == mark).Command is { } accent ? Accented(bare, accent) : null,
        _ => null,
    };

    /// <summary>A Greek letter is set as mathematics, which has accents of its own.</summary>
    private static string? Accented(char bare, string accent) => (Command(bare.ToString()), accent) switch
    {
        (['$', .. var greek, '$'], "'") => $@"$\acute{{{greek}}}$",
        (['$', .. var greek, '$'], "\"") => $@"$\ddot{{{greek}}}$",
        (null or ['$', ..], _) => null,
        var (latin, _) => $@"\{accent}{{{latin}}}",
    };

    /// <summary>Pairs each letter with its name, between a prefix and a suffix.</summary>
    private static IEnumerable<KeyValuePair<char, string>> Each(string letters, string names, string prefix, string suffix) =>
        letters.Zip(names.Split(' '), (letter, name) => KeyValuePair.Create(letter, prefix + name + suffix));
}
