namespace Mgarch.Files;

/// <summary>Splits text into cells, in place. A space as separator stands for any run of spaces and tabs.</summary>
internal sealed class Splitter(string source, char[] text, char separator, bool isSample)
{
    private readonly Grid grid = new(source, separator, text);
    private int at, line = 1;

    /// <summary>
    /// Splits the text, which it overwrites. A sample, which serves to try a separator, may be cut off anywhere, so nothing in a sample
    /// is an error.
    /// </summary>
    public static Grid Split(string source, char[] text, char separator, bool isSample = false) =>
        new Splitter(source, text, separator, isSample).Run();

    private bool AtLineEnd => at == text.Length || text[at] is '\r' or '\n';

    private Grid Run()
    {
        if (Separator.Declared(text) is (_, var length))
        {
            at = length;
            EndLine();
        }
        while (at < text.Length)
        {
            int first = line;

            // A header written as a comment, "# a b", has no cell for the sign.
            if (separator == ' ' && text.AsSpan(at) is ['#', ' ', var next, ..] && char.IsLetter(next))
                at++;
            while (ReadCell())
            {
                if (!isSample)
                    Limits.Check(source, grid.Pending + 1, Limits.Columns, "columns");
            }
            grid.EndRow(first);
            EndLine();
        }
        return grid;
    }

    /// <summary>Reads a cell, and says whether its row has another.</summary>
    private bool ReadCell()
    {
        SkipPadding();
        if (at < text.Length && text[at] == '"')
            ReadQuoted();
        int start = at;
        while (!AtLineEnd && !AtSeparator())
            at++;
        grid.Append(text.AsSpan(start..at));
        grid.EndCell();
        if (separator == ' ')
            SkipPadding();
        if (AtLineEnd)
            return false;
        at += separator == ' ' ? 0 : 1;
        return true;
    }

    private void ReadQuoted()
    {
        int opened = line;
        while (true)
        {
            var rest = text.AsSpan(++at);
            int close = rest.IndexOf('"');
            if (close < 0)
            {
                at = isSample ? text.Length : throw StrayQuote(opened);
                return;
            }
            var part = rest[..close];
            line += part.Count('\n') + part.Count('\r') - part.Count("\r\n");
            grid.QuotesNumbers |= part is [>= '0' and <= '9', ..] && part.ContainsAny('.', ',');
            grid.Append(part);
            at += close + 1;
            if (at == text.Length || text[at] != '"')
                break;
            grid.Append("\"");
        }
        if (separator != ' ')
            SkipPadding();
        if (AtLineEnd || AtSeparator())
            return;
        if (line > opened && !isSample)
            throw StrayQuote(opened);

        // A title may start with a quoted word. The mark stays, so that "1"2 does not become 12.
        grid.Append("\"");
    }

    private bool AtSeparator() => text[at] == separator || separator == ' ' && text[at] == '\t';

    private void SkipPadding()
    {
        while (at < text.Length && (text[at] == ' ' || text[at] == '\t' && separator != '\t'))
            at++;
    }

    private void EndLine()
    {
        at += text.AsSpan(at) is ['\r', '\n', ..] ? 2 : 1;
        line++;
    }

    private MgarchException StrayQuote(int opened) =>
        Fault.Of(Invariant($"Line {opened} of {source} has a stray or unclosed quotation mark. Correct it."));
}
