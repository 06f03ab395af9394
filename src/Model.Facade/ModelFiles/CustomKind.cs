namespace Mgarch;

/// <summary>A form from outside the library, which a file holds by its description and its named values.</summary>
internal static class CustomKind
{
    public static Kind<CovarianceForm> Kind { get; } = new("custom", Read, form =>
        form.Targeted.Count == 0 && !form.Stages.HasMargins
        ? [("description", form.Description),
            ("parameters", Fields.Of([.. form.Parameters.Select(p => (Name(p, form.Dimension), (object?)p.Value))]))]
        : null);

    private static CovarianceForm Read(Node o, int series)
    {
        string description = o["description"].Text();
        CovarianceForm template = o.Customs.Select(variance => variance.Template(series))
            .FirstOrDefault(form => form.Description == description)
            ?? throw o.Mistake(
                $"{Files.Fault.Printable(description)} is not part of Mgarch. Open the file from C#, and give Model.Load that form.");
        return o["parameters"].Whole(values => template.WithParameters(template.Parameters.Map(p => values[Name(p, series)].Number())));
    }

    private static string Name(Parameter parameter, int series) =>
        parameter.Symbol.Name(ValueArray.Generate(series, i => Invariant($"{i + 1}")));
}
