namespace Mgarch.Core;

/// <summary>
/// With |ε|^δ for δ below 1, the likelihood has a cusp wherever a residual is zero, and a maximum often lies on one.
/// No gradient vanishes there. So those residuals are kept at zero while the rest of the maximum is found and checked.
/// A mean that reads H_t is left out: every parameter moves its residuals, and keeping them would take minutes.
/// </summary>
/// <param name="problem">The likelihood.</param>
/// <param name="search">Climbs from a point with these further entries of θ fixed.</param>
internal sealed class Cusps(Problem problem, Func<ValueArray<FixedEntry>, double[], SearchResult> search)
{
    /// <summary>A residual below this is on its cusp.</summary>
    private const double Zero = 1e-7;

    /// <summary>
    /// The value at which such a residual is kept: near enough to 0 to lose nothing of ℓ, and far enough for the slope to be finite.
    /// </summary>
    private const double Kept = 1e-11;

    /// <summary>A point on a cusp counts as a maximum if no step off the cusp gains more than this.</summary>
    private const double Gain = 1e-4;

    /// <summary>The estimates, with the mean moved off any cusp by far less than its standard error.</summary>
    public static Solution MovedOffCusps(Solution at, int dates) =>
        at with { Delta = at.Delta.Map((delta, k) => delta + 0.5 / (dates * Math.Sqrt(k + 1.0))) };

    /// <summary>The search's result as it is, unless it ended on cusps and a maximum is found on them.</summary>
    public SearchResult Finish(SearchResult found)
    {
        double[] theta = found.Best.Theta;
        int kept = 0;
        while (!problem.Mean.ReadsCovariance)
        {
            var pins = ZeroResidualEntries(theta);
            if (pins.Count <= kept)
                break;
            kept = pins.Count;
            SearchResult along = search(pins, theta);
            theta = along.Best.Theta;
            if (!along.Converged || !IsPeak(theta, pins))
                continue;
            double gain = Value(theta) - Value(found.Best.Theta);
            return gain < -Gain ? found : found with
            {
                Converged = true,
                Best = found.Best with { Theta = theta },
                Others = found.Others.Map(other => other with { Shortfall = other.Shortfall + gain }),
            };
        }
        return found;
    }

    private double Value(double[] theta) => problem.Value(problem.Unpack(theta, default));

    private DateRows Residuals(double[] theta) => problem.Mean.Residuals(theta.AsSpan(0, problem.Mean.DeltaCount));

    /// <summary>Whether ℓ falls on both sides of each cusp.</summary>
    private bool IsPeak(double[] theta, ValueArray<FixedEntry> pins)
    {
        double top = Value(theta);
        return pins.All(pin => ((double[])[1e-5, -1e-5]).All(step =>
            Value([.. theta.Select((value, k) => k == pin.Place ? value + step : value)]) < top + Gain));
    }

    /// <summary>
    /// Restrictions that keep the zero residuals at zero. For each that the others do not imply, one entry of δ becomes a function of the
    /// rest.
    /// </summary>
    private ValueArray<FixedEntry> ZeroResidualEntries(double[] theta)
    {
        DateRows residuals = Residuals(theta);
        (int Series, int Date)[] zeros =
        [
            .. from i in Enumerable.Range(0, residuals.Rows)
               from t in Enumerable.Range(0, residuals.Dates)
               where Math.Abs(residuals.At(i, t)) < Zero
               select (i, t),
        ];
        int[] free = [.. Enumerable.Range(0, problem.Mean.DeltaCount).Except(problem.FixedEntries.Select(entry => entry.Place))];
        if (zeros.Length == 0 || free.Length == 0)
            return [];
        Matrix slopes = Differences.Jacobian(
            values =>
                ZerosAt(zeros, Arrays.With(theta, free, values)), Array.ConvertAll(free, place => theta[place]), 1e-6);
        var (rows, columns) = Pivots(slopes);
        (zeros, free) = (Array.ConvertAll(rows, row => zeros[row]), Array.ConvertAll(columns, column => free[column]));
        Matrix square = Matrix.Create(rows.Length, rows.Length, (i, j) => slopes[rows[i], columns[j]]);

        int reads = problem.Mean.DeltaCount;
        double[] pinned = Solve(theta[..reads]);
        return ValueArray.Generate(free.Length, k => free.Length == reads
            ? new(free[k], pinned[k])
            : FixedEntry.Dependent(free[k], ..reads, others => Solve(others)[k]));

        // Newton's method, with the slopes at θ. One step is exact for a linear mean.
        double[] Solve(double[] others)
        {
            double[] at = [.. others, .. theta[reads..]], values = Array.ConvertAll(free, place => theta[place]);
            for (int step = 0; step < 20; step++)
            {
                double[] excess =
                    Array.ConvertAll(ZerosAt(zeros, Arrays.With(at, free, values)), residual => residual - Kept);
                if (Simd.Norm(excess) < 1e-15 || LinearSystem.Solve(square, excess) is not { } change)
                    break;
                Simd.AddScaled(values, -1, change.Span);
            }
            return values;
        }
    }

    private double[] ZerosAt((int Series, int Date)[] zeros, double[] theta)
    {
        DateRows residuals = Residuals(theta);
        return Array.ConvertAll(zeros, zero => residuals.At(zero.Series, zero.Date));
    }

    /// <summary>The rows and columns of a largest invertible part, by Gaussian elimination.</summary>
    private static (int[] Rows, int[] Columns) Pivots(Matrix matrix)
    {
        List<(int Row, int Column, double[] Reduced)> pivots = [];
        for (int i = 0; i < matrix.Rows; i++)
        {
            double[] row = matrix.RowSpan(i).ToArray();
            foreach (var (_, column, reduced) in pivots)
                Simd.AddScaled(row, -row[column] / reduced[column], reduced);
            int largest = Enumerable.Range(0, row.Length).MaxBy(j => Math.Abs(row[j]));
            if (Math.Abs(row[largest]) > 1e-6)
                pivots.Add((i, largest, row));
        }
        return ([.. pivots.Select(pivot => pivot.Row)], [.. pivots.Select(pivot => pivot.Column)]);
    }
}
