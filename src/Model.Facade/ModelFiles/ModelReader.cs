using System.Globalization;
using System.Text;
using System.Text.Json;
using Mgarch.Files;

namespace Mgarch;

/// <summary>Reads a model file.</summary>
internal static class ModelReader
{
    public const int Format = 1;

    // People type these files, so comments and a comma after the last entry are allowed.
    private static readonly JsonDocumentOptions Typed = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    public static FittedModel FromFile(string path, Customs customs)
    {
        try
        {
            using var stream = File.Exists(path)
                ? File.OpenRead(path)
                : throw Fault.Of($"There is no model file '{path}'. Check its name and the current directory.");
            return FromStream(stream, path, customs);
        }
        catch (Exception failure) when (Fault.IsFileSystem(failure))
        {
            throw Fault.Of($"{path} cannot be read. {failure.Message}");
        }
    }

    public static FittedModel FromStream(Stream stream, string name, Customs customs)
    {
        try
        {
            using var reader = new StreamReader(stream, new UTF8Encoding(false, throwOnInvalidBytes: true), leaveOpen: true);
            return FromText(reader.ReadToEnd(), name, customs);
        }
        catch (DecoderFallbackException)
        {
            throw Fault.Of($"{name} is not text in UTF-8 or UTF-16. Save it as UTF-8.");
        }
    }

    public static FittedModel FromText(string json, string name, Customs customs)
    {
        try
        {
            using var document = JsonDocument.Parse(json, Typed);
            ModelWithState model = new Node(document.RootElement, name, customs).Whole(Read);
            return new(model, [.. customs.Warnings.Distinct()]);
        }
        catch (JsonException failure)
        {
            string cause = failure.Message.Split(" LineNumber")[0].Split(" Expected")[0];
            throw new MgarchException(new Error.InvalidModelFile(
                Invariant($"{name}, line {failure.LineNumber + 1}, column {failure.BytePositionInLine + 1}"),
                $"a model file is JSON, and this is not. {Fault.Printable(cause)}"));
        }
        catch (InvalidOperationException failure) when (failure.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new MgarchException(
                new Error.InvalidModelFile(name, "a \\u escape is not a whole character. Write the character itself."));
        }
    }

    private static ModelWithState Read(Node o)
    {
        if (o["format"].Integer(1, int.MaxValue) is > Format and var format)
            throw o["format"].Mistake(Invariant($"the file has format {format}, and this Mgarch reads format {Format}. Update Mgarch."));
        var series = o["series"].Names();
        int n = o.Customs.Series = series.Count;
        var model = new ModelWithState(
            series,
            MeanKinds.Read(o["mean"], n),
            o.Optional("variance") is { } variance ? FormKinds.Read(variance, n) : null,
            o.Optional("distribution")?.Whole(d => OtherKinds.Distributions.Read(d, n)) ?? Distribution.Normal,
            o.Optional("init")?.Choice(OtherKinds.StartUps) ?? default,
            o.Lags("transforms", item =>
                item.Whole(t => OtherKinds.Transforms.Read(t, n) with { Except = t.Optional("except")?.Names() ?? [] })),
            Source: o.Optional("source")?.Text(),
            Method: o.Optional("method")?.Choice(OtherKinds.Methods),
            Iterated: o.Optional("iterated")?.Boolean() ?? false)
        {
            FromCalendar = [.. o.Lags("dummies", item => item.Whole(ReadDummy)), .. o.Lags("harmonics", item => item.Whole(ReadHarmonic))],
        };
        foreach (var (k, made) in model.FromCalendar.Index())
        {
            Node list = o[made is Dummy ? "dummies" : "harmonics"];
            if (!model.Regressors.Contains(made.Name))
                throw list.Mistake($"{Fault.Printable(made.Name)} is not a regressor of the model. Make it one, or leave it out.");
            if (made is Harmonic && model.FromCalendar[..k].Any(other => other.Name == made.Name))
                throw list.Mistake($"{Fault.Printable(made.Name)} is given twice. Keep one.");
        }
        if (model.Iterated && model.Method != Method.Gls)
            throw o["iterated"].Mistake("only gls is iterated. Set \"method\" to \"gls\", or leave this key out.");
        if (model is { Mean.ReadsCovariance: true, Covariance: null })
            throw o["mean"].Mistake("this mean reads H, so the model needs a \"variance\". Add one.");
        if (series.Intersect(model.Regressors).FirstOrDefault() is { } both)
            throw o[model.Mean.Regressors.Contains(both) ? "mean" : "variance"].Mistake(
                $"{both} is both a series and a regressor. Rename one.");
        if (model.Transforms.Skip(1).Any(transform => transform is BoxCox))
            throw o["transforms"].Mistake("box-cox must come first.");
        if (model.Transforms.OfType<Difference>().Where(each => each.Period > 1).SelectMany(each => each.Except).Intersect(series).Any())
            throw o["transforms"].Mistake("a seasonal difference takes all the series. List only regressors in \"except\".");
        model = WithTargets(o, model);
        return model with
        {
            FixedNames = ReadFixed(o, model),
            Reported = o.Optional("reported")?.Whole(table => ReportedKeys.Read(table, model)) ?? PrintedTable.Empty,
            Digits =
                new(new[] { o["mean"], o.Optional("variance"), o.Optional("distribution") }.SelectMany(part => part?.TypedNumbers() ?? [])),
            State = o.Optional("state")?.Whole(state => ReadHistory(state, model)),
            Estimates = o.Optional("parameterCovariance")?.Whole(c => c["names"].Names() is var names
                ? new ParameterCovariance(names, c["matrix"].Symmetric(names.Count))
                : null),
        };
    }

    private static ValueArray<string> ReadFixed(Node o, ModelWithState model)
    {
        if (o.Optional("fixed") is not { } list)
            return [];
        var names = ParameterNames.Estimated(model.Mean, model.Covariance, model.Distribution, model.Columns);
        var places = list.Items().SelectMany(item => names.Find(item.Text()).ValueOr(error => throw item.Mistake(error.Message)));
        return [.. places.Distinct().Order().Select(place => names.All[place])];
    }

    private static ModelWithState WithTargets(Node o, ModelWithState model)
    {
        var parts = model.Covariance?.Stages.Parts.Where(part => part.IsTargetedOnlyByData()).ToArray() ?? [];
        return parts.Length == 0 ? model : model.TargetOn(
            o["targetedOn"].Items(parts.Length, "tables, one for each custom form with targeted values")
                .Map((rows, k) => rows.Items().Count is > 0 and var dates
                    ? rows.Matrix(dates, parts[k].Dimension)
                    : throw rows.Mistake("give at least one row.")));
    }

    private static History ReadHistory(Node o, ModelWithState model)
    {
        int n = model.Series.Count, rows = o["recent"].Items().Count;
        if (rows < Math.Max(model.Lags, 1))
            throw o["recent"].Mistake(Invariant($"the model needs at least {Math.Max(model.Lags, 1)} rows of its past."));
        Matrix values = o["recent"].Matrix(rows, model.Columns.Count);
        var dates = o.Optional("dates")?.Items(rows, "dates, one for each recent row").Map(ReadDate) ?? [];
        if (dates.Zip(dates.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw o["dates"].Mistake("give each date once, oldest first.");
        var week = o.Lags("week", day => day.Choice(OtherKinds.Days));
        if (week.Count > 0 && dates.Count == 0)
            throw o["week"].Mistake("a week needs \"dates\". Give them, or leave this key out.");
        var recent = new Panel(model.Columns, ValueArray.Generate(values.Columns, values.Column), dates);
        if (Transform.ApplyAll(model.Transforms, recent).Failure() is { } error)
            throw o["recent"].Mistake(error.Message);
        int lags = model.Mean.MovingAverage.Count;
        return new(
            recent,
            lags == 0 ? [] : o["shocks"].Items(lags, "rows, one for each moving-average lag").Map(shock => shock.Numbers(n)),
            model.Covariance is { } form
                ? ReadState(o["variance"], form.Start(Matrix.Identity(n), StartUp.Presample))
                : null,
            [.. week.Distinct().Order()])
        {
            MeanLags = model.Mean.Formula?.Formula.Lags.Count is > 0 and var carried ? o["meanLags"].Numbers(carried) : [],
        };
    }

    /// <summary>The state must have the shape of the form's own starting state.</summary>
    private static CovarianceState ReadState(Node node, CovarianceState shape) => node.Whole(o => new CovarianceState(
        shape.Lags.Count == 0 ? [] : o["lags"].Items(shape.Lags.Count, "lags").Map((item, k) => item.Whole(lag =>
            shape.Lags[k].Covariance.Rows is var n
                ? new Lag(lag["covariance"].Matrix(n, n), lag.Optional("shock")?.Numbers(n))
                : shape.Lags[k])),
        shape.Parts.Count == 0 ? [] : o["parts"].Items(shape.Parts.Count, "parts").Map((part, k) => ReadState(part, shape.Parts[k])),
        o.Optional("held")?.Integer(0, shape.Lags.Count) ?? 0)
    {
        Hidden = shape.Hidden.Count == 0 ? [] : o["hidden"].Numbers(shape.Hidden.Count),
    });

    private static Dummy ReadDummy(Node o) => new(o["name"].Text(), ReadEnd(o, "from"), ReadEnd(o, "to"));

    private static Harmonic ReadHarmonic(Node o) => new(
        o["name"].Text(),
        o["days"].Number() is > 1e-9 and var days ? days : throw o["days"].Mistake("give the period in days, above 0."),
        o["wave"].Choice(OtherKinds.Waves));

    private static DateTime? ReadEnd(Node o, string key) => o.Optional(key) is { } date ? ReadDate(date) : null;

    private static DateTime ReadDate(Node node) =>
        DateTime.TryParseExact(
            node.Text(), ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm:ss.FFFFFFF"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw node.Mistake("write the date as 2020-01-31.");
}
