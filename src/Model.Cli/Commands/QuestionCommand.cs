using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>A command that fits a model to answer one question, and so takes the options of <c>fit</c>.</summary>
internal abstract class QuestionCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly ModelOptions modelOptions;
    private readonly Option<bool> json = Declare.Flag("--json", "Print one JSON document in place of the text.");
    private readonly Option<string?> save = Declare.Text("--save", "MODEL", "Write the fitted model, to forecast or simulate from.");
    private readonly Option<string?> series, report = Shared.Report();
    private readonly Option<int?> testLags = Shared.TestLags();
    private readonly TablesOption tables = new();

    protected QuestionCommand(string name, string description, ModelOptions modelOptions, string series)
        : base(name, description) =>
        (this.modelOptions, this.series) = (modelOptions, Declare.Text("--series", "OUT.csv", series));

    public sealed override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        Option<string?>[] outputs = [save, series, report, tables.Option];
        var files = outputs.ToDictionary(option => option, option =>
            dataOptions.PrepareOutput(line, option, modelOptions.Mean.Inputs(line)));
        Given.RefuseSameFile([.. files.Select(file => ((Option)file.Key, file.Value))]);
        var data = dataOptions.Read(line, terminal, cancellation, modelOptions.Regressors(line));
        var (model, options) = modelOptions.Choose(line, terminal, data);
        Answer answer = ProgressBar.While(terminal, progress => Ask(line, model, data, options, progress, cancellation));

        if (line.GetValue(json))
            terminal.Output.WriteLine(answer.ToJson(answer.Fit.Diagnose(line.GetValue(testLags))));
        else
            terminal.Output.WriteLine(answer.Summary().TrimEnd());
        terminal.Warn(answer.Warnings);
        files[series]?.Write(answer.WriteSeries);
        files[save]?.Write(writer => writer.Write(answer.Fit.Model.ToJson()));
        files[report]?.Write(writer => writer.Write(answer.ToHtml(cancellation)));
        tables.Write(line, files[tables.Option], () => answer.Tables().UnionBy(answer.Fit.Tables(), table => table.Title));
        return answer.Fit.Converged ? ExitStatus.Success : ExitStatus.Untrusted;
    }

    /// <summary>Adds the command's own options, and then those that all such commands have.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (var option in (Option[])[.. own, json, series, report, tables.Option, save, modelOptions.Tests, testLags])
            Add(option);
        dataOptions.AddTo(this);
        modelOptions.AddTo(this);
    }

    protected abstract Answer Ask(
        ParseResult line, Model model, Panel data, FitOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation);

    /// <summary>A result, and each way to show it.</summary>
    protected sealed record Answer(
        Fit Fit, ValueArray<string> Warnings, Func<string> Summary, Func<IReadOnlyList<ResultTable>> Tables,
        Func<CancellationToken, string> ToHtml, Func<FitDiagnostics, string> ToJson, Action<TextWriter> WriteSeries);
}
