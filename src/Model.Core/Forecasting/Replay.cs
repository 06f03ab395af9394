using Optional;

namespace Mgarch.Core;

/// <summary>Runs a model over data with its parameters held fixed.</summary>
internal static class Replay
{
    /// <summary>From the start of the data, by the model's start-up rule.</summary>
    public static Option<ModelWithState, Error> Run(ModelWithState model, Panel data) => model.Accept(data).FlatMap(accepted =>
        Pass(accepted.Model, accepted.Raw).FlatMap(pass => Finish(accepted.Model, accepted.Raw, pass)));

    /// <summary>From the model's state, over the rows that it has not seen; from the start where it has none.</summary>
    public static Option<(ModelWithState Model, ValueArray<string> Warnings), Error> Continue(ModelWithState model, Panel data)
    {
        if (model.State is not { } past)
            return Run(model, data).Map(started => (started, default(ValueArray<string>)));
        return model.Accept(data)
            .FlatMap(accepted => Continuation.Find(past, accepted.Raw, baseRows: accepted.Raw.Rows - data.Rows))
            .FlatMap(next => Advance(model, next.Rows).Map(advanced => (advanced, next.Warnings)));
    }

    /// <summary>Over untransformed rows of the model's columns that are known to follow its state.</summary>
    public static Option<ModelWithState, Error> Advance(ModelWithState model, Panel rows)
    {
        Panel raw = model.State!.Recent.Append(rows);
        return Pass(model, raw, model.State).FlatMap(pass => Finish(model, raw, pass, model.State));
    }

    /// <summary>ε for each row after the lags, or after the state's own rows.</summary>
    public static Option<Matrix, Error> Residuals(ModelWithState model, Panel raw, History? state = null) =>
        Pass(model, raw, state).Map(pass => pass.Residuals);

    /// <summary>The data after the model's transforms, unless they are too short for its lags.</summary>
    public static Option<Panel, Error> Transformed(ModelWithState model, Panel raw)
    {
        int needed = Math.Max(model.Lags, 1);
        return raw.Rows < needed ? Result.Fail<Panel>(new Error.TooFewRows(raw.Rows, needed)) : Transform.ApplyAll(model.Transforms, raw);
    }

    public static Error Indefinite(string place) => new Error.InvalidModel(
        $"The model's covariance is not positive definite, or not finite, {place}. Check its values and the data's units.");

    /// <summary>Runs the mean, and the covariance too where the mean reads it.</summary>
    private static Option<MeanPass, Error> Pass(ModelWithState model, Panel raw, History? state = null)
    {
        return Transformed(model, raw).Map(data =>
        {
            MeanForm mean = model.Mean;
            int first = state is null ? mean.Lags : state.Recent.Rows - (raw.Rows - data.Rows);
            Matrix? pilot = state is null && (mean.Formula is not null || mean.ReadsCovariance) ? mean.PilotResiduals(data) : null;
            Panel rows = data.Slice(first, data.Rows - first);
            CovarianceState? start = !mean.ReadsCovariance ? null : state?.Covariance ?? Start(model, pilot!, rows);
            var values = ValueArray.Generate(mean.Lags, k => data.Row(first - 1 - k)[..mean.Dimension]);
            var walk = new Walk(mean, start is null ? null : model.Covariance, model.Regressors)
            {
                MeanState = state is null ? mean.Start(values, pilot is null ? null : Moments(pilot)) : model.MeanState(data, first, state),
                CovarianceState = start,
            };
            Matrix residuals = walk.Residuals(data, first);
            return new MeanPass(residuals, rows, walk.MeanState, start);
        });
    }

    /// <summary>The model after a pass over the last rows of the data, which follow the history if there is one.</summary>
    private static Option<ModelWithState, Error> Finish(ModelWithState model, Panel raw, MeanPass pass, History? history = null)
    {
        var (form, residuals) = (model.Covariance, pass.Residuals);
        var given = new Conditioning(model.StartUp, pass.Rows);
        CovarianceState? state = pass.Start ?? history?.Covariance ?? Start(model, residuals, pass.Rows);
        bool isFresh = pass.Start is null && history?.Covariance is null;
        CovarianceState? end = isFresh && state is not null ? form?.Stages.End(state, residuals, given) : null;
        CovarianceWalk? walk = form is not null && state is not null && end is null ? new(form, state) : null;
        for (int t = 0; t < residuals.Rows && walk is not null; t++)
        {
            Matrix covariance = walk.Begin(given, t);
            if (!covariance.IsFinite || !covariance.Diagonal.All(variance => variance > 0))
                return Result.Fail<ModelWithState>(Indefinite("at " + raw.Place(raw.Rows - residuals.Rows + t)));
            walk.End(residuals.Row(t));
        }
        var week = history?.WeekAfter(raw.Dates) ?? Week.Learn(raw.Dates);
        end ??= walk?.State ?? state;
        var past = new History(History.Keep(raw, model.Lags), pass.End.Shocks, end, week) { MeanLags = pass.End.Hidden };
        return Result.Ok(model with { State = past });
    }

    /// <summary>S; null where the residuals are too few to give a positive definite one.</summary>
    private static Matrix? Moments(Matrix residuals) =>
        residuals.Rows >= residuals.Columns && DateRows.FromColumns(residuals).SecondMoments() is var s && Symmetric.Cholesky(s) is not null
            ? s
            : null;

    /// <summary>
    /// The covariance's state before these residuals. It starts from their S, or from the model's long-run level if they give no S.
    /// </summary>
    private static CovarianceState? Start(ModelWithState model, Matrix residuals, Panel rows) =>
        Moments(residuals) is { } s
            ? model.Covariance?.StartGiven(residuals, new(model.StartUp, rows) { KnownMoments = s })
            : model.Covariance?.LongRunState;

    /// <param name="Residuals">ε.</param>
    /// <param name="Rows">The transformed rows that they belong to.</param>
    /// <param name="End">The mean's state after them.</param>
    /// <param name="Start">The covariance's state before them, where the mean needed it.</param>
    private sealed record MeanPass(Matrix Residuals, Panel Rows, MeanState End, CovarianceState? Start);
}
