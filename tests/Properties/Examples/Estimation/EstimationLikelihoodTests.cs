using static Mgarch.Properties.EstimationSample;

namespace Mgarch.Properties.Examples;

/// <summary>The likelihood that a fit climbs, in the estimator's units.</summary>
public sealed class EstimationLikelihoodTests
{
    private static readonly Matrix R = Matrix.Create(3, 3, (i, j) => i == j ? 1 : 0.4);
    private static readonly Garch Margin = new(0.3, [0.2], [0.5]);
    private static readonly ConditionalCorrelation Dcc = new([Margin, Margin, Margin], new Dcc([0.1], [0.6], R));

    public static TheoryData<int> Means => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Means))]
    public void The_design_gives_the_plain_residuals_over_their_scales_and_their_gradient(int kind)
    {
        Mean mean = new[] { Mean.Zero(), Mean.Arma(1, 2), Mean.Var(1), Mean.Star(Weights.Uniform()) }[kind];
        Panel data = Three.Slice(0, 40);
        MeanForm form = mean.Draw(new(3, 1, 1, 40, 0, false, default, Seed: 2), data);
        LeastSquares leastSquares = LeastSquaresOf(mean, data);
        var values = form.Parameters.Map(p => p.Value);
        Matrix residuals = leastSquares.Equations.Residuals(leastSquares.Delta(values).Span).ToMatrix();

        Close.Matrices(Replay.Residuals(new FittedModel(data.Names, form).Contents, data).OrThrow(),
            residuals * Matrix.FromDiagonal(leastSquares.Scales));
        Close.Vectors([1, 1, 1], leastSquares.Equations.InitialResiduals.SecondMoments().Diagonal);
        Close.Vectors(values, leastSquares.Coefficients(leastSquares.Delta(values)));
        KernelCheck.Gradient(form, Dcc, new StudentT(6), data, default);
    }

    [Fact]
    public void A_design_with_shifts_subtracts_them_and_is_differentiated_by_them()
    {
        MeanEquations plain = LeastSquaresOf(Mean.Arma(1, intercept: false), Two.Slice(0, 30)).Equations, shifted = plain.WithShifts();
        var form = new ConstantCovariance(Matrix.Identity(2));
        Matrix expected = plain.Residuals([0.1, 0.2]).ToMatrix() - Matrix.Create(29, 2, (_, i) => 1.0 + i);
        var gradient = new double[7];
        new Problem(shifted, form, Distribution.Normal, default).Use(each => each.Evaluate([1, 2, 0.1, 0.2, 1, 0, 1], gradient, []));

        Close.Matrices(expected, shifted.Residuals([1, 2, 0.1, 0.2]).ToMatrix());
        Close.Vectors([expected.Column(0).Sum(), expected.Column(1).Sum()], gradient[..2]);
    }

    [Fact]
    public void The_composite_likelihood_has_its_gradient_and_is_the_full_one_for_a_pair()
    {
        KernelCheck.Gradient(new ConstantMean([1, 2, 3]), Dcc, new StudentT(6), Three.Slice(0, 40), default, Method.Composite);
        Fit pair = Fitted(Mean.Constant(), Variance.Dcc(Arch, garch: 0), Two, Method.Composite);
        Fit three = Fitted(Mean.Constant(), Variance.Dcc(Arch, garch: 0), Three, Method.Composite);

        Close.Numbers(PlainLikelihood(pair.Form, Two), pair.LogLikelihood);
        Assert.InRange(PlainLikelihood(three.Form, Three) - three.LogLikelihood, 1, 100);
        Assert.False(three.Warnings.Says("shrunk"));
    }

    [Fact]
    public void All_pairs_are_used_up_to_64_series_and_then_a_ring()
    {
        Assert.Equal(Vech.Cells(64, diagonal: false), PairsKernel.Pairs(64));
        Assert.Equal((65 * 31, 3000), (PairsKernel.Pairs(65).Count, PairsKernel.Pairs(3000).Count));
        Assert.Equal([(1, 0), (0, 64), (2, 0), (30, 64)], new[] { 0, 64, 65, 65 * 31 - 1 }.Select(k => PairsKernel.Pairs(65)[k]));
    }

    [Fact]
    public void Shrinkage_is_the_correlations_sampling_variance_over_their_distance_from_a_common_one()
    {
        const int Dates = 29;
        Matrix x = Matrix.Create(Dates, 3, (t, i) => Three.Columns[i][t] - 1.3 * (i + 1) + (i == 1 ? 4 * Three.Columns[0][t] - 5 : 0));
        Matrix s = 1.0 / Dates * (x.Transpose() * x), r = Symmetric.ToCorrelation(s);
        var cells = Vech.Cells(3, diagonal: false);
        double common = cells.Average(c => r[c.Row, c.Column]), distance = cells.Sum(c => Math.Pow(r[c.Row, c.Column] - common, 2));
        double variance = cells.Sum(c => Enumerable.Range(0, Dates).Average(t =>
            Math.Pow(x[t, c.Row] * x[t, c.Column] / Math.Sqrt(s[c.Row, c.Row] * s[c.Column, c.Column]) - r[c.Row, c.Column], 2)) / Dates);

        Close.Numbers(Math.Min(1, variance / distance), Composite.Shrinkage(DateRows.FromColumns(x)));
        Close.Matrices(
            Matrix.FromRows([4, 0.75 * 3 + 0.25 * 0.2 * 6, 0.25 * 0.2 * 2], [2.55, 9, 0.75 * 0.3 + 0.25 * 0.2 * 3], [0.1, 0.375, 1]),
            Composite.Shrink(Matrix.FromRows([4, 3, 0], [3, 9, 0.3], [0, 0.3, 1]), 0.25));
        Assert.All([Three.Slice(0, 30), Two.Slice(0, 10)], few =>
            Assert.Equal(0, Composite.Shrinkage(DateRows.FromColumns(few.ToMatrix()))));

        // One pair is nearly the same series, and another nearly opposite, so the weight is small.
        Matrix far = Matrix.Create(Dates, 3, (t, i) => x[t, 0] * (i == 2 ? -1 : 1) + 0.1 * x[t, i]);
        Assert.InRange(Composite.Shrinkage(DateRows.FromColumns(far)), 0.01, 0.5);
    }

    [Fact]
    public void A_crowded_composite_fit_reports_the_shrunk_target()
    {
        Fit fit = Fitted(Mean.Constant(), Variance.Dcc(Arch, garch: 0), Three.Slice(0, 25), Method.Composite);
        DateRows z = DateRows.FromColumns(fit.Diagnose(1).Residuals.ToMatrix());
        double weight = Composite.Shrinkage(z);

        Close.Matrices(Composite.Shrink(z.SecondMoments(), weight), ((Dcc)fit.Form.Covariance.Stages.Last).QBar);
        Assert.True(fit.Warnings.Says(FormattableString.Invariant($"with the weight {weight:F3}")));
    }

    [Fact]
    public void A_common_root_start_cancels_the_moving_average()
    {
        Panel data = new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(Matrix.Identity(2))).Simulate(1000, seed: 1);
        LeastSquares leastSquares = LeastSquaresOf(Mean.Arma(1, 2), data);
        var start = leastSquares.Coefficients(leastSquares.Equations.WithCommonRoot(0.6));

        // Each series has c, φ, θ₁ and θ₂, and least squares leaves c and φ within a few times 1/√T of zero.
        Assert.Equal([0, -0.6, 0.6, 0, 0, -0.6, 0.6, 0], start, (x, y) => Math.Abs(x - y) < 0.1);
        Assert.Equal((0.6, 0.0), (start[6], start[7]));
    }

    [Fact]
    public void Without_a_kernel_the_gradient_is_a_difference_and_one_sided_at_an_edge()
    {
        Matrix e = Three.Slice(0, 20).Select("a").ToMatrix();
        double squares = e.Column(0).Sum(x => x * x);
        Assert.All([new Level(0.5), new Level(0.5, Least: 0.5), new Level(0.5, Most: 0.5), new Level(0.001)], form =>
        {
            double[] gradient = [0], terms = new double[DateRows.WidthOf(20)];
            double h = form.Variance, exact = 0.5 * (squares / h - 20) / h;
            double value = new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(e)), form, Distribution.Normal, default)
                .Use(likelihood => likelihood.IsExact ? 0 : likelihood.Evaluate([h], gradient, terms));

            Close.Numbers(-0.5 * (20 * Math.Log(2 * Math.PI * h) + squares / h), value);
            Close.Numbers(value, terms.Sum());
            Close.Numbers(exact, gradient[0], form.Least == h || form.Most == h ? 2 * Close.Difference : Close.Difference / 100);
        });
    }

    [Fact]
    public void An_undefined_likelihood_or_gradient_is_minus_infinity_and_a_workspace_is_lent_again()
    {
        MeanEquations equations = MeanEquations.ForGivenResiduals(DateRows.FromColumns(One.ToMatrix()));
        double Value(CovarianceForm form) =>
            new Problem(equations, form, Distribution.Normal, default).Value(new([], form, Distribution.Normal));
        var problem = new Problem(equations, Margin, Distribution.Normal, default);

        Assert.All([Value(Margin with { Omega = -50 }), Value(Margin with { Omega = double.NaN }), Value(new Level(1, 1, 1))],
            value => Assert.Equal(double.NegativeInfinity, value));
        Assert.Equal(double.NegativeInfinity, new Problem(equations, Margin, Distribution.StudentT, default)
            .Use(likelihood => likelihood.Evaluate([0.3, 0.2, 0.5, double.NaN], new double[4], [])));
        Assert.Same(problem.Use(likelihood => likelihood), problem.Use(likelihood => likelihood));
    }

    [Fact]
    public void A_covariance_has_collapsed_once_it_is_a_ten_billionth_of_the_usual_one()
    {
        MeanEquations equations =
            MeanEquations.ForGivenResiduals(DateRows.FromColumns(Matrix.Create(30, 2, (t, i) => t > 20 && i == 1 ? 0 : 1 + i * (t % 2))));
        bool Occurs(double omega, Matrix usual)
        {
            var form = new ConditionalCorrelation([new Garch(1, [0], []), new Garch(omega, [1], [])], new Uncorrelated(2));
            return Collapse.Occurs(new(equations, form, Distribution.Normal, default), new([], form, Distribution.Normal), usual);
        }
        Matrix usual = Matrix.FromDiagonal([1, 4]);

        Assert.Equal([true, false, false, false],
            new[] { Occurs(3e-10, usual), Occurs(5e-10, usual), Occurs(1, usual), Occurs(3e-10, 0 * usual) });
    }

    [Fact]
    public void A_form_that_is_undefined_everywhere_is_refused_with_the_remedy_that_fits()
    {
        var nowhere = new Level(1, Least: 5, Most: 4);
        var model = new Model(Mean.Constant(), Variance.Custom(_ => nowhere));
        string Refusal(Func<Fit> fit) => Assert.Throws<MgarchException>(fit).Message;

        Assert.EndsWith("Try another form or method.", Refusal(() => model.Fit(One.Slice(0, 20), Quick)));
        Assert.EndsWith("Try another form or method.", Refusal(() => model.Fit(One.Slice(0, 20), Quick with { Method = Method.Gls })));
        Assert.EndsWith("or fit without them.",
            Refusal(() => new FittedModel(["a"], new ZeroMean(1), nowhere).Refit(One.Slice(0, 20), Quick)));
    }

    [Fact]
    public void A_collapse_is_looked_for_only_where_some_density_is_high_enough_for_one()
    {
        // With shocks of 0 the log density is −½ log h above that of h = 1, which must pass 0.4 log 1e10 − ½ = 8.71.
        int Paths(double variance)
        {
            List<double> steps = [];
            var form = new Level(variance) { Steps = steps };
            var problem = new Problem(MeanEquations.ForGivenResiduals(new DateRows(1, 10)), form, Distribution.Normal, default);
            Collapse.Occurs(problem, new([], form, Distribution.Normal), Matrix.FromRows([0.01]));
            return steps.Count(step => step == variance) / 10;
        }
        Assert.Equal([1, 2], new[] { Paths(0.01 * Math.Exp(-2 * 8.6)), Paths(0.01 * Math.Exp(-2 * 8.8)) });
    }

    /// <summary>A constant variance with no kernel, which is undefined outside a range.</summary>
    private sealed record Level(double Variance, double Least = 0, double Most = 9) : CovarianceForm
    {
        public override string Description => "level";
        public override int Dimension => 1;
        public override int Memory => 0;
        public override ValueArray<Parameter> Parameters => [new("h", Variance, 0)];
        public override Region Region => Region.Positive();
        public override ValueArray<Condition> Conditions => [];
        public override double Persistence => 0;
        public override Matrix UnconditionalCovariance => Matrix.FromRows([Variance]);
        public override CovarianceForm WithParameters(ValueArray<double> values) => this with { Variance = values[0] };
        public override CovarianceForm Rescale(ValueArray<double> scales) => this;
        public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) => [this];

        /// <summary>Told of the variance at each step.</summary>
        public List<double> Steps { get; init; }

        public override Matrix Step(CovarianceState past)
        {
            Steps?.Add(Variance);
            return Matrix.FromRows([Variance < Least || Variance > Most ? -1 : Variance]);
        }
    }
}
