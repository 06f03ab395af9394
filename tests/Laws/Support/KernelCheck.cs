namespace Mgarch.Laws;

/// <summary>Holds the likelihood that a fit climbs to the plain definition. It is a kernel's for a built-in form.</summary>
internal static class KernelCheck
{
    public static bool IsBuiltIn(CovarianceForm form) => form is ConditionalCorrelation whole
        ? whole.Margins.All(IsBuiltIn) && IsBuiltIn(whole.Correlation)
        : form.GetType().Assembly == typeof(CovarianceForm).Assembly;

    public static void Value(CovarianceForm form, Distribution distribution, Matrix shocks, StartUp startUp)
    {
        var problem = new Problem(Design.Given(Sheet.Of(shocks)), form, distribution, startUp);
        var terms = new double[Sheet.WidthOf(shocks.Rows)];
        double value = problem.Value(new([], form, distribution), terms);
        double[] plain = [.. new ModelForm(new ZeroMean(form.Dimension), form.Target(shocks, startUp), distribution)
            .LogDensities(shocks, startUp)];

        // Inverting H loses as many digits as H is near to singular.
        double tolerance = Math.Max(Close.Rounding, 1e-13 / form.Target(shocks, startUp).Path(shocks, startUp).Min(Symmetric.Definiteness));
        Assert.Equal(IsBuiltIn(form), problem.Use(likelihood => likelihood.IsExact));
        Close.Numbers(plain.Sum(), value, tolerance);
        Close.Numbers(value, terms[..shocks.Rows].Sum(), tolerance);
        if (form.Targeted.Count == 0)
            Assert.All(plain, (term, t) => Close.Numbers(term, terms[t], tolerance));
    }

    /// <summary>With a constant mean and through the form's region, so that every adjoint is in the chain.</summary>
    public static void Gradient(CovarianceForm form, Distribution distribution, Matrix shocks, StartUp startUp)
    {
        // An asymmetric form has a kink where a residual is zero, and a difference must not straddle it.
        var mean = shocks.Row(0).Map(x => x / 10);
        Matrix data = Matrix.Create(shocks.Rows, shocks.Columns, (t, i) =>
            Math.Abs(shocks[t, i] - mean[i]) < 1e-4 ? mean[i] + 1e-4 : shocks[t, i]);
        Gradient(new ConstantMean(mean), form, distribution, Panel.FromArray(data.ToArray()), startUp);
    }

    public static void Gradient(
        MeanForm mean, CovarianceForm form, Distribution distribution, Panel data, StartUp startUp, Method? method = null)
    {
        LeastSquares leastSquares = LeastSquares.Fit(mean, mean.Regressions(data), data.Names).OrThrow();
        var problem = new Problem(leastSquares.Design, form, distribution, startUp, method);
        var surface = new Surface(problem, problem.RegionOf(constrained: true), new(1));
        double[] x = surface.Region.Locate(new Solution(leastSquares.Delta(mean.Parameters.Map(p => p.Value)), form, distribution).Theta);
        Point point = surface.Use(objective => objective.At(x));

        Assert.True(point.IsValid);
        for (int k = 0; k < x.Length; k++)
        {
            // Richardson's extrapolation, because the likelihood can bend sharply.
            double[] axis = Arrays.Generate(x.Length, i => i == k ? 1.0 : 0);
            double Slope(double h) => surface.Use(f => f.Along(x, h, axis).Value - f.Along(x, -h, axis).Value) / (2 * h);
            double scale = Math.Max(1, Simd.RootMeanSquare(point.Gradient));
            Close.Numbers((4 * Slope(2e-6) - Slope(4e-6)) / 3 / scale, point.Gradient[k] / scale, Close.Difference, $"slope {k}");
        }
    }
}
