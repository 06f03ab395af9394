using Optional;

namespace Mgarch.Core;

/// <summary>What a forecast and a simulation both start from.</summary>
/// <param name="Mean">The mean's state.</param>
/// <param name="Regressors">The transformed regressors on each date ahead.</param>
/// <param name="Dates">The dates ahead, if they are known.</param>
/// <param name="Levels">The way back to the data's levels.</param>
internal sealed record Future(MeanState Mean, ValueArray<ValueArray<double>> Regressors, ValueArray<DateTime> Dates, Levels Levels)
{
    /// <summary>A model without a past starts at its unconditional mean, or at zero where it has none.</summary>
    public static Option<Future, Error> Of(Instance model, int steps, Panel? regressors)
    {
        Panel? recent = model.State?.Recent;
        var zeros = ValueArray.Repeat(0.0, model.Series.Count);
        var past = recent is null
            ? Result.Ok(new MeanState(
                ValueArray.Repeat(model.Mean.UnconditionalMean ?? zeros, model.Mean.Lags), model.Mean.MovingAverage.Map(_ => zeros)))
            : Transform.ApplyAll(model.Transforms, recent).Map(data => model.MeanState(data, data.Rows, model.State!.Shocks));
        return past.FlatMap(mean => Ahead(model, steps, regressors).Map(x => new Future(
            mean,
            ValueArray.Generate(steps, k => x?.Row(k) ?? []),
            x?.Dates.Count > 0 ? x.Dates[..steps] : Calendar.After(recent?.Dates ?? [], steps),
            Levels.Of(model, recent))));
    }

    private static Option<Panel?, Error> Ahead(Instance model, int steps, Panel? given)
    {
        var names = model.Mean.Regressors;
        if (names.Count == 0)
            return Result.Unless<Panel?>(given is null
                ? null : new Error.InvalidModel("The model has no regressors, so it takes no future values."), () => null);
        if (given is null)
            return Result.Fail<Panel?>(new Error.MissingRegressors(names, steps));
        Panel? recent = model.State?.Recent.Choose(names).OrThrow();
        return given.Choose(names).FlatMap(chosen =>
        {
            // Rows that the model has seen are skipped, so a file may hold the past and the future together.
            int seen = recent?.Dates is [.., var last] ? chosen.Dates.Count(date => date <= last) : 0;
            Panel future = chosen.Slice(seen, chosen.Rows - seen);
            if (recent is not null && future.Dates is [var next, ..] && Calendar.HasGap(recent.Dates, next))
                return Result.Fail<Panel>(new Error.InvalidData(
                    $"The model last saw {recent.Label(recent.Rows - 1)}, and the regressors begin on {future.Label(0)}. "
                    + "Add the rows between."));
            return future.Transforms.Count > 0 || model.Transforms.Count == 0 ? Result.Ok(future)
                : recent is null ? Transform.ApplyAll(model.Transforms, future)
                : Transform.ApplyAll(model.Transforms, recent.Append(future)).Map(all => all.Slice(all.Rows - future.Rows, future.Rows));
        }).FlatMap(future => Result.Unless<Panel?>(
            future.Transforms != model.Transforms && future.Transforms.Count > 0 && model.Transforms.Count > 0
                ? new Error.InvalidData(
                    $"The regressors are {Transform.Describe(future.Transforms)}, unlike the model's. Give them untransformed.")
                : future.Rows < steps ? new Error.MissingRegressors(names, steps) : null,
            () => future));
    }
}
