using System.Text;
using System.Text.Unicode;

namespace Mgarch.Files;

/// <summary>Turns bytes into text.</summary>
internal static class Decoding
{
    // UTF-32's mark begins with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked = [Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static char[] Decode(Source source, ReadContext context)
    {
        var marked = Array.Find(Marked, encoding => source.Bytes.AsSpan().StartsWith(encoding.Preamble));
        var bytes = source.Bytes.AsSpan(marked?.Preamble.Length ?? 0);
        var encoding = marked ?? (context.Options.Encoding is { } name ? Named(name) : Unmarked(bytes));
        var text = new char[(encoding ??= CodePage(1252)).GetCharCount(bytes)];
        encoding.GetChars(bytes, text);
        if (text.AsSpan().Contains('\0'))
            throw Fault.Of($"{source.Name} is not plain text or an Excel workbook. Unpack it, or save the table as CSV or xlsx.");
        if (IsMarkup(text.AsSpan().TrimStart()))
            throw Fault.Of($"{source.Name} is a web page or XML, whatever its name says. Open it in a spreadsheet, and save it as xlsx.");
        if (encoding.CodePage == 1252 && context.Options.Encoding is null)
        {
            context.Notes.Add($"{source.Name} is not UTF-8, and was read as Windows-1252. "
                + "If its names look wrong, use ReadOptions.Encoding.");
        }
        return text;
    }

    /// <summary>
    /// The encoding of text without a byte-order mark: UTF-16 or UTF-8, or null for a code page. Guessing the wrong code page can garble
    /// only names, since all code pages agree on digits and separators.
    /// </summary>
    private static Encoding? Unmarked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
    };

    private static bool IsMarkup(ReadOnlySpan<char> text)
    {
        foreach (string start in (ReadOnlySpan<string>)["<!doctype", "<html", "<?xml", "<table", "<head", "<meta", "<style", "<div"])
            if (text.StartsWith(start, StringComparison.OrdinalIgnoreCase) && text[start.Length..] is [' ' or '>' or '\r' or '\n', ..])
                return true;
        return false;
    }

    // The code pages' assembly is loaded only when one of these two is called.
    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw Fault.Of($"There is no encoding {Fault.Quote(name)}. "
                + "Give ReadOptions.Encoding a name such as windows-1250, shift_jis or utf-8.");
        }
    }
}
