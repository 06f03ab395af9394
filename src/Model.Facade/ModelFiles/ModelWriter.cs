namespace Mgarch;

/// <summary>The keys and values of a model file.</summary>
internal static class ModelWriter
{
    public static string ToText(ModelWithState model) => new JsonLayout(model.Digits.Texts).Of(FieldsOf(model));

    public static Fields FieldsOf(ModelWithState model) =>
    [
        ("format", ModelReader.Format),
        ("source", model.Source),
        ("series", model.Series),
        ("transforms", Unless(model.Transforms.Map<Fields>(t => [.. OtherKinds.Transforms.Write(t), ("except", Unless(t.Except))]))),
        ("dummies", Unless(model.Dummies.Map<Fields>(dummy => [("name", dummy.Name), ("from", Iso(dummy.From)), ("to", Iso(dummy.To))]))),
        ("harmonics", Unless<Fields>([.. model.FromCalendar.OfType<Harmonic>().Select(Of)])),
        ("mean", MeanKinds.Write(model.Mean)),
        ("variance", model.Covariance is { } form ? FormKinds.Write(form) : null),
        ("distribution", OtherKinds.Distributions.Write(model.Distribution)),
        ("init", OtherKinds.StartUps.First(rule => rule.Value == model.StartUp).Name),
        ("method", OtherKinds.Methods.FirstOrDefault(method => method.Value == model.Method).Name),
        ("iterated", model.Iterated ? true : null),
        ("fixed", Unless(model.FixedNames)),
        ("reported", ReportedKeys.Write(model.Reported)),
        ("targetedOn", TargetedOn(model)),
        ("state", model.State is { } state ? Of(state) : null),
        ("parameterCovariance", model.Estimates is { } c ? Fields.Of(("names", c.Names), ("matrix", c.Matrix)) : null),
    ];

    /// <summary>An empty list is left out.</summary>
    public static ValueArray<T>? Unless<T>(ValueArray<T> items) => items.Count > 0 ? items : default(ValueArray<T>?);

    private static ValueArray<Matrix>? TargetedOn(ModelWithState model) =>
        model.TargetedOn.Count == 0 && model.Covariance?.Stages.Parts.FirstOrDefault(part => part.IsTargetedOnlyByData()) is { } part
            ? throw new MgarchException(new Error.InvalidModel(
                $"Only the data of a fit can give {part.Description} its targeted values again. "
                + "Save a fit's model, or write it as a formula."))
            : Unless(model.TargetedOn);

    private static string? Iso(DateTime? date) => date is { } known ? Panel.Iso(known) : null;

    private static Fields Of(Harmonic wave) =>
        [("name", wave.Name), ("wave", OtherKinds.Waves.First(each => each.IsSine == wave.IsSine).Name), ("days", wave.Days)];

    private static Fields Of(History history) =>
    [
        ("dates", Unless(history.Recent.Dates.Map(Panel.Iso))),
        ("week", Unless(history.Week.Map(day => OtherKinds.Days[(int)day].Name))),
        ("recent", history.Recent.ToMatrix()),
        ("shocks", Unless(history.Shocks)),
        ("meanLags", Unless(history.MeanLags)),
        ("variance", history.Covariance is { } state ? Of(state) : null),
    ];

    private static Fields Of(CovarianceState state) =>
    [
        ("lags", Unless(state.Lags.Map<Fields>(lag => [("covariance", lag.Covariance), ("shock", lag.Shock)]))),
        ("parts", Unless(state.Parts.Map(Of))),
        ("hidden", Unless(state.Hidden)),
        ("held", state.Held > 0 ? state.Held : null),
    ];
}
