namespace Mgarch;

/// <summary>Chooses from a panel and transforms it. Each method returns a new panel.</summary>
/// <remarks>
/// Returns, Box-Cox and percent leave a column of zeros and ones as it is, so that it can serve as a dummy regressor.
/// </remarks>
public static class Panels
{
    /// <summary>The named series, in the order given.</summary>
    /// <exception cref="MgarchException">A name is unknown, or given twice.</exception>
    public static Panel Select(this Panel data, params string[] names)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(names);
        Shapes.NoNulls<string>(names, nameof(names));
        return data.Choose(names).OrThrow();
    }

    /// <summary>
    /// The rows from one date to another, both included. A date without a time means its whole day; null leaves that end open.
    /// </summary>
    /// <exception cref="MgarchException">The panel has no dates, or none in the range.</exception>
    public static Panel Between(this Panel data, DateTime? from, DateTime? to)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (data.Dates.Count == 0)
            throw new MgarchException(new Error.InvalidData("The data have no dates, so a range of dates cannot be chosen."));
        int first = data.Dates.Count(date => date < from),
            count = data.Rows - first - data.Dates.Count(date => (to?.TimeOfDay == TimeSpan.Zero ? date.Date : date) > to);
        return count > 0
            ? data.Slice(first, count)
            : throw new MgarchException(new Error.InvalidData(
                $"No date is in the range asked for. The data run from {data.Label(0)} to {data.Label(data.Rows - 1)}."));
    }

    /// <summary>
    /// Adds a column that is 1 from one date to another, both included, to serve as a regressor. A model remembers the dates, and
    /// so needs no future values of it.
    /// </summary>
    /// <param name="data">Dated series.</param>
    /// <param name="name">The new column.</param>
    /// <param name="from">The first date; null leaves that end open.</param>
    /// <param name="to">The last date, which without a time means its whole day; null leaves that end open.</param>
    /// <exception cref="MgarchException">The panel has no dates, or has that column.</exception>
    public static Panel WithDummy(this Panel data, string name, DateTime? from, DateTime? to)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Require.That(!(from?.Date > to), $"The dummy {name} ends before it begins. Give the earlier date first.");
        return data.With(new Dummy(name, from, to));
    }

    /// <summary>
    /// Adds a column's values some dates ago, named as in <c>vix(-1)</c>, to serve as a regressor. The first rows are lost. A model
    /// remembers the lag, and so needs that many fewer future values.
    /// </summary>
    /// <exception cref="MgarchException">The column is unknown, or the lag is below 1 or leaves no rows.</exception>
    public static Panel WithLag(this Panel data, string column, int dates = 1)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(column);
        Require.Count(dates, 1, $"The lag of {column}");
        Require.Rows(data, dates + 1);
        var lagged = new LaggedColumn(data.Select(column).Names[0], dates);
        Require.That(
            !data.FromCalendar.Any(made => made.Name == lagged.Source) && !Delay.In(data.Transforms).Any(c => c.Name == lagged.Source),
            $"{lagged.Source} is itself a dummy or a lag. Give it other dates, or lag its source further.");
        Panel copied = data.WithCopy(lagged);
        var delay = new Delay([.. Delay.In(copied.Transforms), lagged]);
        return copied.Again(copied.Untransformed(), [.. copied.Transforms.Where(transform => transform is not Delay), delay]);
    }

    /// <summary>Keeps these regressors out of the transforms that follow, as an interest rate beside prices may need.</summary>
    /// <exception cref="MgarchException">A name is unknown, or the panel is transformed already.</exception>
    public static Panel KeepUntransformed(this Panel data, params string[] columns)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(columns);
        Require.That(data.Transforms.Count == 0, $"The data are already {data.Transformation}. Keep columns out before any transform.");
        return columns.Length == 0 ? data : data with { Kept = [.. data.Kept.Union(data.Select(columns).Names)] };
    }

    /// <summary>log(P_t / P_{t−1}).</summary>
    /// <exception cref="MgarchException">A price is not positive.</exception>
    public static Panel LogReturns(this Panel prices)
    {
        ArgumentNullException.ThrowIfNull(prices);
        return prices.Apply(new Returns(Logarithmic: true) { Except = prices.Spared() });
    }

    /// <summary>P_t / P_{t−1} − 1.</summary>
    /// <exception cref="MgarchException">A price is not positive.</exception>
    public static Panel SimpleReturns(this Panel prices)
    {
        ArgumentNullException.ThrowIfNull(prices);
        return prices.Apply(new Returns(Logarithmic: false) { Except = prices.Spared() });
    }

    /// <summary>
    /// Every value times 100. A column of zeros and ones is multiplied only once a model takes it as a series.
    /// </summary>
    public static Panel InPercent(this Panel data)
    {
        ArgumentNullException.ThrowIfNull(data);
        // Dummies are told from the untransformed data: the returns of a price that stands still are zeros too.
        var dummies = (data.Origin ?? data).Spared();
        return data.Apply(new Percent { Except = [.. dummies.Intersect(data.Names)] });
    }

    /// <summary>y_t − y_{t−1}, taken <paramref name="order"/> times. Forecasts undo it.</summary>
    /// <exception cref="MgarchException">The order is negative, or leaves no rows.</exception>
    public static Panel Difference(this Panel data, int order = 1)
    {
        ArgumentNullException.ThrowIfNull(data);
        Require.Count(order, 0, "difference");
        return data.Apply([.. ValueArray.Repeat(new Difference { Except = [.. data.Kept.Intersect(data.Names)] }, order)]);
    }

    /// <summary>y_t − y_{t−s}, for a season of s rows. Forecasts undo it.</summary>
    /// <exception cref="MgarchException">The period is below 2, or leaves no rows.</exception>
    public static Panel SeasonalDifference(this Panel data, int period)
    {
        ArgumentNullException.ThrowIfNull(data);
        const int Longest = Core.Difference.LongestPeriod;
        Require.That(period is >= 2 and <= Longest, Invariant($"seasonal-difference is {period}; it must be from 2 to {Longest}."));
        return data.Apply(new Difference(period) { Except = [.. data.Kept.Intersect(data.Names)] });
    }

    /// <summary>(y^λ − 1)/λ, which is log y at λ = 0. It comes before any other transform, and forecasts undo it.</summary>
    /// <param name="data">Positive series.</param>
    /// <param name="lambda">λ; by default that of <see cref="EstimateBoxCox"/>, which a backtest finds anew in each window.</param>
    /// <exception cref="MgarchException">A value is not positive.</exception>
    public static Panel BoxCox(this Panel data, double? lambda = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        Require.That(double.IsFinite(lambda ?? 0), Invariant($"Box-Cox's λ is {lambda}; it must be a finite number."));
        Panel transformed = data.Apply(new BoxCox(lambda ?? data.EstimateBoxCox().Lambda) { Except = data.Spared() });
        return transformed with { HasEstimatedLambda = lambda is null };
    }

    /// <summary>One λ for all series, by Box and Cox's profile likelihood, with its interval.</summary>
    /// <exception cref="MgarchException">A value is not positive, or a series is constant.</exception>
    public static BoxCoxEstimate EstimateBoxCox(this Panel data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Core.BoxCox.Estimate(data.Without(data.Spared())).OrThrow();
    }

    private static Panel Apply(this Panel data, params ValueArray<Transform> transforms) =>
        transforms.Sum(transform => transform.Lags) is var lost && data.Rows <= lost
            ? throw new MgarchException(new Error.TooFewRows(data.Rows, lost + 1))
            : Transform.ApplyAll(transforms, data).OrThrow();
}
