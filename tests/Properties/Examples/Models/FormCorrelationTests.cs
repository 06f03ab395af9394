using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

public sealed class FormCorrelationTests
{
    /// <summary>Their unconditional variances are 4 and 9.</summary>
    private static ValueArray<CovarianceForm> Margins => [new Garch(0.4, [0.1], [0.8]), new Garch(4.5, [0.5], [])];

    private static ConditionalCorrelation Constant => new(Margins, new Ccc(Pair(1, 0.5, 1)));

    private static Dcc Dynamic => new([0.1], [0.7], Pair(4, 3, 9));

    [Fact]
    public void The_margins_come_first_each_under_its_own_series()
    {
        Assert.Equal("CCC with GARCH(arch 1, garch 1) and ARCH(1) margins", Constant.Description);
        Assert.Equal("omega[x] alpha1[x] beta1[x] omega[y] alpha1[y] rho[y,x]", Names(Constant.Parameters));
        Assert.Equal("omega[x] alpha1[x] beta1[x] persistence[x] omega[y] alpha1[y] persistence[y] R",
            Names(Constant.Conditions.Select(c => c.Subject)));
        Assert.Equal("DCC(arch 1, garch 1) { a1 = 0.1, b1 = 0.7, Qbar[1,1] = 4, Qbar[2,1] = 3, Qbar[2,2] = 9 }", Dynamic.ToString());
        Assert.Equal(Matrix.FromRows([1, 0.1, 0.2], [0.1, 1, 0.3], [0.2, 0.3, 1]), Ccc.WithEntries(3, [0.1, 0.2, 0.3]));
    }

    [Fact]
    public void The_long_run_figures_are_those_of_the_slowest_part()
    {
        Near([0.9, 0.9, 1], [Constant.Persistence, Constant.Radius, Constant.Memory]);
        Near([0.8, 0.8], [Dynamic.Persistence, Dynamic.Radius]);
        Near(Pair(4, 3, 9), Constant.UnconditionalCovariance);
        Near(Pair(16, 18, 81), (Constant with { Correlation = Dynamic }).Rescale([2, 3]).UnconditionalCovariance);
        Near(Pair(4, 0, 0), new ConditionalCorrelation([Margins[0], new Garch(0, [0.1], [0.8])], Dynamic).UnconditionalCovariance);
        Assert.Null((Constant with { Correlation = Dynamic with { B = [0.95] } }).UnconditionalCovariance);
        Assert.Null((Constant with { Margins = [Margins[0], new Garch(-1, [0.5], [])] }).UnconditionalCovariance);
    }

    [Fact]
    public void A_step_scales_the_correlation_and_keeps_a_negative_variance()
    {
        CovarianceState state = Constant.Advance(Constant.LongRunState, Pair(3, 0, 1), [Math.Sqrt(12), 3]);
        Near(Pair(4, 3, 9), Constant.Step(state));
        Near(Pair(4, 3, -9), (Constant with { Margins = [Margins[0], new Garch(0, [-1], [])] }).Step(state));
        Near(Pair(4, 0, 9), (Constant with { Correlation = new Uncorrelated(2) }).Step(state));
    }

    [Fact]
    public void Dcc_carries_Q_forward_from_the_standardised_shock()
    {
        // From Q = Q̄ and z = (2, −1), Q becomes 0.9 Q̄ + 0.1 zz'; after a calm date, 0.2 Q̄ + 0.7 Q.
        var form = Constant with { Correlation = Dynamic };
        CovarianceState state = form.Advance(form.LongRunState, Pair(4, 3, 9), [4, -3]);
        Near(2.5 / Math.Sqrt(4 * 8.2), Dynamic.Step(state.Parts[2])[1, 0]);
        Near(2.35 / Math.Sqrt(3.6 * 7.54), Dynamic.Step(form.Advance(state, form.Next(state), [0, 0]).Parts[2])[1, 0]);
        // A forecast moves the correlation a fifth of the way to 0.5.
        Near(0.1, Dynamic.Step(form.Advance(state, Pair(2, 0, 5), null).Parts[2])[1, 0]);
    }

    [Fact]
    public void Dcc_needs_weights_that_leave_some_for_a_definite_Qbar()
    {
        Near([0.1, 0.7, 0.75, 0.2, 0.2], Dynamic.Conditions.Select(c => c.Slack));
        Assert.Equal("1 - a - b a + b", Failures(Dynamic with { A = [0.25], B = [0.75] }));
        Assert.Equal("a1 Qbar", Failures(new Dcc([-0.1], [0.7], Pair(1, 1, 1))));
        Assert.Equal("R", Failures(new Ccc(Pair(1, 1, 1))));
    }

    [Fact]
    public void Dcc_sums_its_lags()
    {
        Dcc form = Dynamic with { A = [0.1, 0.2], B = [0.3, 0.15] };
        Near([0.75, 0.25], [form.Persistence, form.Conditions[^2].Slack]);
        // Q is 0.25 Q̄ + 0.75 I.
        Near(0.75 / Math.Sqrt(1.75 * 3), form.Step(Past(new(Pair(1, 0, 1)), new(Pair(1, 0, 1))))[1, 0]);
    }

    [Fact]
    public void Expectations_combine_those_of_the_parts()
    {
        // The second variance goes from 4.5 half way to 9, and the first stays at 4.
        CovarianceState state = Constant.Advance(Constant.LongRunState, Pair(4, 3, 9), [2, 0]);
        Near([4, Math.Sqrt(4.5), 4.5, 4, Math.Sqrt(6.75), 6.75], Constant.Expectations(state).Take(2).SelectMany(h => Vech.Of(h)));
    }

    [Fact]
    public void The_unidentified_are_gathered_from_every_part()
    {
        var form = new ConditionalCorrelation([Margins[0], new Garch(1, [0], [0.5])], Dynamic with { A = [0, 0] });
        Assert.Equal("beta1[y] b1", Names(form.Unidentified));
        Assert.Empty((Dynamic with { A = [0, 0.1] }).Unidentified);
    }

    [Fact]
    public void Forecasts_are_exact_only_without_a_correlation_and_with_exact_margins()
    {
        Assert.Contains("Engle and Sheppard", Constant.Approximation);
        Assert.Null((Constant with { Correlation = new Uncorrelated(2) }).Approximation);
        Assert.Equal("rough", new ConditionalCorrelation([Margins[0], new Plain(1)], new Uncorrelated(2)).Approximation);
    }

    [Fact]
    public void The_argument_gives_each_parts_reason_once() =>
        Assert.Equal($"{Margins[0].Argument} R is positive definite.", Constant.Argument);

    [Fact]
    public void Qbar_is_targeted_at_the_standardised_residuals_even_of_a_margin_without_a_kernel()
    {
        // The variances are 4 and 9 throughout, so z is (1, 1), (3, −1).
        var form = new ConditionalCorrelation([new Garch(4, [0], []), new Plain(9)], Dynamic);
        Matrix residuals = Matrix.FromRows([2, 3], [6, -3]);
        Near([5, -1, 1], form.Target(residuals, StartUp.Presample).Targeted.Select(p => p.Value));
        Assert.Null(form.Kernels.CreateKernel(2, StartUp.Presample));
        Assert.Null(Constant.Stages.CreateKernel(null, 2, StartUp.Presample));
        Assert.Equal(Constant, Constant.Target(residuals, StartUp.Presample));
        Assert.Equal(Dynamic with { QBar = Pair(8, 6, 18) }, Dynamic.MapTarget(q => 2 * q));
    }

    [Fact]
    public void The_nested_forms_shrink_all_margins_together_or_the_correlation()
    {
        var form = new ConditionalCorrelation([Margins[0], Margins[0]], Dynamic with { A = [0.1, 0.05] });
        Near([0.4, 0.1, 0, 0.4, 0.1, 0, 0.1, 0.05, 0.7, 0.4, 0.1, 0.8, 0.4, 0.1, 0.8, 0.1, 0, 0.7],
            form.Search.Nested.SelectMany(nesting => nesting.Embed(nesting.Template).Values));
    }

    [Fact]
    public void Ccc_is_a_dcc_that_never_moves_and_a_function_of_the_moments()
    {
        var form = new Ccc(Pair(1, 0.5, 1));
        Assert.Equal(new Dcc([0], [0], form.R), form.ToDcc());
        Assert.Equal(form, ((IMomentForm)new Ccc(Matrix.Identity(2))).FromMoments(Pair(4, 3, 9)));
        // The derivatives of s21/√(s11 s22).
        var (product, squareI, squareJ) = ((IMomentForm)form).Slopes(Pair(4, 3, 9), 1, 0);
        Near([1.0 / 6, -1.0 / 36, -1.0 / 16], [product, squareI, squareJ]);
    }

    [Fact]
    public void No_correlation_has_one_start_and_nothing_to_estimate()
    {
        var form = new Uncorrelated(2);
        Assert.Equal([form], form.StartingValues(Pair(4, 3, 9)));
        Assert.Equal((0, 0, 0), (form.ParameterCount, form.Region.Size, form.Conditions.Count));
        Assert.Equal(Pair(1, 0, 1), form.UnconditionalCovariance);
    }

    /// <summary>A constant variance as a user would write it, with no kernel.</summary>
    private sealed record Plain(double Level) : CovarianceForm
    {
        public override string Description => "plain";

        public override int Dimension => 1;

        public override int Memory => 0;

        public override ValueArray<Parameter> Parameters => [];

        public override Region Region => Region.Free(0);

        public override ValueArray<Condition> Conditions => [];

        public override double Persistence => 0;

        public override Matrix UnconditionalCovariance => One(Level);

        public override string Approximation => "rough";

        public override Matrix Step(CovarianceState past) => One(Level);

        public override CovarianceForm WithParameters(ValueArray<double> values) => this;

        public override CovarianceForm Rescale(ValueArray<double> scales) => new Plain(Level * scales[0] * scales[0]);

        public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) => [this];
    }
}
