using System.Buffers;

namespace Foostore.Services.Browser.Wire;

/// <summary>Native messaging: each message follows its length, as 32 bits in the machine's own order.</summary>
internal static class Frames
{
    public const int RequestLimit = 256 * 1024;

    /// <summary>A browser ends the host for a longer reply.</summary>
    public const int ReplyLimit = 1024 * 1024;

    private const int KeptOfOversized = 256;

    /// <summary>
    /// Gives each message until the input ends. Of an oversized one it gives the start at once, and then skips the rest.
    /// </summary>
    public static IEnumerable<(byte[] Bytes, bool IsWhole)> Read(Stream input)
    {
        var prefix = new byte[sizeof(uint)];
        while (TryFill(input, prefix))
        {
            var length = BitConverter.ToUInt32(prefix);
            var bytes = new byte[length <= RequestLimit ? length : KeptOfOversized];
            if (!TryFill(input, bytes))
            {
                yield break;
            }

            yield return (bytes, bytes.Length == length);
            Skip(input, length - bytes.Length);
        }
    }

    public static void Write(Stream output, byte[] message)
    {
        output.Write([.. BitConverter.GetBytes(message.Length), .. message]);
        output.Flush();
    }

    private static bool TryFill(Stream input, Span<byte> bytes) =>
        input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;

    private static void Skip(Stream input, long count)
    {
        var bin = ArrayPool<byte>.Shared.Rent(RequestLimit / 4);
        while (count > 0 && TryFill(input, bin.AsSpan(0, (int)Math.Min(count, bin.Length))))
        {
            count -= bin.Length;
        }

        ArrayPool<byte>.Shared.Return(bin);
    }
}
