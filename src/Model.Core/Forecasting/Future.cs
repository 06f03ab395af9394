using Optional;

namespace Mgarch.Core;

/// <summary>What a forecast and a simulation both start from.</summary>
/// <param name="Mean">The mean's state.</param>
/// <param name="Regressors">The transformed regressors on each date ahead.</param>
/// <param name="Dates">The dates ahead, if they are known.</param>
/// <param name="Levels">The way back to the data's levels.</param>
internal sealed record Future(MeanState Mean, ValueArray<ValueArray<double>> Regressors, ValueArray<DateTime> Dates, Levels Levels)
{
    /// <summary>Reports the progress over the dates ahead, and may cancel the work.</summary>
    public required Runner Runner { get; init; }

    public static Option<Future, Error> Prepare(ModelWithState model, int steps, Panel? regressors, Runner? runner = null) =>
        Past(model).FlatMap(mean => Ahead(model, steps, regressors).Map(ahead => new Future(
            mean, Rows(ahead, steps), DatesAhead(model.State, ahead, steps), Levels.For(model, model.State?.Recent))
        {
            Runner = runner ?? new(Threads: 1),
        }));

    /// <summary>A model without a past starts at its unconditional mean, or at zero where it has none.</summary>
    private static Option<MeanState, Error> Past(ModelWithState model)
    {
        History? past = model.State;
        if (past is not null)
        {
            return Transform.ApplyAll(model.Transforms, past.Recent)
                .Map(data => model.MeanState(data, data.Rows, past));
        }
        var zeros = ValueArray.Repeat(0.0, model.Series.Count);
        ValueArray<double> start = model.Mean.UnconditionalMean ?? zeros;
        Matrix? s = model.Mean.Formula is null ? null : model.Covariance?.LongRunLevel;
        return Result.Ok(model.Mean.Start(ValueArray.Repeat(start, model.Mean.Lags), s));
    }

    private static ValueArray<ValueArray<double>> Rows(Panel? regressors, int steps) =>
        ValueArray.Generate(steps, k => regressors is null ? [] : regressors.Row(k));

    /// <summary>
    /// The dates ahead: the regressors' own if they have dates, since those skip the holidays; otherwise from the model's calendar.
    /// </summary>
    private static ValueArray<DateTime> DatesAhead(History? past, Panel? regressors, int steps)
    {
        if (regressors is not null && regressors.Dates.Count > 0)
            return regressors.Dates[..steps];
        return past is null ? [] : past.DatesAhead(steps);
    }

    private static Option<Panel?, Error> Ahead(ModelWithState model, int steps, Panel? given)
    {
        var names = model.Regressors;
        if (names.Count == 0)
        {
            var unwanted = new Error.InvalidModel("The model has no regressors, so it takes no future values.");
            return given is null ? Result.Ok<Panel?>(null) : Result.Fail<Panel?>(unwanted);
        }
        var missing = new Error.MissingRegressors(model.Sources, steps);
        Option<Panel, Error> columns = model.FromCalendar.Count + model.Lagged.Count > 0 ? Made(model, steps, given)
            : given?.Choose(names) ?? Result.Fail<Panel>(missing);
        return columns
            .FlatMap(chosen => Unseen(model.State, chosen))
            .FlatMap(future => Transformed(model, future))
            .FlatMap(future => Result.Unless<Panel?>(future.Rows < steps ? missing : null, () => future));
    }

    /// <summary>
    /// The future regressors of a model that makes some of its own. Dummies and harmonics come from the dates ahead. A column that is
    /// lagged by k dates needs its source on all but the last k.
    /// </summary>
    private static Option<Panel, Error> Made(ModelWithState model, int steps, Panel? given)
    {
        if (given?.Transforms.Count > 0)
            return Result.Fail<Panel>(new Error.InvalidData($"The regressors are {given.Transformation}. Give them untransformed."));
        return (given is null ? Result.Ok<Panel?>(null) : Unseen(model.State, given).Map<Panel?>(rows => rows)).FlatMap(rows =>
        {
            var dates = rows?.Dates.Count >= steps ? rows.Dates[..steps] : model.State?.DatesAhead(steps) ?? [];
            return Result.All(model.Regressors.Select(name => Column(name, rows, dates)))
                .Map(columns => new Panel(model.Regressors, columns, dates));
        });

        Option<ValueArray<double>, Error> Column(string name, Panel? rows, ValueArray<DateTime> dates)
        {
            ValueArray<double> Given(string column) =>
                rows?.Names.Contains(column, StringComparer.OrdinalIgnoreCase) == true ? rows[column] : [];
            LaggedColumn? lagged = model.Lagged.FirstOrDefault(column => column.Name == name);
            var values = Given(name).Count > 0 || lagged is null ? Given(name) : Given(lagged.Source);
            if (values.Count < steps && model.FromCalendar.FirstOrDefault(column => column.Name == name) is { } made)
            {
                return dates.Count > 0 ? Result.Ok(made.On(dates)) : Result.Fail<ValueArray<double>>(new Error.InvalidData(
                    $"{made.Title} is made from dates, and those ahead are not known. Give its values, or their dates."));
            }
            // The values that act only beyond the horizon may be anything that the transforms accept.
            int needed = steps - (model.State is null ? 0 : lagged?.Dates ?? 0);
            return values.Count >= needed
                ? Result.Ok(ValueArray.Generate(steps, k => k < values.Count ? values[k] : model.State!.Recent[name][^1]))
                : Result.Fail<ValueArray<double>>(new Error.MissingRegressors([lagged?.Source ?? name], needed));
        }
    }

    /// <summary>
    /// Rows that the model has seen are skipped, so a file may hold the past and the future together.
    /// </summary>
    private static Option<Panel, Error> Unseen(History? past, Panel given)
    {
        if (past is null || past.Recent.Dates.Count == 0)
            return Result.Ok(given);
        DateTime last = past.Recent.Dates[^1];
        given = past.InOwnCalendar(given);
        int seen = given.Dates.Count(date => date <= last);
        Panel future = given.Slice(seen, given.Rows - seen);
        return future.Dates.Count > 0 && past.HasGapBefore(future.Dates[0])
            ? Result.Fail<Panel>(new Error.InvalidData(
                $"The model last saw {Panel.Iso(last)}, and the regressors begin on {future.Label(0)}. "
                + "Add the rows between."))
            : Result.Ok(future);
    }

    /// <summary>
    /// The future regressors after the model's own transforms. Those know which columns are dummies, so regressors that the caller has
    /// transformed already are transformed afresh from their origin.
    /// </summary>
    private static Option<Panel, Error> Transformed(ModelWithState model, Panel future)
    {
        var (transforms, names) = (model.Transforms, model.Regressors);
        if (transforms.Count == 0)
            return Result.Ok(future);
        if (future.Transforms.Count > 0 && !Transform.AreAlike(future.Transforms, transforms))
        {
            return Result.Fail<Panel>(new Error.InvalidData(
                $"The regressors are {future.Transformation}, unlike the model's. Give them untransformed."));
        }
        if (future.Transforms.Count > 0 || model.State is null)
            return Transform.ApplyAll(transforms, future.Untransformed() with { Names = names });
        Panel joined = model.State.Recent.Choose(names).OrThrow().Append(future);
        return Transform.ApplyAll(transforms, joined).Map(all => all.Slice(all.Rows - future.Rows, future.Rows));
    }
}
