using System.Diagnostics;
using System.Text;

namespace Mgarch.EndToEnd;

/// <summary>What only a real process shows: its streams, its encoding and its exit status.</summary>
public class ProcessTests
{
    [Fact]
    public async Task A_pipe_gives_UTF8_with_decimal_points_in_any_locale()
    {
        string data = "Zürich\n" + string.Join('\n', File.ReadLines(Run.Sample("dem2gbp.csv")).Skip(1));

        var run = await Start("fit -", data);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("alpha1[Zürich]", run.Output);
        Assert.Contains("-1106.6", run.Output);
    }

    [Fact]
    public async Task Bad_input_exits_with_2_and_one_line() => (await Start("fit absent.csv")).AssertRefused("absent.csv");

    [Fact]
    public async Task The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+", (await Start("--version")).Output);

    [Theory]
    [InlineData("fit", false)]
    [InlineData("analyze", false)]
    [InlineData("analyze", true)]
    public async Task The_reports_code_is_compiled_only_when_a_report_is_asked_for(string command, bool asked)
    {
        using var scratch = new Scratch();

        await Start($"{command} dem2gbp.csv {(asked ? "--report {}" : "")}", paths: [scratch["out.html"]], compiled: scratch["methods"]);

        Assert.Equal(asked, File.ReadAllText(scratch["methods"]).Contains("compiled Mgarch.Report."));
    }

    [Fact]
    public async Task A_search_in_lanes_gives_the_same_bytes_with_narrower_vectors()
    {
        const string Line = "fit eustocks.csv --returns log --percent --columns DAX,SMI --variance bekk --json";
        var (usual, narrow) = (await Start(Line), await Start(Line, vectorBits: 128));

        Assert.Contains("\"confirmed\": true", usual.Output);
        Assert.Equal(usual.Output, narrow.Output);
    }

    [UnixTheory]
    [InlineData(">&-", 2, "error: Standard output cannot be written")]
    [InlineData(">/dev/full", 2, "error: Standard output cannot be written")]
    [InlineData(">/dev/full 2>/dev/full", 2, "")]
    [InlineData("--columns absent 2>&-", 2, "")]
    [InlineData("--box-cox auto 2>/dev/full", 0, "")]
    [InlineData("--box-cox auto 2>&-", 0, "")]
    public async Task A_closed_or_full_stream_is_no_crash(string ending, int status, string error)
    {
        if (ending.Contains("/dev/full") && !File.Exists("/dev/full"))
            ending = ending.Replace("/dev/full", "&-");

        var run = await Start("describe eustocks.csv", shell: $"exec \"$@\" {ending}");

        Assert.Equal(status, run.Status);
        Assert.StartsWith(error, run.Error);
        Assert.Equal(status == 0, run.Output.Contains("FTSE"));
    }

    [UnixTheory]
    [InlineData("describe -")]
    public async Task A_closed_standard_input_is_not_waited_for(string line) =>
        (await Start(line, shell: "exec \"$@\" <&-")).AssertRefused("standard input cannot be read. The stream is closed.");

    [UnixTheory]
    [InlineData("simulate {} --rows 100000000", "while running simulate with --rows 100000000. Ask for less")]
    [InlineData("forecast {} dem2gbp.csv --paths=10000000", "while working on 1 series of 1974 rows with --paths 10000000.")]
    public async Task Running_out_of_memory_says_what_was_too_large(string line, string words)
    {
        using var scratch = new Scratch();
        Run.Of("fit dem2gbp.csv --save {}", paths: [scratch["model.json"]]);

        var run = await Start(line, paths: [scratch["model.json"]], shell: "DOTNET_GCHeapHardLimit=4000000 exec \"$@\"");

        run.AssertRefused("The 64 MB of memory ran out", words);
    }

    /// <summary>The runtime lists each method that it compiles in the file <paramref name="compiled"/>.</summary>
    private static async Task<Run> Start(
        string line, string input = "", string[] paths = null, string compiled = null, int vectorBits = 512, string shell = null)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [host, Path.Join(AppContext.BaseDirectory, "Mgarch.Cli.dll"), .. Run.Arguments(line, paths)];
        command = shell is null ? command : ["sh", "-c", shell, "sh", .. command];
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(false),
                StandardOutputEncoding = Encoding.UTF8,
                Environment =
                {
                    ["LC_ALL"] = "de_DE.ISO-8859-1",
                    ["DOTNET_JitDisasmSummary"] = compiled is null ? "0" : "1",
                    ["DOTNET_JitStdOutFile"] = compiled,
                    ["DOTNET_PreferredVectorBitWidth"] = $"{vectorBits}",
                },
            });
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }
}
