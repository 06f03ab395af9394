namespace Mgarch;

/// <summary>All that a <see cref="Mean"/> has been told, and the way from that to a template for some data.</summary>
/// <param name="Create">Makes the mean of some series, without regressors or a premium.</param>
internal sealed record MeanRecipe(Func<Panel, MeanRecipe, MeanForm> Create)
{
    /// <summary>What stands for the name of a series in that of its own regressor.</summary>
    public const string AnySeries = "*";

    public bool IsCentred { get; init; }

    /// <summary>Null where the series are not locations.</summary>
    public Weights? Weights { get; init; }

    public ValueArray<int> SeasonalLags { get; init; }

    /// <summary>The columns that enter every equation, the harmonics among them.</summary>
    public ValueArray<string> Regressors { get; init; }

    /// <summary>The regressors that differ from series to series, each with a place for the series' name.</summary>
    public ValueArray<string> OwnRegressors { get; init; }

    public ValueArray<Harmonic> Harmonics { get; init; }

    public Premium? Premium { get; init; }

    /// <summary>Writes an author's formula with a term for each regressor and for the premium; null for a built-in mean.</summary>
    public Func<ValueArray<string>, Premium?, FormulaSource>? Write { get; init; }

    /// <summary>What that gives for the present regressors and premium.</summary>
    public FormulaSource? Source { get; init; }

    private static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    public static string ColumnOf(string own, string series) => own.Replace(AnySeries, series, StringComparison.Ordinal);

    /// <summary>The columns that are not its regressors.</summary>
    public string[] SeriesIn(Panel data)
    {
        var own = OwnRegressors.SelectMany(pattern => data.Names.Select(name => ColumnOf(pattern, name)));
        return [.. data.Names.Where(name => !Regressors.Concat(own).Contains(name, Names))];
    }

    /// <summary>The template, and the data with the series first and the regressors last.</summary>
    /// <param name="data">The series and the regressors, in any order.</param>
    /// <param name="others">The regressors of the covariance.</param>
    public (MeanForm Form, Panel Data) Template(Panel data, ValueArray<string> others)
    {
        (data, var common) = WithHarmonics(data);
        if (Source is not null)
            common = Columns.Regressors(data.Names.Count, n => Source.For(n).Regressors);
        if (common.Count + OwnRegressors.Count + others.Count == 0)
        {
            data = data.WithSeries(data.Names);
            return (WithPremium(Create(data, this)), data);
        }
        var shared = common.Concat(others).Select(name => data.Select(name).Names[0]);
        string[] series = [.. SeriesIn(data).Except(shared)];
        Require.That(series.Length > 0, "Every column is a regressor. Add a series for them to explain.");
        ValueArray<string> read = [.. common, .. OwnRegressors.SelectMany(own => series.Select(name => OwnColumn(own, name, data)))];
        if (read.CountBy(name => name, Names).FirstOrDefault(name => name.Value > 1).Key is { } twice && OwnRegressors.Count > 0)
            throw new MgarchException(new Error.InvalidData($"{twice} is a regressor of all the series, and one's own too. Name it once."));
        Panel x = data.Choose([.. read, .. others.Except(read, Names)]).OrThrow();
        data = data.WithSeries(series);
        MeanForm form = Create(data.Select(series), this);
        if (Source is null && read.Count > 0)
            form = WithRegressors(form, x, common.Count);
        return (WithPremium(form), data.Select([.. series, .. x.Names]));
    }

    private static string OwnColumn(string own, string series, Panel data) => ColumnOf(own, series) is var column
        && data.Names.Contains(column, Names)
        ? column
        : throw new MgarchException(new Error.InvalidData(
            $"The regressor {own} needs a column for each series, and there is no {column}. Add it, or leave out {series}."));

    /// <summary>The data with the harmonics that they can show, and the regressors without the others.</summary>
    private (Panel Data, ValueArray<string> Regressors) WithHarmonics(Panel data)
    {
        if (Harmonics.Count == 0)
            return (data, Regressors);
        var shown = Core.Harmonics.Identified(Harmonics, data).OrThrow();
        string[] idle = [.. Harmonics.Except(shown).Select(wave => wave.Name)];
        Require.That(Source is null || idle.Length == 0, $"These dates do not identify {Findings.List(idle)}. Use fewer harmonics.");
        foreach (Harmonic wave in shown)
            data = data.FromCalendar.Contains(wave) && data.Names.Contains(wave.Name) ? data : data.With(wave);
        return (data, [.. Regressors.Where(name => !idle.Contains(name))]);
    }

    /// <param name="form">The mean without them.</param>
    /// <param name="x">The common regressors, and then each own one for every series in turn.</param>
    /// <param name="common">The number of the common ones.</param>
    private RegressionMean WithRegressors(MeanForm form, Panel x, int common)
    {
        int n = form.Dimension;
        var centres = x.Columns.Map(column => IsCentred ? column.Average() : 0);
        ValueArray<string> names = [.. x.Names[..common], .. OwnRegressors];
        return new(form, names, Matrix.Zero(n, names.Count), [.. centres[..common], .. OwnRegressors.Map(_ => 0.0)])
        {
            Own = OwnRegressors.Map((_, k) => new OwnRegressor(x.Names.Slice(common + k * n, n), centres.Slice(common + k * n, n))),
        };
    }

    private MeanForm WithPremium(MeanForm form) =>
        Source is null && Premium is { } kind ? new PremiumMean(form, kind, ValueArray.Repeat(0.0, form.Dimension)) : form;
}
