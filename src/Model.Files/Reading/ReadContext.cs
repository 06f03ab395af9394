namespace Mgarch.Files;

/// <summary>What every stage of one reading shares: the options, and the account of what was assumed or left out.</summary>
/// <param name="options">The options.</param>
/// <param name="markSetting">How the caller would give a decimal mark, up to its value.</param>
internal sealed class ReadContext(ReadOptions options, string markSetting = "ReadOptions.DecimalMark = ")
{
    public ReadOptions Options => options;

    public MissingCodes Codes { get; } = new(options.MissingCodes);

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How the caller would read another sheet. The names of the other sheets follow these words.</summary>
    public string ToChooseASheet { get; init; } = "ReadOptions.Sheet chooses another, or joins several";

    /// <summary>Whether some table had the column that <see cref="ReadOptions.DateColumn"/> names.</summary>
    public bool FoundDateColumn { get; set; }

    /// <summary>How each table writes its numbers, found once for all its series.</summary>
    public Dictionary<TextColumn, NumberFormat> Formats { get; } = [];

    /// <summary>A last date with no time of day keeps the whole of that day.</summary>
    public bool IsInRange(DateTime date) =>
        !(date < options.From || (options.To?.TimeOfDay == TimeSpan.Zero ? date.Date : date) > options.To);

    /// <summary>What to write to choose a decimal mark.</summary>
    public string Setting(char mark) => $"{markSetting}DecimalMark.{(mark == '.' ? DecimalMark.Point : DecimalMark.Comma)}";

    /// <summary>Runs a reading. If it fails, the notes go with the failure, since a wrong guess may be the cause.</summary>
    public T Explaining<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (MgarchException failure) when (Notes.Count > 0)
        {
            throw new MgarchException(failure.Error) { Notes = [.. Notes.Distinct()] };
        }
    }
}
