using System.Security.Cryptography;
using System.Text;
using Foostore.Exchange.OpenSsl;
using Foostore.Text;

namespace Foostore.Exchange.Sia;

/// <summary>A safe's one key. The index and each file are an IV, then AES-256-CBC.</summary>
internal sealed class SiaLock : IDisposable
{
    private const int Block = OpenSslCipher.AesBlockSize;
    private const int SaltSize = 32;

    private readonly SiaSafe safe;
    private readonly byte[] key;

    public SiaLock(SiaSafe safe, string password)
    {
        this.safe = safe;
        using var file = File.OpenRead(safe.SaltFile);
        var salt = file.ReadAllUpTo(2 * SaltSize) ?? [];

        // Sia writes the salt in text mode, which on Windows turns each LF into CRLF.
        salt =
            salt.Length > SaltSize
                ? Encoding.Latin1.GetBytes(
                    Encoding.Latin1.GetString(salt).Replace("\r\n", "\n", StringComparison.Ordinal)
                )
                : salt;
        key =
            salt.Length == SaltSize
                ? CostlyKdf.Pbkdf2(LosslessUtf8.Encode(password), salt, safe.Iterations)
                : throw Damaged(safe.SaltFile);
    }

    public RubyYaml ReadIndex()
    {
        using (var file = File.OpenRead(safe.IndexFile))
        {
            if (!DecryptBlock(file, Block).AsSpan().StartsWith("---\n:files:"u8))
            {
                throw FoostoreException.Locked(
                    $"The password does not open the Sia safe '{safe.Name}'. Check it."
                        + (
                            safe.Config.RecordedFolder(safe.Name) is null
                                ? " If the safe was made with its own digest_iterations, "
                                    + $"put its {SiaConfig.FileName} beside its folder."
                                : ""
                        )
                );
            }
        }

        Check(safe.IndexFile);
        using var index = Open(safe.IndexFile);
        var bytes = index.ReadAllUpTo(ExchangeLimits.DocumentBytes)
            ?? throw ExchangeLimits.TooLarge("The safe's index", ExchangeLimits.DocumentBytes);
        return RubyYaml.Parse(SavedText.TryDecode(bytes) ?? throw Damaged(safe.IndexFile), "The safe's index");
    }

    /// <summary>
    /// Checks all that can be checked without authentication, the length and the padding,
    /// so that <see cref="Open"/> cannot fail later.
    /// </summary>
    public void Check(string path)
    {
        using var file = File.OpenRead(path);
        if (Evidence.PaddingLength(DecryptBlock(file, file.Length - Block)) == 0)
        {
            throw Damaged(path);
        }
    }

    public Stream Open(string path)
    {
        var file = File.OpenRead(path);
        var iv = new byte[Block];
        file.ReadExactly(iv);
        return new CryptoStream(
            file,
            OpenSslCipher.Usual.Transform([.. key, .. iv], encrypt: false),
            CryptoStreamMode.Read
        );
    }

    public void Dispose() => CryptographicOperations.ZeroMemory(key);

    private static FoostoreException Damaged(string path) =>
        FoostoreException.Damaged(
            $"'{path}' is damaged or cut short, so nothing was imported. "
                + "Restore it from a backup; a closed file can also be moved away, to import the rest."
        );

    private byte[] DecryptBlock(FileStream file, long position)
    {
        if (file.Length < 2 * Block || file.Length % Block != 0)
        {
            throw Damaged(file.Name);
        }

        var pair = new byte[2 * Block];
        file.Position = position - Block;
        file.ReadExactly(pair);
        using var aes = Aes.Create();
        aes.SetKey(key);
        return aes.DecryptCbc(pair.AsSpan(Block), pair.AsSpan(0, Block), PaddingMode.None);
    }
}
