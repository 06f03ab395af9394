using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>A model file and the future values of its regressors, for every command that looks ahead.</summary>
internal sealed class SavedModelOptions
{
    private readonly ModelArgument model = new();
    private readonly Option<string?> future =
        Declare.Text("--future", "FILE", "A CSV file of the regressors' values on the dates ahead, before any transform.");

    public void AddTo(Command command)
    {
        model.AddTo(command);
        command.Add(future);
    }

    public FittedModel Load(ParseResult line) => model.Load(line);

    /// <summary>The files that these options name, which no output may replace.</summary>
    public string[] Inputs(ParseResult line) => [model.Path(line), .. new[] { line.GetValue(future) }.OfType<string>()];

    /// <summary>The regressors on the dates ahead; null where the model has none.</summary>
    public Panel? Future(ParseResult line, Terminal terminal, FittedModel loaded)
    {
        var names = loaded.Regressors;
        if (names.Count == 0)
        {
            line.Refuse([future], "to a model without regressors, or with only dummies of periods and harmonics. Leave it out.");
            return null;
        }
        return line.GetValue(future) is { } path ? FutureFile.Read(path, names, terminal) : null;
    }

    /// <summary>Runs what looks ahead. A lagged regressor may need no future values, so only the model can tell.</summary>
    public T Ahead<T>(ParseResult line, Terminal terminal, Func<IProgress<FitProgress>?, T> work)
    {
        try
        {
            return ProgressBar.While(terminal, work);
        }
        catch (MgarchException failure) when (failure.Error is Error.MissingRegressors missing && !line.Has(future))
        {
            throw new UsageException(
                $"The model has regressors. Give the values of {string.Join(", ", missing.Names)} on the dates ahead with --future FILE.");
        }
    }
}
