namespace Mgarch.Files;

/// <summary>Headers and labels, and the words among them that have a meaning.</summary>
internal static class Names
{
    private const int Longest = 200;

    private static readonly string[] Summaries =
    [
        "total", "totals", "grand total", "sum", "average", "avg", "mean", "median", "min", "max", "minimum", "maximum", "annual",
        "jumlah", "rata-rata", "rata rata", "rerata", "tahunan",
    ];

    private static readonly string[] Remarks =
    [
        "source", "sources", "note", "notes", "copyright", "sumber", "catatan", "keterangan", "quelle", "bron", "fuente", "fonte", "kaynak",
        "источник", "来源", "数据来源", "资料来源", "注", "出所", "출처",
    ];

    /// <summary>A name without stray spaces or control characters.</summary>
    public static string Clean(ReadOnlySpan<char> text)
    {
        string printable = Fault.Printable(text[..Math.Min(text.Length, Longest)].ToString());
        return string.Join(' ', printable.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>A file's name without its folder and its extension.</summary>
    public static string Stem(string path) => Clean(Path.GetFileNameWithoutExtension(path)) is [_, ..] stem ? stem : "y";

    public static bool Same(string name, string other) => Clean(name).Equals(Clean(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>What remains of a name for a looser match.</summary>
    public static string Loose(string name) => Bare(Clean(name)).Replace(" ", "").Replace("_", "").Replace(",", "");

    /// <summary>Trading programs write &lt;DATE&gt; and &lt;CLOSE&gt;.</summary>
    public static string Bare(string name) => name is ['<', .. var inner, '>'] ? inner : name;

    public static bool IsAmong(ReadOnlySpan<char> text, ReadOnlySpan<string> words)
    {
        foreach (string word in words)
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        return false;
    }

    /// <summary>Whether a label stands for other rows or columns, as Total does.</summary>
    public static bool IsSummary(ReadOnlySpan<char> text) => IsAmong(text.TrimEnd(":. "), Summaries);

    /// <summary>Whether a row's first cell makes it a comment. A spreadsheet's errors, such as #REF!, do not.</summary>
    public static bool IsComment(ReadOnlySpan<char> text) =>
        text is ['#', ..] and not ([.., '!' or '?'] or ['#', 'N', '/', 'A', ..] or "#NA" or [_, '#', '#', ..]);

    /// <summary>Whether a row's first cell starts a remark under a table.</summary>
    public static bool IsRemark(ReadOnlySpan<char> text) =>
        IsComment(text) || text is ['*' or '`' or '©', ..] or [.., ':' or '：']
        || IsAmong(text.IndexOfAny(' ', ':', '：') is > 0 and var end ? text[..end] : text, Remarks);
}
