namespace Foostore.Age.Crypto;

/// <summary>
/// Memory for a key: between guard pages, locked against swapping where the system allows, and wiped on disposal.
/// It costs several system calls. It has no finalizer, which could free it under a span still in use.
/// </summary>
internal sealed unsafe class SecretBuffer : IDisposable
{
    private readonly int length;
    private nint memory;

    public SecretBuffer(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        this.length = length;
        memory = (nint)Sodium.Allocate(length);
        if (memory == 0)
        {
            throw new InsufficientMemoryException("There is no memory left for a key.");
        }

        Span.Clear();
    }

    public SecretBuffer(ReadOnlySpan<byte> secret)
        : this(secret.Length) => secret.CopyTo(Span);

    public Span<byte> Span
    {
        get
        {
            ObjectDisposedException.ThrowIf(memory == 0, this);
            return new Span<byte>((void*)memory, length);
        }
    }

    public void Dispose() => Sodium.sodium_free((byte*)Interlocked.Exchange(ref memory, 0));
}
