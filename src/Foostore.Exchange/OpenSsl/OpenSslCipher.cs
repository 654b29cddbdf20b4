using System.Security.Cryptography;

namespace Foostore.Exchange.OpenSsl;

internal sealed record OpenSslCipher(int KeySize, CipherMode Mode)
{
    public const int BlockSize = 16;

    /// <summary>The usual one first.</summary>
    public static IReadOnlyList<OpenSslCipher> All { get; } =
    [
        .. new[] { CipherMode.CBC, CipherMode.ECB }.SelectMany(mode =>
            new OpenSslCipher[] { new(32, mode), new(16, mode), new(24, mode) }
        ),
    ];

    public static OpenSslCipher Usual => All[0];

    public string Name => $"aes-{KeySize * 8}-{(Mode == CipherMode.CBC ? "cbc" : "ecb")}";

    public int IvSize => Mode == CipherMode.CBC ? BlockSize : 0;

    /// <summary>Takes openssl's spellings: any case, a leading dash, and <c>aes256</c> for CBC.</summary>
    public static OpenSslCipher Parse(string name) =>
        All.FirstOrDefault(cipher =>
            name.TrimStart('-').ToLowerInvariant() is var word
            && (word == cipher.Name || word == $"aes{cipher.KeySize * 8}")
        )
        ?? throw FoostoreException.Refused(
            $"The cipher '{name}' is not supported. "
                + $"--cipher takes {string.Join(", ", All.Select(cipher => cipher.Name))}; "
                + "for others, use openssl itself."
        );

    /// <param name="material">The key, then the IV.</param>
    public ICryptoTransform Transform(byte[] material, bool encrypt, PaddingMode padding = PaddingMode.PKCS7)
    {
        using var aes = Aes.Create();
        aes.Mode = Mode;
        aes.Padding = padding;
        aes.SetKey(material.AsSpan(0, KeySize));
        if (IvSize > 0)
        {
            aes.IV = material[KeySize..(KeySize + IvSize)];
        }

        return encrypt ? aes.CreateEncryptor() : aes.CreateDecryptor();
    }
}
