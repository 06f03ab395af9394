using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary>The file of <c>--future</c>, which holds the regressors' values on the dates ahead.</summary>
internal static class FutureFile
{
    public static Panel Read(string path, ValueArray<string> regressors, Terminal terminal)
    {
        try
        {
            var values = Flags.In(Table.Read(path, new() { Columns = regressors }));
            terminal.Note(values.Notes.Select(note => $"{path}: {note}"));
            terminal.Warn(values.Warnings);
            return values;
        }
        catch (MgarchException failure) when (Flags.In(failure.Message) != failure.Message)
        {
            terminal.Note(["Data options do not apply to --future. Save its file as UTF-8, with numbers such as 1234.5 and dates "
                + "such as 2020-01-31."]);
            throw;
        }
    }
}
