using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Keys;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

internal sealed class AgeTarget : ITarget
{
    public string Name => "age";

    private static ReadOnlySpan<byte> Passphrase => "passphrase"u8;

    public IEnumerable<byte[]> Seeds()
    {
        using var passphrase = new ScryptRecipient(Passphrase, 1);
        IRecipient[][] choices =
        [
            [FixedKeys.X25519.Recipient],
            [FixedKeys.X25519.Recipient, FixedKeys.X25519.Recipient],
            [FixedKeys.Hybrid.Recipient],
            [passphrase],
        ];
        var files = choices.Select(recipients => AgeFile.Encrypt("text"u8, recipients)).ToList();
        return
        [
            .. files,
            .. files.Select(Armored),
            Inputs.Bytes($"\uFEFF\r\n{Inputs.TextOf(Armored(files[0])).ReplaceLineEndings("\r\n")} "),
        ];
    }

    public bool Run(byte[] input)
    {
        if (!Armor.IsArmored(input))
        {
            Require(Armor.Decode(Armored(input)).SequenceEqual(input));
            return Opens(input);
        }

        return UnlessRefused(() => Armor.Decode(input)) is { } binary && Opens(binary);
    }

    private static bool Opens(byte[] file)
    {
        using var buffer = new InputBuffer(new MemoryStream(file));
        if (UnlessRefused(new HeaderReader(buffer).Read) is not { } header)
        {
            return false;
        }

        // A header has only one spelling.
        Require(Header.Write(header.Stanzas, new byte[Header.FileKeySize]).AsSpan().StartsWith(header.Signed.Span));
        using var passphrase = new ScryptIdentity(Passphrase);
        var isCostly =
            header.Stanzas[0].Arguments is [_, var cost]
            && int.TryParse(cost, out var workFactor)
            && workFactor is > 6 and <= AgeLimits.WorkFactor;
        return !isCostly && Accepts(() => AgeFile.Decrypt(file, [FixedKeys.X25519, FixedKeys.Hybrid, passphrase]));
    }

    private static byte[] Armored(byte[] file)
    {
        using var text = new MemoryStream();
        Armor.Encode(new MemoryStream(file), text);
        return text.ToArray();
    }
}
