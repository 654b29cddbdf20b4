using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Foostore.Text;
using Org.BouncyCastle.Crypto.Generators;

namespace Foostore.Exchange.SafeDb;

/// <summary>From a password to a book's key: bcrypt and PBKDF2 together give the key that wraps it.</summary>
internal static class BookKey
{
    private const string BcryptAlphabet = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private const int MostBcryptCost = 16;
    private const int MostMultiplier = 100;
    private const int IterationsEach = 100_000;

    public static byte[] Unwrap(IniSection master, Func<string> askPassword)
    {
        var (cost, bcryptSalt) = BcryptSettings(master);
        var (iterations, pbkdf2Salt) = Pbkdf2Settings(master);
        var wrapped = Y64.Decode(master["crypt.cipher"], 96) ?? throw master.Bad("crypt.cipher");
        var password = askPassword();
        var bytes = LosslessUtf8.Encode(password);
        var first = BcryptBits(bytes, bcryptSalt, cost);

        // Ruby reverses by code point, or by byte under the C locale.
        List<byte[]> reversals = Ascii.IsValid(bytes)
            ? [Reversed(password)]
            : [Reversed(password), [.. Enumerable.Reverse(bytes)]];
        foreach (var reversed in reversals)
        {
            var second =
                Number(Rfc2898DeriveBytes.Pbkdf2(reversed, pbkdf2Salt, iterations, HashAlgorithmName.SHA384, 48))
                >> (384 - 332);
            var joined = ((first << 332) | second).ToByteArray(isUnsigned: true, isBigEndian: true);
            var wrappingKey = SHA256.HashData([.. new byte[64 - joined.Length], .. joined]);
            if (
                CryptFile.TryDecrypt(wrappingKey, wrapped[..16], wrapped[16..]) is { } text
                && Y64.Decode(Encoding.Latin1.GetString(text), 48) is { } secret
            )
            {
                return SHA256.HashData(secret);
            }
        }

        throw FoostoreException.Locked(
            $"The password does not open the SafeDb book '{master.Name}'. Check it, and --name."
        );
    }

    public static byte[] Reversed(string text) =>
        Encoding.UTF8.GetBytes(string.Concat(text.EnumerateRunes().Reverse()));

    private static (int Cost, byte[] Salt) BcryptSettings(IniSection master)
    {
        if (
            master["bcrypt.salt"] is not { Length: 24 } text
            || !text.All(BcryptAlphabet.Contains)
            || Whole(text[..2]) is not (>= 4 and var cost)
        )
        {
            throw master.Bad("bcrypt.salt");
        }

        return cost <= MostBcryptCost
            ? (cost, Convert.FromBase64String(Y64.Translate(text[2..] + "..", BcryptAlphabet, Y64.Standard))[..16])
            : throw ExchangeLimits.Exceeded($"A bcrypt cost of {cost}", $"{MostBcryptCost}");
    }

    private static (int Iterations, byte[] Salt) Pbkdf2Settings(IniSection master)
    {
        if (
            master["pbkdf2.salt"]?.Split('+') is not [var count, var text]
            || Whole(count) is not (>= 1 and var multiplier)
            || Y64.Decode(text, 24) is not { } salt
        )
        {
            throw master.Bad("pbkdf2.salt");
        }

        return multiplier <= MostMultiplier
            ? (multiplier * IterationsEach, salt)
            : throw ExchangeLimits.Exceeded(
                $"A PBKDF2 cost of {(long)multiplier * IterationsEach:N0} iterations",
                $"{MostMultiplier * IterationsEach:N0}"
            );
    }

    /// <summary>The first 30 letters of the hash's text, read as if they were Y64: 180 bits.</summary>
    private static BigInteger BcryptBits(byte[] password, byte[] salt, int cost)
    {
        var hash = BCrypt.Generate(SignExtended(password), salt, cost, addTerminator: false);
        var letters = Y64.Translate(Convert.ToBase64String(hash), Y64.Standard, BcryptAlphabet)
            .Replace('.', '@')
            .Replace('/', '%');
        return Number(Y64.Decode(letters, 24)!) >> (192 - 180);
    }

    /// <summary>The key as variant 2x sees it: a byte above 127 sets all earlier bytes of its word.</summary>
    private static byte[] SignExtended(byte[] password)
    {
        byte[] terminated = [.. password, 0];
        var key = new byte[72];
        for (var at = 0; at < key.Length; at++)
        {
            key[at] = terminated[at % terminated.Length];
            if (key[at] >= 0x80)
            {
                key.AsSpan((at - (at % 4))..at).Fill(0xFF);
            }
        }

        return key;
    }

    private static BigInteger Number(byte[] bytes) => new(bytes, isUnsigned: true, isBigEndian: true);

    private static int? Whole(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}
