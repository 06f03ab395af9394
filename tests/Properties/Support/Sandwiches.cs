namespace Mgarch.Properties;

/// <summary>
/// Data whose fits lie inside the admissible set, and the comparison of a fit with its textbook sandwich.
/// </summary>
internal static class Sandwiches
{
    /// <summary>
    /// As a share of the product of the standard errors. A fit may end this far from the maximum, and away from it the
    /// Hessian depends on the coordinates.
    /// </summary>
    public const double Tolerance = Close.Estimate;

    /// <summary>
    /// Series a, b, … and the regressor x. The errors are fat-tailed, so that the three kinds of standard error differ,
    /// and no series has a unit variance.
    /// </summary>
    public static Panel Sample(int series, int seed, int rows = 250)
    {
        ValueArray<double> scales = ValueArray.Create(2.0, 0.5, 1.5)[..series];
        var margins = scales.Map<CovarianceForm>(scale => new Gjr(0.25 * scale * scale, [0.2], [0.2], [0.45]));
        var correlation = new AsymmetricDcc([0.15], [0.6], [0.1], Filled(1, 0.4), Filled(0.5, 0.27));
        var mean = new VarMean(scales.Map(scale => 0.1 * scale), [Filled(0.3, 0.05)]);
        var form = new ConditionalCorrelation(margins, correlation);
        Panel y = new FittedModel(ValueArray.Create("a", "b", "c")[..series], mean, form, new StudentT(6))
            .Simulate(rows, seed);
        var random = new RandomSource(seed + 1000);
        return new([.. y.Names, "x"], [.. y.Columns, ValueArray.Generate(rows, _ => 1 + 3 * random.Normal())]);

        Matrix Filled(double diagonal, double other) =>
            Matrix.Create(series, series, (i, j) => i == j ? diagonal : other);
    }

    public static Panel WithoutRegressor(this Panel data) => data.Select([.. data.Names[..^1]]);

    /// <summary>Fits with each kind of error that the estimator has. The named parameters must have no error.</summary>
    public static void Check(Model model, Panel data, FitOptions options, params string[] withoutErrors)
    {
        options = options with { Starts = 1, Threads = 1 };
        Fit fit = model.Fit(data, options);
        Assert.True(fit.Converged, fit.Summary());
        var textbook = new Textbook(fit, withoutErrors);
        foreach (StandardErrors kind in fit.IsComposite ? [StandardErrors.Robust] : Enum.GetValues<StandardErrors>())
            Compare(textbook, model.Fit(data, options with { StandardErrors = kind }), withoutErrors);
    }

    /// <summary>Every standard error, and every entry of the estimates' covariance.</summary>
    public static void Compare(Textbook textbook, Fit fit, params string[] withoutErrors)
    {
        var expected = textbook.Stack.Covariance(fit.Options.StandardErrors);
        var known = fit.Parameters.Zip(textbook.Reported).Where(p => !withoutErrors.Contains(p.First.Name)).ToArray();
        ParameterCovariance actual = fit.Model.ParameterCovariance;
        Assert.True(known.Select(p => p.First.Name).SequenceEqual(actual?.Names ?? []), fit.Summary());
        Assert.All(fit.Parameters, p => Assert.Equal(withoutErrors.Contains(p.Name), p.StandardError is null));
        foreach (var (i, (row, k)) in known.Index())
        {
            string what = $"{fit.Options.StandardErrors}: the error of {row.Name} over the textbook's";
            Close.Numbers(1, row.StandardError.Value / Math.Sqrt(expected[k, k]), Tolerance, what);
            foreach (var (j, (column, l)) in known.Index())
            {
                double scale = Math.Sqrt(expected[k, k] * expected[l, l]);
                what = $"{fit.Options.StandardErrors}: the correlation of {row.Name} and {column.Name}";
                Close.Numbers(expected[k, l] / scale, actual.Matrix[i, j] / scale, Tolerance, what);
            }
        }
    }
}
