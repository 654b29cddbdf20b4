using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Foostore.Exchange.Sources;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Exchange.Bitwarden;

/// <summary>Opens a password-protected export.</summary>
internal static class BitwardenEnvelope
{
    public static string Open(JsonElement envelope, ImportSource source)
    {
        if (!envelope.IsTrue("passwordProtected"))
        {
            throw FoostoreException.Refused(
                "This export is restricted to its Bitwarden account, and only Bitwarden can open it. "
                    + "Export again as 'Password protected' or as plain JSON."
            );
        }

        var key = DeriveKey(envelope, Encoding.UTF8.GetBytes(source.Password));
        if (Decrypt(envelope.Text("data"), key) is { } content)
        {
            return Encoding.UTF8.GetString(content);
        }

        // This second value is there to tell a wrong password from damage.
        throw envelope.Text("encKeyValidation_DO_NOT_EDIT") is { Length: > 0 } probe && Decrypt(probe, key) is not null
            ? Damaged()
            : FoostoreException.Locked(
                "Wrong password for the Bitwarden export. "
                    + "It is the one chosen when exporting, which need not be the master password."
            );
    }

    private static byte[] DeriveKey(JsonElement envelope, byte[] password)
    {
        var salt = Encoding.UTF8.GetBytes(envelope.Text("salt"));
        ulong Cost(string name) => (ulong)Math.Clamp(envelope.Number(name), 0, int.MaxValue);
        return envelope.Number("kdfType") switch
        {
            0 => CostlyKdf.Pbkdf2(password, salt, envelope.Number("kdfIterations")),
            1 => CostlyKdf.Argon2(
                password,
                new Argon2Parameters.Builder(Argon2Parameters.Argon2id)
                    .WithVersion(Argon2Parameters.Version13)
                    .WithSalt(SHA256.HashData(salt)),
                Cost("kdfMemory") << 20,
                Cost("kdfIterations"),
                Cost("kdfParallelism")
            ),
            _ => throw FoostoreException.Refused(
                "The Bitwarden export uses a key derivation that foostore does not know. Export it as plain JSON."
            ),
        };
    }

    /// <summary>Null if the value was not made with this key.</summary>
    private static byte[]? Decrypt(string value, byte[] key)
    {
        try
        {
            if (
                value is not ['2', '.', .. var parts]
                || Array.ConvertAll(parts.Split('|'), Convert.FromBase64String)
                    is not [{ Length: 16 } iv, var cipherText, var mac]
            )
            {
                throw Damaged();
            }

            using var aes = Aes.Create();
            aes.Key = Expand(key, "enc"u8);
            return CryptographicOperations.FixedTimeEquals(
                mac,
                HMACSHA256.HashData(Expand(key, "mac"u8), (byte[])[.. iv, .. cipherText])
            )
                ? aes.DecryptCbc(cipherText, iv)
                : null;
        }
        catch (Exception error) when (error is FormatException or CryptographicException)
        {
            throw Damaged();
        }
    }

    private static byte[] Expand(byte[] key, ReadOnlySpan<byte> purpose) =>
        HKDF.Expand(HashAlgorithmName.SHA256, key, 32, purpose.ToArray());

    private static FoostoreException Damaged() =>
        FoostoreException.Damaged("The encrypted data of the Bitwarden export is damaged. Export it again.");
}
