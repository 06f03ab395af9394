namespace Mgarch.Laws;

// The path of H under given shocks.
public abstract partial class FormLaws
{
    [Law]
    public void An_admissible_form_keeps_H_positive_definite_under_huge_shocks(Scenario s)
    {
        CovarianceForm form = Form(s);
        CovarianceState start = form.Start(s.Correlation(form.Dimension), s.StartUp);
        Assert.All(Weather(s, form, start, t => t % 7 == 3 ? 1e4 : t % 7 > 4 ? 0 : 1), h =>
            Assert.True(Symmetric.Definiteness(h) > -1e-14));
    }

    /// <summary>Next to the boundary the least eigenvalue can be lost in rounding, which the law above allows for.</summary>
    [Law(20)]
    public void Inside_the_boundary_H_has_a_Cholesky_factor_through_storms_and_calms(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        // Only a stationary linear form is sure to have a covariance at which it rests.
        CovarianceState start = linear && !integrated ? form.LongRunState : form.Start(s.Correlation(form.Dimension), StartUp.Presample);
        Assert.All(Weather(s, form, start, t => t > s.Rows / 2 ? 0 : t % 7 == 3 ? 1e3 : 1), h =>
            Assert.True(h == h.Transpose() && Symmetric.Cholesky(h) is not null, $"H is {h}"));
    }

    [Law]
    public void Rescaling_the_form_and_the_shocks_rescales_the_path(Scenario s)
    {
        CovarianceForm form = Form(s);
        var units = s.Units(form.Dimension);
        Matrix shocks = s.Shocks(form.Dimension);
        CovarianceForm rescaled = form.Rescale(units);
        Close.Paths(form.Path(shocks, s.StartUp).Select(h => Symmetric.Scale(h, units)),
            rescaled.Path(shocks * Matrix.FromDiagonal(units), s.StartUp));
        Close.Numbers(form.Persistence, rescaled.Persistence);
        Assert.Equal(form.HasArgument(), rescaled.GuaranteesPositiveDefiniteness);
        Assert.Equal(!integrated, rescaled.IsStationary);
    }

    [Law(20)]
    public void The_start_up_rules_put_S_before_the_sample_or_on_its_first_dates(Scenario s)
    {
        CovarianceForm form = Form(s);
        int n = form.Dimension;
        Matrix e = s.Shocks(n), moments = 1.0 / e.Rows * (e.Transpose() * e);

        // A formula may start from other sample means too.
        bool hasOwnRule = form.Stages.Parts.Any(part => part.Kernels.Formula?.Formula.TargetsOnlyStart.Contains(true) == true);
        CovarianceState start = hasOwnRule ? form.StartGiven(e, StartUp.Presample) : form.Start(moments, StartUp.Presample);
        Close.Covariances(form.Step(start), form.Path(e, StartUp.Presample).First());
        // In CCC and DCC the rule applies to the margins, each for its own lags.
        if (form is ConditionalCorrelation whole)
        {
            Assert.All(form.Path(e, StartUp.First).Take(whole.Margins[0].Memory), h => Close.Vectors(moments.Diagonal, h.Diagonal));
            return;
        }
        Matrix[] first = [.. form.Path(e, StartUp.First).Take(form.Memory + 1)];
        Close.Paths(Enumerable.Repeat(moments, form.Memory), first[..^1]);
        CovarianceState held = form is IFormulaForm
            ? Enumerable.Range(0, form.Memory).Aggregate(start, (past, t) => form.Advance(past, moments, e.Row(t)))
            : new(ValueArray.Generate(form.Memory, k => new Lag(moments, e.Row(form.Memory - 1 - k))));
        Close.Covariances(form.Step(held), first[^1]);
    }

    /// <summary>Under the other start-up rule a further lag holds H at S for longer.</summary>
    [Law(15)]
    public void Under_the_presample_start_a_nested_form_keeps_its_path_in_the_larger_one(Scenario s)
    {
        s = s with { Rows = 20 };
        CovarianceForm form = Form(s);
        Matrix shocks = s.Shocks(form.Dimension);

        Close.Paths(form.Path(shocks), Form(s with { Arch = s.Arch + 1, Garch = s.Garch + 1 }).Adopt(form).Path(shocks));
        foreach (Nesting nesting in form.Search.Nested)
        {
            CovarianceForm smaller = Draw(s, AtZeroRegressors.Of(nesting.Template));
            if (form.Stages.Parts.Any(part => part is IFormulaForm))
            {
                // A formula's start-up may rest on its targets, so both are given the sample's.
                smaller = smaller.Target(shocks, StartUp.Presample);
                Close.Paths(smaller.Path(shocks), nesting.Embed(smaller).Path(shocks));
            }
            else
            {
                Close.Paths(smaller.Path(shocks), form.WithParameters(nesting.Embed(smaller).Values).Path(shocks));
            }
        }
    }

    [Law(20)]
    public void From_a_fixed_state_H_depends_only_on_earlier_rows(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        int date = form.Memory + s.Seed % (s.Rows - form.Memory - 1);
        Matrix shocks = s.Shocks(form.Dimension);
        Matrix changed = Matrix.Create(s.Rows, form.Dimension, (t, i) => shocks[t, i] + (t < date ? 0 : 10 + i));
        CovarianceState start = form.Start(s.Correlation(form.Dimension), s.StartUp);
        Matrix[] before = [.. form.Path(shocks, start)], after = [.. form.Path(changed, start)];

        Assert.Equal(before[..(date + 1)], after[..(date + 1)]);
        Assert.Equal(form.Memory == 0, before[date + 1] == after[date + 1]);
    }

    [Law(3)]
    public void Rounding_a_valid_model_for_print_does_not_condemn_it(Scenario s)
    {
        CovarianceForm form = Form(s with { Series = 2, Arch = 1, Garch = 1 });
        CovarianceForm printed = form.WithParameters(form.Values.Map(value => Math.Round(value, 4)));
        var names = ValueArray.Generate(form.Dimension, i => FormattableString.Invariant($"y{i}"));
        var typed =
            new ModelWithState(names, new ZeroMean(form.Dimension), printed, Distribution.Normal) { Reported = new() { Decimals = 4 } };
        RoundingCheck box = new FittedModel(typed).Audit().Rounding;

        Assert.NotEqual(form.IsStationary ? Throughout.Fails : Throughout.Holds, box.Stationary);
        Assert.False(form.GuaranteesPositiveDefiniteness && box.PositiveDefinite == Throughout.Fails);
    }

    [Law(5)]
    public void Using_a_model_changes_neither_it_nor_the_data(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        Matrix shocks = s.Shocks(form.Dimension);
        Panel data = Panel.FromArray(shocks.ToArray());
        FittedModel model = new FittedModel(data.Names, Mean.Arma(1, 1).Draw(s, data), form, startUp: s.StartUp).Run(data.Slice(0, 15));
        string before = Text(model);

        _ = (model.Run(data), model.Continue(data), model.Forecast(Ahead(form)), model.Simulate(5, s.Seed), model.Audit());
        _ = (form.Rescale(s.Units(form.Dimension)), form.Target(shocks, s.StartUp), form.Path(shocks, s.StartUp).Last());

        Assert.Equal(before, Text(model));
        Assert.Equal(s.Shocks(form.Dimension), shocks);
        Assert.Equal(s.Shocks(form.Dimension), data.ToMatrix());

        static string Text(FittedModel model) =>
            model.Covariance.Stages.Parts.Any(part => part.IsTargetedOnlyByData()) ? $"{model.Contents}" : model.ToJson();
    }

    /// <summary>
    /// The path when each date's shock is multiplied by its force. A nonlinear recursion overflows under unbounded shocks, so there
    /// they are in conditional standard deviations, and the force is at most 5.
    /// </summary>
    private IEnumerable<Matrix> Weather(Scenario s, CovarianceForm form, CovarianceState state, Func<int, double> force)
    {
        Matrix shocks = s.Shocks(form.Dimension);
        for (int t = 0; t < shocks.Rows; t++)
        {
            Matrix h = form.Next(state);
            yield return h;
            var shock = shocks.Row(t).Map((e, i) => e * (linear ? force(t) : Math.Min(force(t), 5) * Math.Sqrt(h[i, i])));
            state = form.Advance(state, h, shock);
        }
    }
}
