using static Mgarch.Properties.EstimationSample;

namespace Mgarch.Properties.Examples;

/// <summary>What a fit tells its reader.</summary>
public sealed class EstimationFindingTests
{
    private static readonly Garch Margin = new(0.1, [0.1], [0.8]);
    private static readonly Solution Solved = new([], Margin, Distribution.Normal);

    [Fact]
    public void A_fit_without_curvature_has_not_converged_and_says_so()
    {
        Uncertainty[] flat = [new(NoErrorReason.None), new(NoErrorReason.NoCurvature)], bound = [new(NoErrorReason.Boundary)];

        Assert.Equal([FitStatus.NotConverged, FitStatus.Unbounded, FitStatus.Converged], new[]
        {
            Findings.Status(FitStatus.Converged, flat), Findings.Status(FitStatus.Unbounded, flat),
            Findings.Status(FitStatus.Converged, bound),
        });
        Assert.Empty(Warnings(Solved));
        Assert.StartsWith("The search did not converge", Assert.Single(Warnings(Solved with { Status = FitStatus.NotConverged })));
        Assert.StartsWith("The likelihood is unbounded", Assert.Single(Warnings(Solved with { Status = FitStatus.Unbounded })));
    }

    [Fact]
    public void The_report_withdraws_convergence_where_the_errors_find_no_curvature()
    {
        LeastSquares leastSquares = LeastSquaresOf(Mean.Zero(), One);
        Estimate estimate = new Reporting(new ZeroMean(1), One, leastSquares, new() { Method = Method.Joint })
            .Report(Solved, 0, _ => ValueArray.Repeat(new Uncertainty(NoErrorReason.NoCurvature), 3));

        Assert.Equal(FitStatus.NotConverged, estimate.Status);
        Assert.True(estimate.Warnings.Says("did not converge") && estimate.Warnings.Says("alpha1[a], beta1[a]: the Hessian"));
        Assert.Null(estimate.Covariance.Value);
    }

    [Fact]
    public void A_lone_maximum_and_unidentified_terms_are_warned_of()
    {
        Solution Searched(int starts, int reached) => Solved with { Searches = [new("joint", starts, reached, [])] };

        Assert.EndsWith("--starts 80.", Assert.Single(Warnings(Searched(8, 1))));
        Assert.Empty(Warnings(Searched(7, 1)).Concat(Warnings(Searched(8, 2))));
        Assert.StartsWith("Another ascent rose 0.31 above", Assert.Single(
            Warnings(Solved with { Searches = [new("a", 4, 2, []) { Overshoot = 0.31 }, new("b", 4, 2, [])] })));
        Assert.Contains("not identified", Assert.Single(Warnings(Solved with { Form = Variance.Bekk(terms: 2).Template(1) })));
    }

    [Fact]
    public void Failed_and_binding_conditions_and_missing_errors_are_each_named_once()
    {
        ValueArray<Condition> conditions =
        [
            .. new Garch(0.1, [-0.1], [1.2]).Conditions, .. new Egarch(0, [-1, 0], [0, 0], []).Conditions,
            Condition.NotNegative(new("listed", 0)), Condition.NotNegative(new("derived", 0)),
        ];
        ValueArray<(string, NoErrorReason)> gaps = [("flat", NoErrorReason.NoCurvature), ("free", NoErrorReason.Unidentified),
            ("listed", NoErrorReason.Boundary), ("x", NoErrorReason.None)];
        string[] expected =
        [
            "Positive definiteness is not guaranteed beyond the sample: alpha1[y] is not at least 0.",
            "The estimates are not stationary: persistence[y] is not below 1.",
            "The variance's recursion may never forget its start: the sum of alpha[y] is not at least 0.",
            "On the boundary of the admissible set: derived, which must be at least 0.",
            "On the boundary of the admissible set: listed. No", "Not identified, and so without a standard error: free.",
            "No standard error for flat: the Hessian",
        ];

        Assert.Equal(expected, Findings.Warnings(Solved, conditions, gaps, ["y"]),
            (start, text) => text.StartsWith(start, StringComparison.Ordinal));
        Assert.Equal(["x, x", "x and 2 more"], new[] { 12, 14 }.Select(n => Findings.List(Enumerable.Repeat("x", n)))
            .Select(list => list.EndsWith('x') ? list[^4..] : list[^12..]));
    }

    [Fact]
    public void A_boundary_withdraws_an_error_and_leaves_it_out_of_the_covariance()
    {
        // Large and small values alternate, so any α above 0 fits worse.
        var random = new RandomSource(3);
        double[] y = Arrays.Generate(600, t => random.Normal() * (t % 2 == 0 ? 2 : 0.5));
        Fit fit = new Model(Mean.Constant(), Variance.Garch()).Fit(y);
        var (names, covariance) = fit.Model.ParameterCovariance;

        Assert.Contains(fit.Warnings, warning => warning.Contains("No standard error applies") && warning.Contains("alpha1[y]"));
        Assert.Contains(fit.Warnings, warning => warning.Contains("Not identified") && warning.Contains("beta1[y]"));
        Assert.DoesNotContain("alpha1[y]", names);
        Assert.All(names, (name, k) => Close.Numbers(fit[name].StandardError.Value, Math.Sqrt(covariance[k, k])));
        Assert.DoesNotContain(fit.Parameters, p => p.IsWeaklyIdentified);
    }

    [Fact]
    public void A_boundary_outranks_a_lack_of_identification_and_either_withdraws_an_error()
    {
        Symbol a = new("a"), b = new("b"), c = new("c");
        Assert.Equal(
            [NoErrorReason.Boundary, NoErrorReason.Unidentified, NoErrorReason.None],
                new[] { a, b, c }.Select(each => Findings.Qualify(new(NoErrorReason.None), each, [a, b], [a]).WhyNone));
    }

    [Fact]
    public void A_covariance_of_estimates_is_symmetric_and_may_be_empty()
    {
        Assert.Throws<MgarchException>(() => new ParameterCovariance(["a", "b"], Matrix.FromRows([1, 0.5], [0, 1])));
        Assert.Empty(new ParameterCovariance([], Matrix.Zero(0, 0)).Names);
    }

    [Fact]
    public void The_means_robust_errors_can_be_had_after_any_fit_without_its_progress_or_cancellation()
    {
        var (template, data) = new Model(Mean.Arma(1), Arch).Template(One);
        using var source = new CancellationTokenSource();
        var progress = new Recorder();
        Estimate Fitted(StandardErrors kind) =>
            Estimator.Fit(template, data, Quick with { StandardErrors = kind }, new(1, progress, source.Token)).OrThrow();
        Estimate robust = Fitted(StandardErrors.Robust), opg = Fitted(StandardErrors.Opg);
        source.Cancel();

        Assert.Contains(progress.Reports, report => report.Stage == "standard errors");
        Assert.All([robust, opg], estimate => Assert.Equal(
            robust.Parameters[..2].Select(p => p.StandardError), estimate.MeanErrors.Value.Select(error => error.StandardError)));
    }

    [Fact]
    public void A_p_value_is_two_sided_and_is_withheld_with_z_where_identification_is_weak()
    {
        var estimate = new ParameterEstimate("x", default, -2 * 1.959963984540054, 2);

        Close.Numbers(0.05, estimate.PValue.Value);
        Assert.Equal((null, null), ((estimate with { IsWeaklyIdentified = true }).Z, (estimate with { IsWeaklyIdentified = true }).PValue));
    }

    [Fact]
    public void An_explosive_mean_a_moving_average_that_never_forgets_and_an_inadmissible_start_are_named()
    {
        ValueArray<string> Reported(MeanForm mean)
        {
            LeastSquares leastSquares = LeastSquaresOf(Mean.Arma(1, 1), One);
            return new Reporting(mean, One, leastSquares, new() { Method = Method.Joint, SkipStandardErrors = true })
                .Report(Solved with { Delta = leastSquares.Delta(mean.Parameters.Map(p => p.Value)) }, 0, null).Warnings;
        }
        Assert.Empty(Reported(new ArmaMean([0], [[0.9]], [[0.9]])));
        Assert.Contains("spectral radius is 1.1000", Assert.Single(Reported(new ArmaMean([0], [[1.1]], [[0.9]]))));
        Assert.Contains("not invertible", Assert.Single(Reported(new ArmaMean([0], [[0.9]], [[1.01]]))));

        var start = new FittedModel(["a"], new ZeroMean(1), new Garch(1, [-0.5], []));
        Assert.True(start.Refit(One).Warnings.Says("inadmissible: alpha1[a] is not at least 0."));
        Assert.True(new FittedModel(["a"], new ZeroMean(1), new Egarch(0, [1], [0], [-0.9])).Refit(One).Warnings
            .Says("inadmissible: the variance's recursion for a is not invertible."));
        Assert.False(start.Refit(One, new() { Unconstrained = true }).Warnings.Says("inadmissible"));
    }

    [Fact]
    public void The_options_of_a_refit_are_the_models_own_unless_they_are_set()
    {
        (Method?, bool, StartUp) Merged(FitOptions options, bool iterated = true) =>
            options.OrElse(Method.Gls, iterated, StartUp.First) is var merged ? (merged.Method, merged.Iterate, merged.StartUp) : default;

        Assert.Equal((Method.Gls, true, StartUp.First), Merged(new() { Threads = 1 }));
        Assert.Equal((Method.Gls, false, StartUp.First), Merged(new(), iterated: false));
        Assert.Equal((Method.Joint, false, StartUp.First), Merged(new() { Method = Method.Joint }));
        Assert.Equal((Method.Gls, false, StartUp.Presample), Merged(new() { Iterate = false, StartUp = StartUp.Presample }));
    }

    private static IEnumerable<string> Warnings(Solution solution) => Findings.Warnings(solution, [], [], ["y"]);
}
