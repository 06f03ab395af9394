namespace Mgarch.Laws;

/// <summary>Holds the likelihood that a fit climbs to the plain definition. It is a kernel's for a built-in form or a formula.</summary>
internal static class KernelCheck
{
    /// <summary>A subclass from outside the library has none.</summary>
    public static bool HasKernel(CovarianceForm form) =>
        form.Stages.Parts.All(part => part.GetType().Assembly == typeof(CovarianceForm).Assembly);

    public static void Value(CovarianceForm form, Distribution distribution, Matrix shocks, StartUp startUp)
    {
        var problem = new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(shocks)), form, distribution, startUp);
        var byDate = new DateRows(1, shocks.Rows);
        double value = problem.Value(new([], form, distribution), byDate);
        double[] terms = byDate[0].ToArray();
        double[] plain = [.. new ModelForm(new ZeroMean(form.Dimension), form.Target(shocks, startUp), distribution)
            .LogDensities(shocks, startUp)];

        // Inverting H loses as many digits as H is near to singular.
        double tolerance = Math.Max(Close.Rounding, 1e-13 / form.Target(shocks, startUp).Path(shocks, startUp).Min(Symmetric.Definiteness));
        Assert.Equal(HasKernel(form), problem.Use(likelihood => likelihood.IsExact));
        Close.Numbers(plain.Sum(), value, tolerance);
        Close.Numbers(value, terms[..shocks.Rows].Sum(), tolerance);
        if (form.Targeted.Count == 0)
            Assert.All(plain, (term, t) => Close.Numbers(term, terms[t], tolerance));
    }

    /// <summary>
    /// The derived kernel of a whole model gives the same bits in all its ways of running, and agrees with the one that
    /// a single ascent climbs.
    /// </summary>
    public static void AllAgree(Problem problem, Solution at)
    {
        ModelKernel kernel = ModelKernel.Create(problem);
        Evaluation usual = problem.Use(Alone), compiled = Alone(kernel.NewLikelihood(inLanes: false));
        Assert.True(double.IsFinite(usual.Value));
        Close.Numbers(usual.Value, compiled.Value);
        Close.Vectors(usual.Gradient, compiled.Gradient);
        Close.Vectors(usual.Terms[..problem.Dates].ToArray(), compiled.Terms[..problem.Dates].ToArray());
        foreach (Evaluation other
            in (Evaluation[])[Alone(kernel.NewLikelihood(false, interprets: true)), InLane(5, false), InLane(2, true)])
        {
            Assert.Equal(compiled.Value, other.Value);
            Assert.Equal(compiled.Gradient, other.Gradient);
            Assert.Equal(compiled.Terms.ToArray(), other.Terms.ToArray());
        }

        Evaluation Asked(double factor)
        {
            var evaluation = new Evaluation(problem.Count) { Terms = new double[DateRows.WidthOf(problem.Dates)] };
            Simd.Scale(evaluation.Theta, factor, at.Theta);
            return evaluation;
        }

        Evaluation Alone(ILikelihood likelihood)
        {
            Evaluation asked = Asked(1);
            asked.Value = likelihood.Evaluate(asked.Theta, asked.Gradient, asked.Terms);
            return asked;
        }

        // The other lanes hold other points, of which some have no likelihood.
        Evaluation InLane(int lane, bool interprets)
        {
            Evaluation[] all = Arrays.Generate(7, k => Asked(1 + 0.3 * (k - lane)));
            kernel.NewLikelihood(inLanes: true, interprets).Evaluate(all);
            return all[lane];
        }
    }

    /// <summary>The graph that simulates a block of paths, where there is one, against the walk along each.</summary>
    public static void Paths(ModelWithState model, int seed)
    {
        const int Count = 3, Steps = 6;
        var (random, state) = (new RandomSource(seed), model.State.Covariance);
        MeanState past = model.MeanState(model.State.Recent, model.State.Recent.Rows, model.State);
        GraphBundle graph = GraphBundle.Create(model, past, state, Count);
        var walk = new WalkBundle(model, past, state, Count);
        Assert.Equal(HasKernel(model.Covariance), graph is not null);
        for (int step = 0; step < Steps && graph is not null; step++)
        {
            var regressors = model.Regressors.Map(_ => random.Uniform());
            double[][] z = Arrays.Generate(model.Series.Count, _ => Arrays.Generate(Count, _ => random.Normal()));
            PathStep expected = walk.Advance(regressors, z), found = graph.Advance(regressors, z);
            Close.Matrices(Matrix.FromRows(expected.Values), Matrix.FromRows(found.Values));
            Close.Vectors(expected.Mean, found.Mean);
            Close.Covariances(expected.Covariance, found.Covariance);
        }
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
        var problem = new Problem(leastSquares.Equations, form, distribution, startUp, method);
        Gradient(problem, new(leastSquares.Delta(mean.Parameters.Map(p => p.Value)), form, distribution));
    }

    public static void Gradient(Problem problem, Solution at)
    {
        var surface = new LikelihoodSurface(problem, problem.RegionOf(constrained: true), new(1));
        double[] x = surface.Region.Locate(at.Theta);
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
