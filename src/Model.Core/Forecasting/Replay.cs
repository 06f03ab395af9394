using Optional;

namespace Mgarch.Core;

/// <summary>Runs a model over data with its parameters held fixed.</summary>
internal static class Replay
{
    /// <summary>From the start of the data, by the model's start-up rule.</summary>
    public static Option<Instance, Error> Run(Instance model, Panel data) => model.Accept(data).FlatMap(accepted =>
        Residuals(accepted.Model, accepted.Raw).FlatMap(residuals => Finish(accepted.Model, accepted.Raw, residuals)));

    /// <summary>From the model's state, over the rows that it has not seen; from the start where it has none.</summary>
    public static Option<(Instance Model, ValueArray<string> Warnings), Error> Continue(Instance model, Panel data)
    {
        if (model.State is not { } past)
            return Run(model, data).Map(started => (started, default(ValueArray<string>)));
        return model.Accept(data)
            .FlatMap(accepted => Continuation.Of(past, accepted.Raw, baseRows: accepted.Raw.Rows - data.Rows))
            .FlatMap(next => Advance(model, next.Rows).Map(advanced => (advanced, next.Warnings)));
    }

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
        CovarianceForm? form = model.Covariance;
        CovarianceState? state = history?.Covariance ?? Start(model, residuals);
        for (int t = 0; t < residuals.Rows; t++)
        {
            shocks = shocks.Push(residuals.Row(t));
            if (form is null || state is null)
                continue;
            Matrix covariance = form.Next(state);
            if (!covariance.IsFinite || !covariance.Diagonal.All(variance => variance > 0))
                return Result.Fail<Instance>(Indefinite("at " + raw.Place(raw.Rows - residuals.Rows + t)));
            state = form.Advance(state, covariance, residuals.Row(t));
        }
        var week = history?.WeekAfter(raw.Dates) ?? Week.Learn(raw.Dates);
        return Result.Ok(model with { State = new(History.Keep(raw, model.Lags), shocks, state, week) });
    }

    /// <summary>From S; from the model's own long run where the residuals are too few to give a positive definite S.</summary>
    public static CovarianceState? Start(Instance model, Matrix residuals)
    {
        CovarianceForm? form = model.Covariance;
        if (form is null || residuals.Rows < form.Dimension)
            return form?.AtRest;
        Matrix s = Sheet.Of(residuals).SecondMoments();
        return Symmetric.Cholesky(s) is null ? form.AtRest : form.Start(s, model.StartUp);
    }

    public static Error Indefinite(string place) => new Error.InvalidModel(
        $"The model's covariance is not positive definite, or not finite, {place}. Check its values and the data's units.");
}
