using System.Security.Cryptography;
using Foostore.Age.Crypto;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;

namespace Foostore.Exchange;

/// <summary>
/// Key derivations whose cost a file dictates before anything in it can be trusted. Each gives 32 bytes.
/// </summary>
internal static class CostlyKdf
{
    private const int KeyLength = 32;
    private const ulong MostAesRounds = 1_000_000_000;
    private const long MostPbkdf2Iterations = 10_000_000;
    private const ulong MostArgon2Bytes = 1UL << 30;
    private const ulong MostArgon2Work = 32UL << 30;
    private const ulong MostArgon2Lanes = 256;
    private const long MostScryptWork = 1L << 30;

    public static byte[] Pbkdf2(byte[] password, byte[] salt, long iterations) =>
        iterations is > 0 and <= MostPbkdf2Iterations
            ? Rfc2898DeriveBytes.Pbkdf2(password, salt, (int)iterations, HashAlgorithmName.SHA256, KeyLength)
            : throw ExchangeLimits.Exceeded(
                $"A PBKDF2 cost of {iterations:N0} iterations",
                $"1 to {MostPbkdf2Iterations:N0}"
            );

    /// <param name="parameters">The variant, version and salt.</param>
    public static byte[] Argon2(
        byte[] password,
        Argon2Parameters.Builder parameters,
        ulong bytes,
        ulong passes,
        ulong lanes
    )
    {
        if (bytes > MostArgon2Bytes)
        {
            throw ExchangeLimits.TooLarge($"An Argon2 cost of {bytes >> 20:N0} MiB", (long)MostArgon2Bytes);
        }

        if (lanes is 0 or > MostArgon2Lanes || passes == 0 || bytes < lanes * 8192)
        {
            throw ExchangeLimits.Exceeded(
                "The Argon2 setting",
                $"1 to {MostArgon2Lanes} lanes of at least 8 KiB and one pass"
            );
        }

        if (passes > MostArgon2Work / bytes)
        {
            throw ExchangeLimits.Exceeded(
                $"An Argon2 cost of {passes:N0} passes over {bytes >> 10:N0} KiB",
                $"{MostArgon2Work >> 30} GiB in all"
            );
        }

        var generator = new Argon2BytesGenerator(Task.Factory);
        generator.Init(
            parameters
                .WithMemoryAsKB((int)(bytes >> 10))
                .WithIterations((int)passes)
                .WithParallelism((int)lanes)
                .Build()
        );
        var key = new byte[KeyLength];
        Interruption.RunOrAbandon(() => generator.GenerateBytes(password, key));
        return key;
    }

    public static byte[] Scrypt(byte[] password, byte[] salt, long n, long r, long p)
    {
        if (n < 2 || !long.IsPow2(n) || r < 1 || p < 1)
        {
            throw FoostoreException.Damaged("The file's scrypt setting is damaged. Export it again.");
        }

        if (128.0 * n * r * p > MostScryptWork)
        {
            throw ExchangeLimits.TooLarge($"A scrypt cost of N = {n:N0}, r = {r:N0}, p = {p:N0}", MostScryptWork);
        }

        var key = new byte[KeyLength];
        var status = Sodium.crypto_pwhash_scryptsalsa208sha256_ll(
            password,
            (nuint)password.Length,
            salt,
            (nuint)salt.Length,
            (ulong)n,
            (uint)r,
            (uint)p,
            key,
            KeyLength
        );
        return status == 0 ? key : throw FoostoreException.Failed("There is not enough memory for the file's scrypt.");
    }

    /// <summary>KeePass's AES-KDF: each half of the key is encrypted over and over.</summary>
    public static byte[] AesRounds(byte[] key, byte[] seed, ulong rounds)
    {
        if (rounds > MostAesRounds)
        {
            throw ExchangeLimits.Exceeded($"An AES-KDF cost of {rounds:N0} rounds", $"{MostAesRounds:N0}");
        }

        byte[] halves = [.. key];
        Parallel.For(0, 2, half => EncryptRepeatedly(halves.AsSpan(half * 16, 16), seed, rounds));
        return SHA256.HashData(halves);
    }

    // CBC over zeros feeds each block back into the cipher, so one call does thousands of rounds.
    private static void EncryptRepeatedly(Span<byte> block, byte[] seed, ulong rounds)
    {
        using var aes = Aes.Create();
        aes.Key = seed;
        var zeros = new byte[64 * 1024];
        var chain = new byte[zeros.Length];
        while (rounds > 0)
        {
            Interruption.ThrowIfRequested();
            var length = 16 * (int)Math.Min(rounds, (ulong)zeros.Length / 16);
            aes.EncryptCbc(zeros.AsSpan(0, length), block, chain, PaddingMode.None);
            chain.AsSpan(length - 16, 16).CopyTo(block);
            rounds -= (ulong)length / 16;
        }
    }
}
