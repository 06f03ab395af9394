using System.Diagnostics;
using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Mgarch.Cli;

/// <summary>Shows how far slow work has come, on a terminal. Quick work, and work in a script, show nothing.</summary>
internal sealed class ProgressBar : IProgress<FitProgress>
{
    private const int LongestStage = 24;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Frame = TimeSpan.FromSeconds(0.1);

    // Boxed, so that the threads which report replace it whole.
    private volatile StrongBox<FitProgress> latest = new(new("starting", 0, 1));

    public static T While<T>(Terminal terminal, Func<IProgress<FitProgress>?, T> work)
    {
        if (!terminal.IsInteractive)
            return work(null);
        var bar = new ProgressBar();
        var running = Task.Factory.StartNew(() => work(bar), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (!EndsWithin(running, Patience))
            bar.Draw(terminal.Error, running);
        return running.GetAwaiter().GetResult();
    }

    public void Report(FitProgress value) => latest = new(value);

    /// <summary>A form's description would push the figures off a line of 80 columns.</summary>
    private static string Shortened(string stage) => stage.Length <= LongestStage ? stage : $"{stage[..(LongestStage - 1)]}…";

    // Unlike Wait, WaitAny leaves the work's exception for its result to throw.
    private static bool EndsWithin(Task work, TimeSpan time) => Task.WaitAny([work], time) == 0;

    // Not inlined, so that Spectre.Console is loaded only when a bar is drawn.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Draw(TextWriter screen, Task work)
    {
        var console = AnsiConsole.Create(new() { Out = new Screen(screen), Interactive = InteractionSupport.Yes });
        console.Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new SpinnerColumn(), new TaskDescriptionColumn(), new ProgressBarColumn { Width = 12 }, new ElapsedTimeColumn())
            .Start(context =>
            {
                var (row, estimate, clock) = (context.AddTask("starting"), new TimeLeft(), Stopwatch.StartNew());
                do
                {
                    FitProgress report = latest.Value;
                    row.Description = Markup.Escape($"{Shortened(report.Stage)} {estimate.After(report, clock.Elapsed)}");

                    // Spectre stops the spinner of a full bar, but another stage may follow.
                    row.Value = Math.Min(99.9, 100 * report.Share);
                    context.Refresh();
                }
                while (!EndsWithin(work, Frame));
            });
    }

    /// <summary>Spectre takes any writer but the console's own for a file, and would not redraw on it.</summary>
    private sealed class Screen(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => Console.WindowWidth > 0 ? Console.WindowWidth : 80;

        public int Height => Console.WindowHeight > 0 ? Console.WindowHeight : 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
