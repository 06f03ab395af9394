using System.Runtime.InteropServices;
using Mgarch.Cli;

if (args is ["fit", ..])
    WarmUp.Start();
using var interruption = new CancellationTokenSource();
using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    // The first Ctrl-C lets the command remove its unfinished file and restore the cursor; a second ends the process.
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
});
return (int)Tool.Run(args, Terminal.OfProcess(), interruption.Token);
