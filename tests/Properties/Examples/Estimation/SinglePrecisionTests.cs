using static Mgarch.Properties.ExplorationLaws;

namespace Mgarch.Properties.Examples;

public sealed class SinglePrecisionTests
{
    /// <summary>Without compensation the error would be near 1.</summary>
    [Fact]
    public void A_sum_in_single_precision_keeps_its_accuracy_over_a_long_sample()
    {
        var s = new Scenario(2, 1, 1, 100_000, 0, false, StartUp.Presample, Seed: 1);
        var (problem, exploratory, random) = Explored(s, Variance.Bekk(), 2, Distribution.Normal);
        double[] x = exploratory.Anywhere(random);

        Close.Within(problem.Value(problem.Unpack(exploratory.ThetaAt(x), default)),
            Answer(exploratory, exploratory.NewLikelihood(), [x])[0].Value, 0.05);
    }
}
