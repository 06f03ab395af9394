using static Mgarch.Golden.Plain;

namespace Mgarch.Golden;

/// <summary>The two GSTAR(1;1) equations of the Sam Ratulangi research report. It prints no data, so the readings are made up.</summary>
public class ManadoBitungTests
{
    [Theory]
    [InlineData("manado-bitung-wind", 0.753308)]
    [InlineData("manado-bitung-waves", 0.929822)]
    public void The_coefficients_imply_a_stationary_mean(string name, double radius)
    {
        var audit = Samples.Published(name).Audit();

        Assert.Equal(radius, audit.MeanRadius, 5e-7);
        Assert.Equal((4, null, true), (audit.MeanParameters, audit.VarianceParameters, audit.IsStationary));
    }

    [Theory]
    [InlineData("manado-bitung-wind", 0.5942, 0.1721, 0.7638, -0.0097)]
    [InlineData("manado-bitung-waves", 0.7418, 0.1721, 0.8998, 0.0328)]
    public void The_printed_equations_give_the_forecasts(
        string name, double manado10, double manado11, double bitung10, double bitung11)
    {
        var model = Samples.Published(name);
        var (manado, bitung) = (4.5, 2.25);

        var steps = model.Run(Data(model, [[3, 7], [manado, bitung]])).Forecast(horizon: 7).Steps;

        Assert.Equal(7, steps.Count);
        foreach (var step in steps)
        {
            (manado, bitung) = (manado10 * manado + manado11 * bitung, bitung10 * bitung + bitung11 * manado);
            AssertClose(manado, step.Mean[0]);
            AssertClose(bitung, step.Mean[1]);
        }
    }
}
