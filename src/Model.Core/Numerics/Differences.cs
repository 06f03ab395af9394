namespace Mgarch.Core;

internal static class Differences
{
    /// <summary>The derivative of each output, in the rows, by each input, by central differences.</summary>
    public static Matrix Jacobian(Func<double[], double[]> function, double[] x, double step) =>
        Matrix.FromRows(Arrays.Generate(x.Length, k =>
        {
            double[] above = [.. x], below = [.. x];
            (above[k], below[k]) = (x[k] + step, x[k] - step);
            double[] slopes = function(above);
            Simd.AddScaled(slopes, -1, function(below));
            Simd.Scale(slopes, 1 / (above[k] - below[k]), slopes);
            return slopes;
        })).Transpose();
}
