namespace Mgarch.Properties;

public sealed class MeanLaws
{
    [Law]
    public void The_estimators_residuals_are_those_of_the_plain_step(Scenario s)
    {
        s = s with { Rows = s.Rows + 30 };
        foreach (bool regressor in new[] { false, true })
            foreach (Mean kind in Models.Means(s))
            {
                Panel data = s.Data(regressor);
                MeanForm mean = (regressor ? kind.WithRegressors("x") : kind).Draw(s, data);
                LeastSquares fit = LeastSquares.Fit(mean, mean.Regressions(data), data.Names).OrThrow();
                var values = mean.Parameters.Map(p => p.Value);
                Matrix fast = fit.Equations.Residuals(fit.Delta(values).Span).ToMatrix() * Matrix.FromDiagonal(fit.Scales);

                Assert.Equal(mean, mean.WithParameters(values));
                Assert.Distinct(mean.Parameters.Select(p => p.Symbol.Name(data.Names)));
                Close.Matrices(Replay.Residuals(new(data.Names[..mean.Dimension], mean, null, Distribution.Normal), data).OrThrow(), fast);
            }
    }

    [Law(15)]
    public void The_gradient_by_the_means_parameters_is_the_derivative_of_the_likelihood(Scenario s)
    {
        s = s with { Rows = s.Rows + 30, Series = Math.Min(s.Series, 3), NearBoundary = false };
        Panel data = s.Data(regressor: true);
        CovarianceForm form = s.Admissible(Variance.Dcc().Template(data.Names.Count - 1));
        foreach (Mean kind in Models.Means(s))
            KernelCheck.Gradient(kind.WithRegressors("x").Draw(s, data), form, Distribution.Normal, data, s.StartUp);
    }

    [Law]
    public void Gstar_equals_its_var(Scenario s)
    {
        Panel data = s.Data();
        MeanForm gstar = Mean.Gstar(Weights.CrossCorrelation(), ValueArray.Repeat(1, s.Arch)).Draw(s, data);
        var past = new MeanState(ValueArray.Generate(s.Arch, data.Row));
        Assert.All(gstar.ToVar().Step(past), (mean, i) => Close.Numbers(gstar.Step(past)[i], mean));
        Assert.All(gstar.UnconditionalMean.Value, (mean, i) => Close.Numbers(data.Columns[i].Average(), mean));
    }

    [Law(20)]
    public void With_its_values_centre_and_weights_fixed_a_mean_depends_only_on_earlier_rows(Scenario s)
    {
        Panel data = (s with { Rows = 30 }).Data(regressor: true);
        int n = data.Names.Count - 1, date = 5 + s.Seed % 20;
        // The regressor of the date itself is known.
        Panel changed = new(data.Names, data.Columns.Map((y, i) => y.Map((value, t) => t < date + (i < n ? 0 : 1) ? value : value + 10)));
        foreach (Mean kind in Models.Means(s))
        {
            MeanForm mean = kind.WithRegressors("x").Draw(s, data);
            var (before, after) = (Means(data), Means(changed));
            Close.Matrices(Matrix.FromRows(before[..^1]), Matrix.FromRows(after[..^1]));
            Assert.NotEqual(before[^1], after[^1]);

            // Up to one date after the change.
            double[][] Means(Panel rows)
            {
                Matrix e = Replay.Residuals(new(rows.Names[..n], mean, null, Distribution.Normal), rows).OrThrow();
                return Arrays.Generate(date + 2 - mean.Lags, t => Arrays.Generate(n, i => rows.Columns[i][t + mean.Lags] - e[t, i]));
            }
        }
    }

    [Law]
    public void Arma_var_and_gstar_expand_term_by_term(Scenario s)
    {
        Matrix x = s.Shocks(2), phi = s.Square(2), w = Matrix.FromRows([0, 1], [-1, 0]);
        var (y1, y2, e, c, a, b, d) = (x.Row(0), x.Row(1), x.Row(2), x.Row(3), x.Row(4), x.Row(5), x.Row(6));
        var past = new MeanState([y1, y2], [e]);

        Close.Vectors(c.Map((_, i) => c[i] + a[i] * y1[i] + b[i] * y2[i] + d[i] * e[i]), new ArmaMean(c, [a, b], [d]).Step(past));
        Close.Vectors(
            c.Map((_, i) => c[i] + phi[i, 0] * y1[0] + phi[i, 1] * y1[1] + w[i, 1 - i] * y2[1 - i]), new VarMean(c, [phi, w]).Step(past));
        Close.Vectors(
            c.Map((_, i) => c[i] + a[i] * (y1[i] - c[i]) + b[i] * w[i, 1 - i] * (y1[1 - i] - c[1 - i]) + d[i] * (y2[i] - c[i])),
            new GstarMean([[a, b], [d]], [w], c).Step(past));
    }

    [Law]
    public void Star_is_gstar_with_the_same_coefficients_everywhere(Scenario s)
    {
        Panel data = s.Data();
        var star = (GstarMean)Mean.Star(Weights.CrossCorrelation(), [1, 1]).Draw(s, data);
        MeanForm gstar = (star with { IsStar = false }).WithParameters([.. data.Names.SelectMany(_ => star.Parameters.Map(p => p.Value))]);
        var past = new MeanState(ValueArray.Generate(2, data.Row));
        Close.Vectors(star.Step(past), gstar.Step(past));
    }

    [Law]
    public void A_gstar_is_stationary_if_each_locations_coefficients_sum_below_one_in_size_but_not_only_then(Scenario s)
    {
        var (data, random) = (s.Data(), new RandomSource(s.Seed));
        var own = data.Names.Map(_ => random.Uniform(-0.999, 0.999));
        var neighbours = own.Map(phi => (0.999 - Math.Abs(phi)) * Math.Sign(random.Normal()));
        Assert.InRange(new GstarMean([[own, neighbours]], Weights.CrossCorrelation().For(data), data.Row(0)).Radius, 0, 0.9991);

        // Φ = [[0.6, 0.6], [−0.6, 0.6]] has the eigenvalues 0.6 ± 0.6i, though each row sums to 1.2 in size.
        var turning = new GstarMean([[[0.6, 0.6], [0.6, -0.6]]], [Matrix.FromRows([0, 1], [1, 0])], [0, 0]);
        Close.Numbers(0.6 * Math.Sqrt(2), turning.Radius);
    }

    [Law]
    public void An_ar_2_is_stationary_and_an_ma_2_invertible_exactly_inside_the_triangle(Scenario s)
    {
        var random = new RandomSource(s.Seed);
        double first = random.Uniform(-2, 2), second = random.Uniform(-1.2, 1.2);
        bool inside = first + second < 1 && second - first < 1 && second > -1;
        var mean = new ArmaMean([3], [[first], [second]], [[-first], [-second]]);

        Assert.Equal((inside, inside, inside), (mean.IsStationary, mean.IsInvertible, mean.UnconditionalMean is not null));
        if (inside)
            Close.Numbers(3 / (1 - first - second), mean.UnconditionalMean.Value[0]);
    }
}
