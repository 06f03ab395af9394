namespace Mgarch.Properties;

public sealed class ModelFileLaws
{
    [Law]
    public void Every_mean_survives_a_model_file_with_its_transforms_and_state(Scenario s)
    {
        Panel data = s.Data(regressor: true).Prices().Dated(t => new DateTime(2020, 1, 1).AddHours(7 * t)),
            future = data.Slice(data.Rows - 3, 3);
        Panel past = data.Slice(0, data.Rows - 3).BoxCox(0.3).Difference(s.Garch % 2);
        foreach (Mean mean in Models.Means(s with { Arch = Math.Min(s.Arch, 1 + s.Rows / 100) }))
        {
            MeanForm form = mean.WithRegressors("x").Draw(s, past);
            var model = new FittedModel(past.Names[..^1], form, new ConstantCovariance(s.Correlation(form.Dimension))).Run(past);
            FittedModel loaded = Model.Parse(model.ToJson());
            Assert.Equal(model, loaded);
            Assert.Equal(model.Forecast(3, regressors: future), loaded.Forecast(3, regressors: future));
        }
    }

    [Law]
    public void Continuing_in_pieces_equals_continuing_at_once_whatever_the_overlap_and_order_of_columns(Scenario s)
    {
        s = s with { Rows = s.Rows + 20 };
        Panel undated = s.Data().Prices();
        foreach (Panel data in new[] { undated, undated.Dated(t => new DateTime(2020, 1, 1).AddDays(t)) })
        {
            var form = s.Admissible(Variance.Dcc(null, s.Arch, s.Garch).Template(data.Names.Count));
            var start = new FittedModel(data.Names, Mean.Arma(s.Arch, s.Garch).Draw(s, data), form)
                .Run(data.Slice(0, 20).LogReturns().InPercent());
            FittedModel atOnce = start.Continue(data.Slice(20, data.Rows - 20));

            Assert.Equal(atOnce, Enumerable.Range(20, data.Rows - 20).Aggregate(start, (model, t) => model.Continue(data.Slice(t, 1))));
            Assert.Equal(atOnce, start.Continue(data.Select([.. data.Names.Reverse()])));
            Assert.Equal(atOnce, atOnce.Continue(data.LogReturns().InPercent()));
            Assert.NotEqual(atOnce, start);
        }
    }
}
