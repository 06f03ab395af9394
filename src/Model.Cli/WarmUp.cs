namespace Mgarch.Cli;

/// <summary>
/// The vector kernels are compiled when they first run. A tiny fit on a spare core compiles them while the options and data are read.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run()
    {
        try
        {
            Fit();
        }
        catch (Exception failure) when (OutOfMemory.IsCauseOf(failure))
        {
            // The command itself has taken the memory, and will say so. On this thread the failure would end the process.
        }
    }

    private static void Fit()
    {
        double[,] waves = new double[64, 4];
        for (int k = 0; k < waves.Length; k++)
            waves[k / 4, k % 4] = Math.Sin(k * k) * (2 + Math.Sin(k / 20.0));
        if (new Model(Mean.Constant(), Variance.Dcc())
            .TryFit(Panel.FromArray(waves), out Fit? fit, out _, new() { Starts = 1, Threads = 1 }))
            _ = fit.Summary() + fit.Model.ToJson();
    }
}
