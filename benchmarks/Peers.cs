using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Mgarch.Benchmarks;

/// <summary>A peer's warm time, and its estimates in the order of our parameters.</summary>
internal sealed record PeerFit(double Seconds, double[] Estimates);

/// <summary>Runs the R packages, where they are installed.</summary>
internal static class Peers
{
    /// <summary>Null for each job whose package is missing or fails.</summary>
    public static PeerFit?[] Fit(IReadOnlyList<(string Package, Panel Data)> jobs, bool windows)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string[] arguments = [Path.Join(AppContext.BaseDirectory, "peers.R"), .. windows ? ["--windows"] : Array.Empty<string>(),
                .. jobs.Select((job, k) => $"{job.Package}={Write(job.Data, Path.Join(folder.FullName, $"{k}.csv"))}")];
            using var r = Process.Start(new ProcessStartInfo("Rscript", arguments) { RedirectStandardOutput = true })!;
            var results = r.StandardOutput.ReadToEnd().Split('\n').Where(line => line.StartsWith("result ", StringComparison.Ordinal))
                .ToArray();
            return results.Length == jobs.Count
                ? Array.ConvertAll(results, Parse)
                : throw new InvalidOperationException("R stopped early.");
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine("Rscript is not installed, so no peer is run.");
            return new PeerFit?[jobs.Count];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Our plain likelihood of a form around these means.</summary>
    public static double LogLikelihood(CovarianceForm form, Panel data, double[] means, StartUp startUp)
    {
        Matrix residuals = Matrix.Create(data.Rows, data.Names.Count, (t, i) => data.Columns[i][t] - means[i]);
        return new ModelForm(new ZeroMean(residuals.Columns), form.Target(residuals, startUp), Distribution.Normal)
            .LogDensities(residuals, startUp).Sum();
    }

    private static PeerFit? Parse(string line) =>
        line.Contains("NA", StringComparison.Ordinal) ? null
        : line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Skip(1)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray() is [var seconds, .. var estimates]
                ? new(seconds, estimates)
        : null;

    public static string Write(Panel data, string path)
    {
        File.WriteAllLines(path, Enumerable.Range(0, data.Rows)
            .Select(t => string.Join(',', data.Columns.Select(y => y[t].ToString("R", CultureInfo.InvariantCulture))))
            .Prepend(string.Join(',', data.Names.Select((_, i) => $"y{i}"))));
        return path;
    }
}
