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

    /// <summary>The regressors on the dates ahead; null where the model has none.</summary>
    public Panel? Future(ParseResult line, Terminal terminal, FittedModel loaded)
    {
        var names = loaded.Regressors;
        if (names.Count == 0)
        {
            line.Refuse([future], "to a model without regressors. Leave it out.");
            return null;
        }
        string path = line.GetValue(future) ?? throw new UsageException(
            $"The model has regressors. Give the values of {string.Join(", ", names)} on the dates ahead with --future FILE.");
        return FutureFile.Read(path, names, terminal);
    }
}
