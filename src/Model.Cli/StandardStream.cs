using System.Runtime.InteropServices;

namespace Mgarch.Cli;

/// <summary>One of the process's standard streams, which may be closed, or lead to a full disk.</summary>
/// <param name="descriptor">The stream's number.</param>
/// <param name="open">Opens the stream, at its first use.</param>
internal sealed class StandardStream(int descriptor, Func<Stream> open) : Stream
{
    private const int InputNumber = 0, OutputNumber = 1, ErrorNumber = 2;

    public override bool CanRead => descriptor == InputNumber;

    public override bool CanSeek => false;

    public override bool CanWrite => !CanRead;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private Stream Inner => field ??= WasClosed() ? throw new IOException("The stream is closed.") : open();

    public static Stream Input() => new StandardStream(InputNumber, Console.OpenStandardInput);

    public static Stream Output() => new StandardStream(OutputNumber, Console.OpenStandardOutput);

    public static Stream Error() => new StandardStream(ErrorNumber, Console.OpenStandardError);

    public override int Read(byte[] buffer, int offset, int count) => Inner.Read(buffer, offset, count);

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            Inner.Write(buffer, offset, count);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // A failure of standard error cannot even be told of, and is passed over. A file's size limit is an ArgumentException.
            if (descriptor == OutputNumber)
                throw new IOException($"Standard output cannot be written, so the result is incomplete. {failure.Message}");
        }
    }

    /// <summary>The console's streams keep nothing back.</summary>
    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    /// <summary>
    /// On Unix the runtime takes a free number for a pipe of its own, from which a read would wait for ever. Such a descriptor is
    /// marked to be closed on exec, and an inherited one cannot be.
    /// </summary>
    private bool WasClosed()
    {
        const int GetFlags = 1, CloseOnExec = 1;
        return !OperatingSystem.IsWindows() && (Control(descriptor, GetFlags) & CloseOnExec) != 0;
    }
}
