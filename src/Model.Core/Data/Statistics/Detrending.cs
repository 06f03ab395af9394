namespace Mgarch.Core;

/// <summary>Takes known terms, such as harmonics and dummies, out of a series.</summary>
internal static class Detrending
{
    /// <summary>The series less the terms' part in its regression on them, a constant and a trend.</summary>
    public static ValueArray<double> Without(ValueArray<double> y, ValueArray<ValueArray<double>> terms) => Prepare(terms, y.Count)(y);

    /// <summary>The same for many series of one length. Terms that are collinear are left in.</summary>
    public static Func<ValueArray<double>, ValueArray<double>> Prepare(ValueArray<ValueArray<double>> terms, int rows)
    {
        if (terms.Count == 0)
            return y => y;
        Qr qr = Qr.Decompose([.. terms, ValueArray.Repeat(1.0, rows), ValueArray.Generate(rows, t => (double)t)]);
        if (qr.Dependent.Count > 0)
            return y => y;
        return y =>
        {
            var coefficients = qr.InverseR * Qr.Project(qr.Q, y.ToArray());
            double[] rest = y.ToArray();
            for (int k = 0; k < terms.Count; k++)
                for (int t = 0; t < rows; t++)
                    rest[t] -= coefficients[k] * terms[k][t];
            return new(rest);
        };
    }
}
