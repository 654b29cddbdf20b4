using Foostore.Age.Crypto;
using Foostore.Age.Keys;

namespace Foostore.Fuzz;

/// <summary>Keys that are the same in every process, so that the seeds open in the fuzzer.</summary>
internal static class FixedKeys
{
    private static readonly Lazy<KeyIdentity> Classical = new(() => new X25519Identity(Secret()));
    private static readonly Lazy<KeyIdentity> PostQuantum = new(() => new HybridIdentity(Secret()));

    public static KeyIdentity X25519 => Classical.Value;

    public static KeyIdentity Hybrid => PostQuantum.Value;

    public static byte[] Line(KeyIdentity identity)
    {
        var text = new byte[KeyIdentity.MaxTextLength];
        return [.. text[..identity.WriteText(text)], (byte)'\n'];
    }

    private static SecretBuffer Secret() => new("a key that protects nothing real"u8);
}
