namespace Foostore.Age.Keys;

/// <summary>BIP 173 without its length limit. It works on spans, so that a secret key never becomes a string.</summary>
internal static class Bech32
{
    private const int ChecksumLength = 6;

    private static ReadOnlySpan<byte> Alphabet => "qpzry9x8gf2tvdw0s3jn54khce6mua7l"u8;

    private static ReadOnlySpan<uint> Generator => [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];

    public static int Length(ReadOnlySpan<byte> prefix, int dataLength) =>
        prefix.Length + 1 + Words(dataLength) + ChecksumLength;

    /// <summary>Writes lower case. <paramref name="prefix"/> is in lower case too.</summary>
    public static int Encode(ReadOnlySpan<byte> prefix, ReadOnlySpan<byte> data, Span<byte> text)
    {
        prefix.CopyTo(text);
        var at = prefix.Length;
        text[at++] = (byte)'1';
        var checksum = Start(prefix);
        for (var bit = 0; bit < data.Length * 8; bit += 5)
        {
            var pair = (data[bit / 8] << 8) | ((bit / 8) + 1 < data.Length ? data[(bit / 8) + 1] : 0);
            var word = (pair >> (11 - (bit % 8))) & 31;
            checksum = Step(checksum, word);
            text[at++] = Alphabet[word];
        }

        for (var i = 0; i < ChecksumLength; i++)
        {
            checksum = Step(checksum, 0);
        }

        for (var i = ChecksumLength - 1; i >= 0; i--)
        {
            text[at++] = Alphabet[(int)((checksum ^ 1) >> (5 * i)) & 31];
        }

        return at;
    }

    /// <summary>
    /// True if the text, in either case, has this prefix,
    /// a right checksum and exactly enough to fill <paramref name="data"/>.
    /// </summary>
    public static bool TryDecode(ReadOnlySpan<byte> text, ReadOnlySpan<byte> prefix, Span<byte> data)
    {
        if (text.Length != Length(prefix, data.Length) || !HasPrefix(text, prefix))
        {
            return false;
        }

        var words = text[(prefix.Length + 1)..];
        var checksum = Start(prefix);
        var (pending, bits, written) = (0, 0, 0);
        for (var i = 0; i < words.Length; i++)
        {
            var word = Alphabet.IndexOf((byte)char.ToLowerInvariant((char)words[i]));
            if (word < 0)
            {
                return false;
            }

            checksum = Step(checksum, word);
            if (i < words.Length - ChecksumLength)
            {
                (pending, bits) = ((pending << 5) | word, bits + 5);
                if (bits >= 8)
                {
                    bits -= 8;
                    data[written++] = (byte)(pending >> bits);
                    pending &= (1 << bits) - 1;
                }
            }
        }

        return checksum == 1 && pending == 0;
    }

    /// <summary>As <see cref="TryDecode"/>, for data of any length.</summary>
    public static bool IsValid(ReadOnlySpan<byte> text, ReadOnlySpan<byte> prefix)
    {
        var words = text.Length - Length(prefix, 0);
        return words >= 0 && TryDecode(text, prefix, new byte[words * 5 / 8]);
    }

    public static bool HasPrefix(ReadOnlySpan<byte> text, ReadOnlySpan<byte> prefix) =>
        text.Length > prefix.Length
        && text[prefix.Length] == '1'
        && System.Text.Ascii.EqualsIgnoreCase(text[..prefix.Length], prefix);

    private static int Words(int dataLength) => ((dataLength * 8) + 4) / 5;

    private static uint Start(ReadOnlySpan<byte> prefix)
    {
        var checksum = 1u;
        foreach (var letter in prefix)
        {
            checksum = Step(checksum, letter >> 5);
        }

        checksum = Step(checksum, 0);
        foreach (var letter in prefix)
        {
            checksum = Step(checksum, letter & 31);
        }

        return checksum;
    }

    private static uint Step(uint checksum, int word)
    {
        var next = ((checksum & 0x1ffffff) << 5) ^ (uint)word;
        for (var i = 0; i < Generator.Length; i++)
        {
            next ^= Generator[i] * ((checksum >> (25 + i)) & 1);
        }

        return next;
    }
}
