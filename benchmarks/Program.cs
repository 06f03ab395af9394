using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Mgarch;
using Mgarch.Benchmarks;
using Mgarch.Files;

System.Globalization.CultureInfo.DefaultThreadCurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
Panel? returns = args is [_, "--data", var path] ? Table.Read(path) : null;
switch (args)
{
    case ["peers"] or ["peers", "--data", _]:
        SideBySide.Run(returns);
        return 0;
    case ["maxima"] or ["maxima", "--data", _]:
        Maxima.Run(returns ?? Data.Indices);
        return 0;
    case ["regular"] or ["regular", "--data", _]:
        RegularMaxima.Run(returns ?? Data.Indices);
        return 0;
    case ["formulas"]:
        Formulas.Run();
        return 0;
    case ["applied"]:
        Applied.Run();
        return 0;
    case ["questions"]:
        Questions.Run();
        return 0;
    case ["scaling"]:
        Scaling.InLength();
        return 0;
    case ["large", var output]:
        Scaling.WriteWide(output);
        return 0;
    case [] or [['-', ..], ..]:
        // In process, because every configuration of this solution is optimised and a second build would add nothing.
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationCount(8).WithWarmupCount(2);
        BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly)
            .Run(args is [] ? ["--filter", "*"] : args, DefaultConfig.Instance.AddJob(job));
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: peers [--data RETURNS.csv] | maxima [--data RETURNS.csv] | regular [--data RETURNS.csv] | formulas | applied "
            + "| questions | scaling | large OUT.csv | BenchmarkDotNet's options");
        return 2;
}
