using Mgarch.Cli;
using Mgarch.Core;
using Mgarch.Report;

namespace Mgarch.EndToEnd;

/// <summary>What a command line cannot reach or a page does not show: thinning, axes, quantiles and forms from elsewhere.</summary>
public class ReportPartTests
{
    [Fact]
    public void Thinning_keeps_each_pixels_extremes_in_order()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 100_000).Select(_ => random.NextDouble())];

        Point[] kept = [.. Trace.Of(values, 100).Points];

        Assert.Equal(200, kept.Length);
        Assert.Equal(kept.OrderBy(point => point.X), kept);
        Assert.All(kept, point => Assert.Equal(values[(int)point.X], point.Y));
        Assert.Equal(
            values.Chunk(1000).Select(pixel => (pixel.Min(), pixel.Max())),
            kept.Chunk(2).Select(pixel => (pixel.Min(point => point.Y), pixel.Max(point => point.Y))));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 5)]
    [InlineData(-3.1, 2.9)]
    [InlineData(0.51, 0.74)]
    [InlineData(1e-12, 7e-12)]
    [InlineData(1e9, 1e9 + 40)]
    [InlineData(-1e150, 1e150)]
    public void An_axis_holds_its_values_and_has_distinct_labels(double least, double most)
    {
        var axis = Axis.Around([least, most, double.PositiveInfinity], 4);

        Assert.All(axis.Ticks.Select(tick => tick.At).Append(least).Append(most), at => Assert.InRange(axis.Share(at), -1e-6, 1 + 1e-6));
        Assert.InRange(axis.Ticks.Count, 2, 6);
        Assert.Distinct(axis.Ticks.Select(tick => tick.Label));
    }

    [Fact]
    public void A_years_tick_stands_on_its_first_row()
    {
        DateTime[] dates = [.. Enumerable.Range(0, 40).Select(k => new DateTime(2000, 11, 1).AddMonths(k))];

        Assert.Equal([(2, "2001"), (14, "2002"), (26, "2003"), (38, "2004")], Axis.Time(dates, 40, 1, 280).Ticks);
    }

    [Fact]
    public void The_integrated_quantiles_are_the_normals()
    {
        double[] quantiles = Quantiles.Of(Distribution.Normal, 5000);

        Assert.Equal(-3.71902, quantiles[0], 1e-3);
        Assert.Equal(0.00025, quantiles[2500], 1e-4);
        Assert.Equal(3.71902, quantiles[^1], 1e-3);
    }

    [Fact]
    public void A_form_without_an_equation_is_shown_by_its_description_and_parameters()
    {
        var form = new ConditionalCorrelation([new Novel(1), new Novel(1)], new Novel(2));

        string text = ReportTests.Text(new CovarianceEquations(new(["A", "B"])).Of(form).ToString());

        Assert.Contains("h2,t follows novel <form>, with γ1 = 0.2500, shape = −3.0000", text);
        Assert.Contains("Correlationnovel <form>, with γ1 = 0.2500, shape = −3.0000", text);
    }

    [Fact]
    public void A_name_in_the_progress_bar_is_not_markup()
    {
        using var screen = new Watched("[red]");
        var terminal = new Terminal(Stream.Null, TextWriter.Null, screen, IsInteractive: true);

        bool shown = ProgressBar.While(terminal, progress =>
        {
            progress.Report(new("margin [red]", 0, 1));
            return screen.Seen.Task.Wait(TimeSpan.FromMinutes(1)); // The limit only keeps a failure from hanging.
        });

        Assert.True(shown);
    }

    private sealed class Watched(string awaited) : StringWriter
    {
        public TaskCompletionSource Seen { get; } = new();

        public override void Write(string value)
        {
            base.Write(value);
            if (ToString().Contains(awaited))
                Seen.TrySetResult();
        }
    }

    private sealed record Novel(int Series) : CorrelationForm
    {
        public override string Description => "novel <form>";

        public override int Dimension => Series;

        public override int Memory => 1;

        public override ValueArray<Parameter> Parameters => [new("gamma1", 0.25), new("shape", -3)];

        public override Region Region => Region.Free(2);

        public override ValueArray<Condition> Conditions => [];

        public override double Persistence => 0;

        public override Matrix UnconditionalCovariance => Matrix.Identity(Series);

        public override Matrix Step(CovarianceState past) => UnconditionalCovariance;

        public override CovarianceForm WithParameters(ValueArray<double> values) => this;

        public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance) => [this];
    }
}
