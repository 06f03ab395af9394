namespace Mgarch.Properties;

public sealed class WeightsLaws
{
    [Law]
    public void Weights_have_a_zero_diagonal_and_rows_whose_absolute_values_sum_to_one(Scenario s) =>
        Assert.All([Weights.Uniform(), Weights.CrossCorrelation()], rule => Assert.All(s.Data().Names, (_, i) =>
        {
            Matrix w = rule.For(s.Data())[0];
            Assert.Equal(0, w[i, i]);
            Close.Numbers(1, w.Row(i).Sum(Math.Abs));
        }));
}
