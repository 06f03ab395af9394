using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>Runs BEKK as its VECH form. Each VECH coefficient is a sum of products of two BEKK parameters.</summary>
internal sealed class BekkFilter : Filter
{
    private readonly LinearFilter vech;
    private readonly (int Coefficient, int Left, int Right)[] products;
    private readonly double[] coefficients, byCoefficients;

    public BekkFilter(Bekk form, int dates, StartUp startUp)
    {
        vech = form.Structure == BekkStructure.Full
            ? new DenseFilter(form.Dimension, form.Orders, dates, startUp)
            : new DiagonalFilter(form.Dimension, form.Orders, dates, startUp);
        products = [.. Products(form)];
        (coefficients, byCoefficients) = (new double[vech.ParameterCount], new double[vech.ParameterCount]);
    }

    public override DateRows Covariances => vech.Covariances;

    public override DateRows Adjoints => vech.Adjoints;

    public override IEnumerable<DateRows?> Borrowed => vech.Borrowed;

    public override void Load(DateRows residuals) => vech.Load(residuals);

    [MethodImpl(Simd.Hot)]
    public override void Forward(ReadOnlySpan<double> theta)
    {
        Array.Clear(coefficients);
        foreach (var (coefficient, left, right) in products)
            coefficients[coefficient] += theta[left] * theta[right];
        vech.Forward(coefficients);
    }

    [MethodImpl(Simd.Hot)]
    public override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, DateRows? byResiduals)
    {
        vech.Backward(coefficients, byCoefficients, byResiduals);
        gradient.Clear();
        foreach (var (coefficient, left, right) in products)
        {
            gradient[left] += byCoefficients[coefficient] * theta[right];
            gradient[right] += byCoefficients[coefficient] * theta[left];
        }
    }

    private static IEnumerable<(int, int, int)> Products(Bekk form)
    {
        int n = form.Dimension, m = Vech.Length(n), size = (int)Bekk.TermSize(form.Structure, n);
        int terms = form.A.Count + form.B.Count;
        var cells = Vech.Cells(n);
        for (int e = 0; e < m; e++)
        {
            var (i, j) = cells[e];
            for (int k = 0; k <= j; k++)
                yield return (e, Vech.Index(n, i, k), Vech.Index(n, j, k));
            for (int term = 0; term < terms; term++)
            {
                int lag = term / form.Terms, first = m + term * size;
                if (form.Structure != BekkStructure.Full)
                {
                    yield return (m + lag * m + e, first + i % size, first + j % size);
                    continue;
                }
                for (int k = 0; k < n; k++)
                    for (int l = 0; l < n; l++)
                        yield return (m + (lag * m + e) * m + Vech.Index(n, k, l), first + i * n + k, first + j * n + l);
            }
        }
    }
}
