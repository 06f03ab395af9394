using Optional;

namespace Mgarch.Core;

/// <summary>Runs a model over data with its parameters held fixed.</summary>
internal static class Replay
{
    /// <summary>From the start of the data, by the model's start-up rule.</summary>
    public static Option<Instance, Error> Run(Instance model, Panel data) => model.Accept(data).FlatMap(accepted =>
        Residuals(accepted.Model, accepted.Raw).FlatMap(residuals => Finish(accepted.Model, accepted.Raw, residuals)));

    /// <summary>
    /// From the model's state, over the rows that it has not seen; from the start where it has none, or the data end before it.
    /// </summary>
    public static Option<Instance, Error> Continue(Instance model, Panel data) => model.Accept(data).FlatMap(accepted =>
    {
        if (model.State is not { } state || (accepted.Raw.Dates is [.., var last] && state.Recent.Dates is [.., var known] && last < known))
            return Run(model, data);
        return Seen(state.Recent, accepted.Raw).FlatMap(seen => Advance(model, accepted.Raw.Slice(seen, accepted.Raw.Rows - seen)));
    });

    /// <summary>Over untransformed rows of the model's columns that are known to follow its state.</summary>
    public static Option<Instance, Error> Advance(Instance model, Panel rows)
    {
        Panel raw = model.State!.Recent.Append(rows);
        return Residuals(model, raw, model.State).FlatMap(residuals => Finish(model, raw, residuals, model.State));
    }

    /// <summary>ε for each row after the lags, or after the state's own rows.</summary>
    public static Option<Matrix, Error> Residuals(Instance model, Panel raw, History? state = null)
    {
        if (raw.Rows < Math.Max(model.Lags, 1))
            return Result.Fail<Matrix>(new Error.TooFewRows(raw.Rows, Math.Max(model.Lags, 1)));
        return Transform.ApplyAll(model.Transforms, raw).Map(data =>
        {
            int n = model.Series.Count, first = state is null ? model.Mean.Lags : state.Recent.Rows - (raw.Rows - data.Rows);
            MeanState past = model.MeanState(data, first, state?.Shocks);
            var residuals = new double[(data.Rows - first) * n];
            for (int t = first; t < data.Rows; t++)
            {
                var row = data.Row(t);
                var shock = model.Mean.Step(past, row[n..]).Map((mean, i) => row[i] - mean);
                shock.Span.CopyTo(residuals.AsSpan((t - first) * n));
                past = past.Push(row[..n], shock);
            }
            return new Matrix(data.Rows - first, n, residuals);
        });
    }

    /// <summary>
    /// The model after these residuals, which belong to the last rows of the data, and follow the history if there is one.
    /// </summary>
    public static Option<Instance, Error> Finish(Instance model, Panel raw, Matrix residuals, History? history = null)
    {
        var shocks = history?.Shocks ?? model.Mean.MovingAverage.Map(_ => ValueArray.Repeat(0.0, model.Series.Count));
        CovarianceState? state = history?.Covariance ?? Start(model, residuals);
        for (int t = 0; t < residuals.Rows; t++)
        {
            shocks = shocks.Push(residuals.Row(t));
            if (model.Covariance is not { } form || state is null)
                continue;
            Matrix covariance = form.Next(state);
            if (!covariance.IsFinite || !covariance.Diagonal.All(variance => variance > 0))
                return Result.Fail<Instance>(Indefinite("at " + raw.Place(raw.Rows - residuals.Rows + t)));
            state = form.Advance(state, covariance, residuals.Row(t));
        }
        return Result.Ok(model with { State = new(History.Keep(raw, model.Lags), shocks, state) });
    }

    /// <summary>From S; from the model's own long run where the residuals are too few to give a positive definite S.</summary>
    public static CovarianceState? Start(Instance model, Matrix residuals) => model.Covariance is not { } form ? null
        : residuals.Rows >= form.Dimension && Sheet.Of(residuals).SecondMoments() is var s && Symmetric.Cholesky(s) is not null
            ? form.Start(s, model.StartUp)
        : form.AtRest;

    public static Error Indefinite(string place) => new Error.InvalidModel(
        $"The model's covariance is not positive definite, or not finite, {place}. Check its values and the data's units.");

    /// <summary>The rows at the start of the data that the state already covers: by date, or by finding its rows among them.</summary>
    private static Option<int, Error> Seen(Panel recent, Panel raw)
    {
        if (raw.Dates.Count == 0 || recent.Dates.Count == 0)
        {
            for (int end = raw.Rows; end >= recent.Rows; end--)
                if (recent.Columns.Index()
                    .All(column => raw.Columns[column.Index].Span[(end - recent.Rows)..end].SequenceEqual(column.Item.Span)))
                    return Result.Ok(end);
            return Result.Ok(0);
        }
        int seen = raw.Dates.Count(date => date <= recent.Dates[^1]);
        bool revised = seen > 0 && raw.Dates[seen - 1] == recent.Dates[^1]
            && raw.Row(seen - 1).Zip(recent.Row(recent.Rows - 1))
                .Any(pair => Math.Abs(pair.First - pair.Second) > 1e-6 * Math.Abs(pair.Second));
        bool gap = seen == 0 && Calendar.HasGap(recent.Dates, raw.Dates[0]);
        return Result.Unless(
            revised ? new Error.InvalidData(
                $"The data for {raw.Label(seen - 1)} differ from those that the model last saw. Restart it on these data.")
            : gap ? new Error.InvalidData(
                $"The model last saw {recent.Label(recent.Rows - 1)}, and the data begin on {raw.Label(0)}. "
                + "Add the rows between, or restart it on these data.")
            : null,
            () => seen);
    }
}
