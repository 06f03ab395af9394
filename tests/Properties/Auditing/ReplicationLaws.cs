using System.Globalization;

namespace Mgarch.Properties;

/// <summary>Papers are made up by fitting simulated data and printing the fit in some disguise. The audit must see through it.</summary>
public sealed class ReplicationLaws
{
    private static readonly Garch Margin = new(0.1, [0.15], [0.75]);

    private static readonly Bekk Spilling = new(
        Matrix.FromRows([0.3, 0], [0.1, 0.3]), [Matrix.FromRows([0.4, 0.2], [-0.05, 0.35])], [Matrix.FromRows([0.85, -0.1], [0.03, 0.87])]);

    private static readonly (Model Model, CovarianceForm Truth)[] Kinds =
    [
        (new(Mean.Constant(), Variance.Garch()), Margin),
        (new(Mean.Arma(1, 0), Variance.Gjr(), Distribution.StudentT), Margin),
        (new(Mean.Constant(), Variance.Bekk()), Spilling),
        (new(Mean.Constant(), Variance.DiagonalVech()), Spilling),
        (new(Mean.Var(), Variance.Ccc()), Spilling),
        (new(Mean.Constant(), Variance.Dcc()), Spilling),
    ];

    [Law(12)]
    public void A_maximum_is_cleared_in_any_disguise(Scenario s)
    {
        var paper = new MadeUp(s);
        Audit audit = paper.Typed(paper.Values).Audit(paper.Data);

        Conventions found = audit.ReproducedBy;
        Assert.True(found is not null, audit.Summary());
        Assert.Equal((paper.Scale, paper.Transposed), (found.Scale, found.Transposed));
        Assert.True(audit.Reported.All(figure => figure.Agrees != false), audit.Summary());
        Assert.Empty(audit.Changes);
        if (paper.Scale != 1 || paper.Transposed)
            Assert.Equal(Standing.NotAMaximum, audit.Likelihood?.Standing ?? Standing.NotAMaximum);

        // With few digits, another start-up rule or estimator may be printed alike.
        if (paper.Digits >= 5)
            Assert.True((paper.Fit.Options.StartUp, paper.Fit.Options.Method) == (found.StartUp, found.Method), audit.Summary());
    }

    [Law(12)]
    public void A_perturbed_maximum_is_not_cleared(Scenario s)
    {
        var paper = new MadeUp(s);
        int[] free = [.. Enumerable.Range(0, paper.Values.Count).Where(k => paper.Fit.Parameters[k] is { Z: > 3 or < -3, Name: not "nu" })];
        int place = free.Length > 0 ? free[s.Seed % free.Length] : 0;

        // One standard error towards zero costs at least a half in ℓ. It must also be more than the digits hide.
        double step = Math.Max(paper.Fit.Parameters[place].StandardError.Value, 0.03 * Math.Abs(paper.Values[place]));
        Audit audit = paper.Typed(paper.Values.Map((value, k) => k == place ? value - Math.Sign(value) * step : value)).Audit(paper.Data);

        Assert.True(audit.ReproducedBy is null, audit.Summary());
        Assert.Contains("not-reproduced", audit.Findings.Select(finding => finding.Code));
    }

    [Law(30)]
    public void A_valid_model_on_the_boundary_is_found_within_its_printed_digits(Scenario s)
    {
        var bekk = (Bekk)(s with { NearBoundary = false }).Admissible(Variance.Bekk().Template(2));
        var diagonal = (Bekk)(s with { NearBoundary = false }).Admissible(Variance.DiagonalBekk().Template(Math.Max(s.Series, 2)));
        CovarianceForm exact = s.Seed % 2 == 0 ? bekk.ToVech() : diagonal.ToDiagonalVech();
        var printed = exact.WithParameters(exact.Values.Map(value => Math.Round(value, 4)));
        ModelWithState typed = Unnamed(printed) with { Reported = new() { Decimals = 4 } };
        Audit audit = new FittedModel(typed).Audit();

        Assert.NotEqual(Throughout.Fails, audit.Rounding.PositiveDefinite);
        Assert.True(printed.Conditions.All(condition => condition.Holds) != audit.Rounding.HidesValidModel, $"{printed}");
        if (audit.Rounding.HidesValidModel)
        {
            var valid = audit.Rounding.Parameters.Map(parameter => parameter.Valid.Value);
            Assert.True(printed.WithParameters(valid).GuaranteesPositiveDefiniteness);
            Assert.Equal(printed.Values, valid, (left, right) => Math.Abs(left - right) <= 1e-4);
            Assert.Matches("^Rounding +A valid model rounds to the printed one", audit.Summary());
        }
    }

    [Law(40)]
    public void What_is_said_of_the_whole_box_is_true_at_random_points_in_it(Scenario s)
    {
        Variance kind = new[] { Variance.Garch(s.Arch, s.Garch), Variance.DiagonalVech(), Variance.Bekk(), Variance.Vech() }[s.Seed % 4];
        CovarianceForm near = s.Admissible(kind.Template(s.Seed % 4 == 0 ? 1 : 2));
        var random = new RandomSource(s.Seed);
        var printed = near.WithParameters(near.Values.Map(value => Math.Round(value * random.Uniform(0.9, 1.12), 2 + s.Seed / 4 % 2)));
        RoundingCheck box = new FittedModel(Unnamed(printed)).Audit().Rounding;

        for (int draw = 0; draw < 10 && box.Parameters.Count > 0; draw++)
        {
            // Most of the points are near a corner, where the verdicts are hardest to keep.
            var inside = printed.WithParameters(box.Parameters.Map(p => p.Value + p.Unit * 0.999 * Math.Tanh(5 * random.Normal())));
            Assert.NotEqual(inside.IsStationary ? Throughout.Fails : Throughout.Holds, box.Stationary);
            Assert.NotEqual(inside.GuaranteesPositiveDefiniteness ? Throughout.Fails : Throughout.Holds, box.PositiveDefinite);
        }
    }

    private static ModelWithState Unnamed(CovarianceForm form) =>
        new(ValueArray.Generate(form.Dimension, i => $"y{i}"), new ZeroMean(form.Dimension), form, Distribution.Normal);

    internal static string Text(double value, int digits) => value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);

    /// <summary>A fit in the paper's own units, start-up rule and estimator, none of which the paper states.</summary>
    private sealed class MadeUp
    {
        public MadeUp(Scenario s)
        {
            var random = new RandomSource(s.Seed);
            var (model, truth) = Kinds[s.Seed % Kinds.Length];
            Data = new FittedModel(Unnamed(truth)).Simulate(700, s.Seed);
            (Scale, Digits) = (new[] { 1, 0.01, 100 }[random.Below(3)], 3 + random.Below(4));
            Transposed = s.Seed % Kinds.Length == 2 && random.Below(3) > 0;
            Method method = s.Seed % Kinds.Length >= 4 && random.Below(2) == 0 ? Method.TwoStep : Method.Joint;
            Panel own = new(Data.Names, Data.Columns.Map(column => column.Map(value => Scale * value)));
            Fit = model.Fit(own, new() { StartUp = s.StartUp, Method = method });
            Values = Fit.Parameters.Map(parameter => parameter.Estimate);
        }

        public Panel Data { get; }

        public Fit Fit { get; }

        public double Scale { get; }

        public int Digits { get; }

        public bool Transposed { get; }

        public ValueArray<double> Values { get; }

        public FittedModel Typed(ValueArray<double> values)
        {
            var (mean, form, errors) = Fit.Form;
            ModelWithState typed = new ModelWithState(Data.Names, mean, form, errors).WithValues(values.Map(Rounded));
            if (Transposed && typed.Covariance is Bekk bekk)
                typed = typed with { Covariance = new Bekk(bekk.C, [bekk.A[0].Transpose()], [bekk.B[0].Transpose()]) };
            string value = Fit.LogLikelihood.ToString("F3", CultureInfo.InvariantCulture);
            return new(typed with
            {
                Reported = new() { Entries = [new(FigureKind.Total, "logLikelihood", new(value))] },
                Digits = new(values.Select(each => new PrintedNumber(Text(each, Digits)))),
            });
        }

        private double Rounded(double value) => double.Parse(Text(value, Digits), CultureInfo.InvariantCulture);
    }
}
