using System.Security.Cryptography;

namespace Foostore.Exchange.OpenSsl;

internal sealed record OpenSslCipher(int KeySize, CipherMode Mode, int BlockSize = OpenSslCipher.AesBlockSize)
{
    public const int AesBlockSize = 16;

    /// <summary>Only read, and only when it is named.</summary>
    public static OpenSslCipher Blowfish { get; } = new(16, CipherMode.CBC, BlowfishDecryptor.BlockSize);

    /// <summary>Those that are tried unasked, the usual one first.</summary>
    public static IReadOnlyList<OpenSslCipher> All { get; } =
    [
        .. new[] { CipherMode.CBC, CipherMode.ECB }.SelectMany(mode =>
            new OpenSslCipher[] { new(32, mode), new(16, mode), new(24, mode) }
        ),
    ];

    public static OpenSslCipher Usual => All[0];

    public string Name => this == Blowfish ? "bf-cbc" : $"aes-{KeySize * 8}-{(Mode == CipherMode.CBC ? "cbc" : "ecb")}";

    public int IvSize => Mode == CipherMode.CBC ? BlockSize : 0;

    private string[] Spellings => this == Blowfish ? [Name, "bf", "blowfish"] : [Name, $"aes{KeySize * 8}"];

    /// <summary>Takes openssl's spellings: any case, a leading dash, and <c>aes256</c> for CBC.</summary>
    public static OpenSslCipher Parse(string name) =>
        All.Append(Blowfish).FirstOrDefault(cipher => cipher.Spellings.Contains(name.TrimStart('-').ToLowerInvariant()))
        ?? throw FoostoreException.Refused(
            $"The cipher '{name}' is not supported. "
                + $"--cipher takes {string.Join(", ", All.Append(Blowfish).Select(cipher => cipher.Name))}; "
                + "for others, use openssl itself."
        );

    /// <param name="material">The key, then the IV.</param>
    public ICryptoTransform Transform(byte[] material, bool encrypt, PaddingMode padding = PaddingMode.PKCS7)
    {
        if (this == Blowfish)
        {
            return encrypt
                ? throw new NotSupportedException("Blowfish is only read.")
                : new BlowfishDecryptor(material[..KeySize], material[KeySize..(KeySize + IvSize)], padding);
        }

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
