using System.Buffers.Binary;
using System.Globalization;
using OtpNet;

namespace Foostore.Passwords.OneTime;

/// <summary>A secret for one-time codes, with its settings.</summary>
internal sealed class OtpKey
{
    private const string SteamAlphabet = "23456789BCDFGHJKMNPQRTVWXY";
    private const int SteamLength = 5;

    public required byte[] Secret { get; init; }

    public OtpHashMode Hash { get; init; }

    public int Digits { get; init; }

    public long Period { get; init; }

    /// <summary>For HOTP, the counter of the next code; null for codes that go by the time.</summary>
    public long? Counter { get; init; }

    public bool IsSteam { get; init; }

    /// <summary>The code for an HOTP counter, or for a number of periods since 1970.</summary>
    public string Code(long step)
    {
        var number = new Truncation(Secret, Hash).Of(step);
        if (!IsSteam)
        {
            return number.ToString("D10", CultureInfo.InvariantCulture)[^Digits..];
        }

        var code = new char[SteamLength];
        for (var at = 0; at < code.Length; at++, number /= SteamAlphabet.Length)
        {
            code[at] = SteamAlphabet[(int)(number % SteamAlphabet.Length)];
        }

        return new string(code);
    }

    /// <summary>Reaches the 31-bit number behind a code, which Steam spells in its own way.</summary>
    private sealed class Truncation(byte[] secret, OtpHashMode hash) : Hotp(secret, hash)
    {
        private readonly OtpHashMode mode = hash;

        public long Of(long step)
        {
            var message = new byte[sizeof(long)];
            BinaryPrimitives.WriteInt64BigEndian(message, step);
            return CalculateOtp(message, mode);
        }
    }
}
