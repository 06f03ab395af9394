namespace Mgarch.MonteCarlo;

/// <summary>One draw from a world, and what the library makes of it. Each result is computed when it is first read.</summary>
internal sealed class Sample(World world, int seed)
{
    private static readonly FitOptions OneThread = new() { Threads = 1 };

    private static readonly SpilloverOptions Quick = new() { Fit = OneThread, Refits = false, Window = 0, ResponseHorizon = 1 };

    /// <summary>The verdicts do not depend on the form, so the quickest is fitted.</summary>
    public Spillover Spillover => field ??= new Model(Mean.Var(1), Variance.Constant()).Spillover(Data, Quick);

    /// <summary>With BEKK's own tests, each fit by one ascent.</summary>
    public Spillover InBekk => field ??=
        new Model(Mean.Var(1), Variance.Bekk()).Spillover(Data, Quick with { Fit = OneThread with { Starts = 1 }, Refits = true });

    /// <summary>The tool's default fit.</summary>
    public Fit Dcc => field ??= new Model(Mean.Constant(), Variance.Dcc()).Fit(Data, OneThread);

    public FitDiagnostics Residuals => field ??= Dcc.Diagnose();

    public Fit Gjr => field ??= new Model(Mean.Constant(), Variance.Gjr()).Fit(First, OneThread);

    public Fit Skewed => field ??= new Model(Mean.Constant(), Variance.Garch(), Distribution.SkewT).Fit(First, OneThread);

    /// <summary>Of the first series.</summary>
    public Study Study => field ??= Study.Of(First, new() { Fit = OneThread, Horizon = 1 });

    /// <summary>The decisions of that study that come before the variance's.</summary>
    public Study StudyOfMean => field ??= Study.Of(
        First, new() { Fit = OneThread, Horizon = 1, Variances = [Variance.Constant()], Distribution = Distribution.Normal });

    private Panel Data => field ??= world.Draw(seed);

    private Panel First => Data.Select("y1");

    public Tracking Track()
    {
        var (y, x) = world.Regression(seed);
        return Tracking.Fit(y, x, new() { Threads = 1 });
    }

    /// <summary>
    /// The audit of a paper that prints the first series' GARCH to four decimals, with α so many standard errors too low.
    /// </summary>
    public Audit AuditOfPaper(double errors)
    {
        Fit fit = new Model(Mean.Constant(), Variance.Garch()).Fit(First, OneThread);
        double Printed(string name, double shift = 0) => Math.Round(fit[name].Estimate - shift * (fit[name].StandardError ?? 0), 4);
        var form = new Core.Garch(Printed("omega[y1]"), [Printed("alpha1[y1]", errors)], [Printed("beta1[y1]")]);
        return new FittedModel(["y1"], new Core.ConstantMean([Printed("mu[y1]")]), form).Audit(First);
    }
}
