using Mgarch.Core;

namespace Mgarch.Files;

/// <summary>What to take from a table. Cells outside the chosen columns and dates need not be numbers.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// A workbook's sheet, by its name or its number from 1. By default, the first that holds a table. Several, with commas between
    /// them, are joined as files are.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of text with no byte-order mark, such as windows-1250. By default UTF-8, or else Windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether a first row of numbers holds names. Needed only where it could be either names or data.</summary>
    public bool? Header { get; init; }

    /// <summary>Reads a table with one row for each date and series. <see cref="Columns"/> then names the series.</summary>
    public LongFormat? LongFormat { get; init; }

    /// <summary>Codes for a missing value, such as 8888 or -99.99, beside the usual ones. Write numbers with a decimal point.</summary>
    public ValueArray<string> MissingCodes { get; init => field = Shapes.NoNulls(value, nameof(MissingCodes)); }

    /// <summary>The decimal mark. By default it is found from the file, and a file that does not show it is refused.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order of day and month. By default it is found from the dates, and dates that do not show it are refused.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The column that dates the rows, by its header or its number from 1; "none" takes the rows as they stand, oldest first. By
    /// default it is found from the content, and series that each have dates beside them follow their own.
    /// </summary>
    public string? DateColumn { get; init; }

    /// <summary>
    /// The series, in the order wanted and in any letter case. By default, every named column of numbers. Neighbours that name no
    /// column are tried as one name with a comma in it, so a typed list may simply be split at its commas.
    /// </summary>
    public ValueArray<string> Columns { get; init => field = Shapes.NoNulls(value, nameof(Columns)); }

    /// <summary>The first date to keep.</summary>
    public DateTime? From { get; init; }

    /// <summary>The last date to keep. A date with no time of day keeps the whole of that day.</summary>
    public DateTime? To { get; init; }

    /// <summary>
    /// What to do about gaps. Dates on which every series is missing, and incomplete rows at either end, are always left out.
    /// </summary>
    public Missing Missing { get; init; }
}
