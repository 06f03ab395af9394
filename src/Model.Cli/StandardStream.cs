namespace Mgarch.Cli;

/// <summary>Standard output or standard error, which may be closed, or lead to a full disk.</summary>
/// <param name="open">Opens the stream, at the first write.</param>
/// <param name="isEssential">Whether a failure ends the command. One of standard error cannot even be told of, and is passed over.</param>
internal sealed class StandardStream(Func<Stream> open, bool isEssential) : Stream
{
    private Stream? inner;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            (inner ??= open()).Write(buffer);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The runtime reports a closed descriptor as a lack of permission, and a file beyond its size limit as a bad argument.
            string cause = failure is UnauthorizedAccessException ? "it is closed" : failure.Message.TrimEnd('.');
            if (isEssential)
                throw new IOException($"Standard output cannot be written ({cause}), so the result is incomplete. Send it elsewhere.");
        }
    }

    /// <summary>The console's streams keep nothing back.</summary>
    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
