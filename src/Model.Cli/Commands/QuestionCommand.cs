using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>A command that fits a model to answer one question, and so takes the options of <c>fit</c>.</summary>
internal abstract class QuestionCommand(string name, string description, ModelOptions modelOptions, string series)
    : ToolCommand(name, description)
{
    private readonly DataOptions dataOptions = new();
    private readonly OutputOptions outputs = new(seriesHelp: series, saveHelp: OutputOptions.SaveHelp);
    private readonly Option<int?> testLags = Shared.TestLags();

    public sealed override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var deliver = outputs.Prepare(line, terminal, dataOptions, modelOptions.Mean.Inputs(line), cancellation);
        var data = dataOptions.Read(line, terminal, cancellation, modelOptions.Regressors(line));
        var (model, options) = modelOptions.Choose(line, terminal, data);
        Answer answer = ProgressBar.While(terminal, progress => Ask(line, model, data, options, progress, cancellation));
        deliver(answer);
        return answer.Fit!.Converged ? ExitStatus.Success : ExitStatus.Untrusted;
    }

    /// <summary>Adds the command's own options, and then those that all such commands have.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (var option in (Option[])[.. own, .. outputs.All, modelOptions.Tests, testLags])
            Add(option);
        dataOptions.AddTo(this);
        modelOptions.AddTo(this);
    }

    /// <summary>The tests at the lags that were asked for; null for the usual lags, which are then tested only if they are shown.</summary>
    protected FitDiagnostics? Diagnose(ParseResult line, Fit fit) => line.GetValue(testLags) is { } lags ? fit.Diagnose(lags) : null;

    protected abstract Answer Ask(
        ParseResult line, Model model, Panel data, FitOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation);
}
