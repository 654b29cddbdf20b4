using Foostore.Age.Files;
using Foostore.Stores.Vault;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

internal sealed class KeyringTarget : ITarget
{
    public string Name => "keyring";

    public IEnumerable<byte[]> Seeds()
    {
        var key = FixedKeys.Line(FixedKeys.X25519);
        var start = $"# vault: {new string('a', 32)}\n# member: my laptop {FixedKeys.X25519.Recipient.Text}\n";
        yield return [.. Inputs.Bytes(start), .. key];
        yield return
        [
            .. Inputs.Bytes($"{start}# member: büro {FixedKeys.X25519.Recipient.Text}\n\n# other\n"),
            .. key,
            .. key,
        ];
        yield return [.. Inputs.Bytes($"# vault: b\n# member: paper {FixedKeys.Hybrid.Recipient.Text}\n"), .. key];
    }

    public bool Run(byte[] input)
    {
        using var keyring = UnlessRefused(() => Keyring.Parse(input));
        if (keyring is null)
        {
            return false;
        }

        Require(keyring.Holds(keyring.Newest.Fingerprint));
        Require(keyring.Members.All(member => member.KeyDigest.Length > 0));
        if (UnlessRefused(keyring.Encrypt) is not { } file)
        {
            return false;
        }

        if (
            Array.Find([FixedKeys.X25519, FixedKeys.Hybrid], key =>
                keyring.Members.Any(member => member.Recipient == key.Recipient.Text)
            ) is
            { } identity
        )
        {
            using var again = Keyring.Parse(AgeFile.Decrypt(file, [identity]));
            Require(again.VaultId == keyring.VaultId && again.Members.SequenceEqual(keyring.Members));
            Require(
                again.Keys.Select(key => key.Fingerprint).SequenceEqual(keyring.Keys.Select(key => key.Fingerprint))
            );
        }

        return true;
    }
}
