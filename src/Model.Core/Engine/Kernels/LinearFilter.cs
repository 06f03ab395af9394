namespace Mgarch.Core;

/// <summary>
/// vech H_t = w + Σ A_i vech ε_{t−i}ε'_{t−i} + Σ B_j vech H_{t−j}, for θ = (w, A_1, …, B_1, …). This class holds the start-up
/// rules and the path back to the residuals; its two kinds differ in whether the matrices are diagonal.
/// </summary>
internal abstract class LinearFilter : Filter
{
    private readonly ValueArray<(int Row, int Column)> cells;
    private readonly double[] moments, byMoments, vector;
    private readonly int matrixSize;

    /// <summary>The number of first dates on which the start-up rule fixes H at S.</summary>
    private readonly int startDates;

    private DateRows? residuals;

    protected LinearFilter(int series, Orders orders, int dates, StartUp startUp, int matrixSize)
    {
        (cells, Arch, Garch, this.matrixSize) = (Vech.Cells(series), orders.Arch, orders.Garch, matrixSize);
        startDates = startUp == StartUp.First ? Math.Min(orders.Memory, dates) : 0;
        (moments, byMoments, vector) = (new double[Size], new double[Size], new double[Size]);
        (Squares, Covariances) = (DateRows.Borrow(Size, dates, Arch), DateRows.Borrow(Size, dates, Garch));
        Adjoints = DateRows.Borrow(Size, dates, orders.Memory);
    }

    public sealed override DateRows Covariances { get; }

    public sealed override DateRows Adjoints { get; }

    public override IEnumerable<DateRows?> Borrowed => [.. base.Borrowed, Squares];

    public int ParameterCount => Size + (Arch + Garch) * matrixSize;

    protected DateRows Squares { get; }

    protected int Size => cells.Count;

    protected int Arch { get; }

    protected int Garch { get; }

    public sealed override void Load(DateRows residuals)
    {
        this.residuals = residuals;
        for (int e = 0; e < Size; e++)
        {
            Simd.Multiply(Squares[e], residuals[cells[e].Row], residuals[cells[e].Column]);
            moments[e] = Simd.Sum(Squares[e]) / Squares.Dates;
            Squares.Window(e, -Arch, Arch).Fill(moments[e]);
            Covariances.Window(e, -Garch, Garch).Fill(moments[e]);
        }
    }

    public sealed override void Forward(ReadOnlySpan<double> theta)
    {
        Drive(theta);
        if (startDates > 0)
        {
            // The start-up rule fixes the first covariances at S. The recursion adds ΣB S to its input, so that input is (I − ΣB) S.
            moments.CopyTo(vector, 0);
            for (int j = 0; j < Garch; j++)
                AddProduct(vector, -1, Lag(theta, Arch + j), transposed: false, moments);
            for (int e = 0; e < Size; e++)
                Covariances[e][..startDates].Fill(vector[e]);
        }
        Solve(theta[(Size + Arch * matrixSize)..], adjoint: false);
    }

    public sealed override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, DateRows? byResiduals)
    {
        Solve(theta[(Size + Arch * matrixSize)..], adjoint: true);
        ReturnToMoments(theta);
        for (int e = 0; e < Size; e++)
            gradient[e] = Simd.Sum(Adjoints[e]);
        for (int k = 0; k < Arch + Garch; k++)
            Cross(gradient.Slice(Size + k * matrixSize, matrixSize), k < Arch ? Squares : Covariances, k < Arch ? k + 1 : k - Arch + 1);
        if (byResiduals is null)
            return;

        DateRows bySquares = Covariances;
        for (int e = 0; e < Size; e++)
            bySquares[e].Fill(byMoments[e] / Squares.Dates);
        for (int i = 0; i < Arch; i++)
            AddLead(bySquares, Lag(theta, i), i + 1);
        for (int e = 0; e < Size; e++)
        {
            var (i, j) = cells[e];
            Simd.AddProduct(byResiduals[i], i == j ? 2 : 1, bySquares[e], residuals![j]);
            if (i != j)
                Simd.AddProduct(byResiduals[j], 1, bySquares[e], residuals[i]);
        }
    }

    /// <summary>The k-th matrix of θ, the ARCH lags first.</summary>
    protected ReadOnlySpan<double> Lag(ReadOnlySpan<double> theta, int k) => theta.Slice(Size + k * matrixSize, matrixSize);

    /// <summary>Sets the covariances to w + Σ A_i vech εε'.</summary>
    protected abstract void Drive(ReadOnlySpan<double> theta);

    /// <summary>Runs the GARCH lags over the covariances, or their transposes backwards over the adjoints.</summary>
    protected abstract void Solve(ReadOnlySpan<double> b, bool adjoint);

    /// <summary>The gradient by the matrix that multiplies this lag of the source.</summary>
    protected abstract void Cross(Span<double> gradient, DateRows source, int lag);

    /// <summary>target_t += M' λ_{t+lead}.</summary>
    protected abstract void AddLead(DateRows target, ReadOnlySpan<double> matrix, int lead);

    /// <summary>y += factor · M x, or factor · M' x.</summary>
    protected abstract void AddProduct(Span<double> y, double factor, ReadOnlySpan<double> matrix, bool transposed, ReadOnlySpan<double> x);

    /// <summary>
    /// Finds ∂ℓ/∂S, since the start-up rule puts S before the sample. Where the rule also fixes the first H_t at S, those do not depend
    /// on θ, so their adjoints are cleared.
    /// </summary>
    private void ReturnToMoments(ReadOnlySpan<double> theta)
    {
        Array.Clear(byMoments);
        for (int t = 0; t < Math.Min(Math.Max(Arch, Garch), Adjoints.Dates); t++)
        {
            for (int e = 0; e < Size; e++)
                vector[e] = Adjoints.At(e, t);
            if (t < startDates)
            {
                Simd.AddScaled(byMoments, 1, vector);
                for (int j = 0; j < Math.Min(t, Garch); j++)
                    AddProduct(byMoments, -1, Lag(theta, Arch + j), transposed: true, vector);
                for (int e = 0; e < Size; e++)
                    Adjoints.At(e, t) = 0;
                continue;
            }
            for (int k = 0; k < Arch + Garch; k++)
                if ((k < Arch ? k : k - Arch) >= t)
                    AddProduct(byMoments, 1, Lag(theta, k), transposed: true, vector);
        }
    }
}

/// <summary>Each element of H follows a recursion of its own: GARCH, diagonal VECH, and diagonal and scalar BEKK.</summary>
internal sealed class DiagonalFilter(int series, Orders orders, int dates, StartUp startUp)
    : LinearFilter(series, orders, dates, startUp, Vech.Length(series))
{
    private readonly Recursion[] recursions = Arrays.Generate(Vech.Length(series), _ => new Recursion(orders.Garch));
    private readonly double[] lags = new double[orders.Garch];

    protected override void Drive(ReadOnlySpan<double> theta)
    {
        for (int e = 0; e < Size; e++)
        {
            Simd.Scale(Covariances[e], Arch > 0 ? Lag(theta, 0)[e] : 0, Squares.Lagged(e, Math.Min(Arch, 1)), theta[e]);
            for (int i = 1; i < Arch; i++)
                Simd.AddScaled(Covariances[e], Lag(theta, i)[e], Squares.Lagged(e, i + 1));
        }
    }

    protected override void Solve(ReadOnlySpan<double> b, bool adjoint)
    {
        for (int e = 0; e < Size; e++)
        {
            if (adjoint)
            {
                recursions[e].Backward(Adjoints, e);
                continue;
            }
            for (int j = 0; j < Garch; j++)
                lags[j] = b[j * Size + e];
            recursions[e].Set(lags);
            recursions[e].Forward(Covariances, e);
        }
    }

    protected override void Cross(Span<double> gradient, DateRows source, int lag)
    {
        for (int e = 0; e < Size; e++)
            gradient[e] = Simd.Dot(Adjoints[e], source.Lagged(e, lag));
    }

    protected override void AddLead(DateRows target, ReadOnlySpan<double> matrix, int lead)
    {
        for (int e = 0; e < Size; e++)
            Simd.AddScaled(target[e], matrix[e], Adjoints.Lagged(e, -lead));
    }

    protected override void AddProduct(
        Span<double> y, double factor, ReadOnlySpan<double> matrix, bool transposed, ReadOnlySpan<double> x) =>
        Simd.AddProduct(y, factor, matrix, x);
}

/// <summary>Every element of H draws on every other: VECH and BEKK. The matrices go by rows.</summary>
internal sealed class DenseFilter(int series, Orders orders, int dates, StartUp startUp)
    : LinearFilter(series, orders, dates, startUp, Vech.Length(series) * Vech.Length(series))
{
    private readonly MatrixRecursion recursion = new(Vech.Length(series), orders.Garch, dates);

    public override IEnumerable<DateRows?> Borrowed => [.. base.Borrowed, .. recursion.Borrowed];

    protected override void Drive(ReadOnlySpan<double> theta)
    {
        for (int e = 0; e < Size; e++)
            Covariances[e].Fill(theta[e]);
        for (int i = 0; i < Arch; i++)
            DateRowProducts.AddMixed(Covariances, Lag(theta, i), transposed: false, Squares, i + 1);
    }

    protected override void Solve(ReadOnlySpan<double> b, bool adjoint)
    {
        if (adjoint)
            recursion.Backward(Adjoints, b);
        else
            recursion.Forward(Covariances, b);
    }

    protected override void Cross(Span<double> gradient, DateRows source, int lag) =>
        DateRowProducts.Cross(gradient, Adjoints, source, lag);

    protected override void AddLead(DateRows target, ReadOnlySpan<double> matrix, int lead) =>
        DateRowProducts.AddMixed(target, matrix, transposed: true, Adjoints, -lead);

    protected override void AddProduct(Span<double> y, double factor, ReadOnlySpan<double> matrix, bool transposed, ReadOnlySpan<double> x)
    {
        for (int e = 0; e < Size; e++)
        {
            if (transposed)
                Simd.AddScaled(y, factor * x[e], matrix.Slice(e * Size, Size));
            else
                y[e] += factor * Simd.Dot(x, matrix.Slice(e * Size, Size));
        }
    }
}
