namespace Foostore.Testing;

internal static class Noise
{
    /// <summary>Bytes with no structure, the same on every run.</summary>
    public static byte[] Bytes(int length)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        return bytes;
    }
}
