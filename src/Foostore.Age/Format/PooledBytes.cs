using System.Buffers;
using Foostore.Age.Crypto;

namespace Foostore.Age.Format;

internal static class PooledBytes
{
    /// <summary>Wipes only the part that was used, so a small file stays cheap. Safe to call twice.</summary>
    public static void WipeAndReturn(ref byte[] rented, int used)
    {
        if (rented.Length > 0)
        {
            Primitives.Wipe(rented.AsSpan(0, used));
            ArrayPool<byte>.Shared.Return(rented);
            rented = [];
        }
    }
}
