namespace Mgarch.Cli;

/// <summary>Lets Ctrl-C abandon work that cannot be cancelled, such as a read from a pipe, by running it on another thread.</summary>
internal static class Interruptible
{
    public static T Run<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Run(work, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
}
