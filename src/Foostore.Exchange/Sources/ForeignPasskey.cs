using System.Formats.Asn1;
using System.Globalization;
using Foostore.Entries;
using Foostore.Entries.Passkeys;
using Foostore.Sites;

namespace Foostore.Exchange.Sources;

/// <summary>A passkey as an export has it. A part that could not be decoded is null.</summary>
internal sealed class ForeignPasskey
{
    /// <summary>The field that keeps <see cref="Extensions"/>.</summary>
    public const string ExtensionsKey = "passkey extension secrets";

    public required string RelyingParty { get; init; }

    public required string Username { get; init; }

    public required byte[]? CredentialId { get; init; }

    public required byte[]? UserHandle { get; init; }

    /// <summary>PKCS #8.</summary>
    public required byte[]? PrivateKey { get; init; }

    /// <summary>The number of signatures that the site has been told of.</summary>
    public long Counter { get; init; }

    /// <summary>The secrets of WebAuthn extensions, as the JSON of the Credential Exchange Format.</summary>
    public string Extensions { get; init; } = "";

    /// <summary>An entry holds one passkey, so any further one becomes an entry below it.</summary>
    public void AddTo(Credential login, ImportSource source)
    {
        if (ToPasskey() is not { } passkey)
        {
            source.LeaveOut(Omission.Passkeys, login.Name);
            return;
        }

        var isTaken = login.Fields.Exists(field =>
            field.Key.Equals(UsualKeys.PasskeyKey, StringComparison.OrdinalIgnoreCase)
        );
        var holder = isTaken ? new Credential { Title = "passkey" } : login;
        Fill(holder, passkey);
        if (isTaken)
        {
            login.Attachments.Add(holder.ToRecord());
        }

        WarnOfLimits(login.Name, source);
    }

    private static bool IsOneSequence(byte[] bytes) =>
        AsnDecoder.TryReadEncodedValue(bytes, AsnEncodingRules.BER, out var tag, out _, out _, out var length)
        && tag == Asn1Tag.Sequence
        && length == bytes.Length;

    private Passkey? ToPasskey()
    {
        if (CredentialId is not [_, ..] || UserHandle is null || PrivateKey is null || !IsOneSequence(PrivateKey))
        {
            return null;
        }

        if (HostName.Canonical(RelyingParty.Trim()) is not { } host)
        {
            return null;
        }

        return new Passkey
        {
            RelyingParty = host,
            Username = Username,
            CredentialId = CredentialId,
            UserHandle = UserHandle,
            PrivateKeyPem = Passkey.Pem(PrivateKey),
        };
    }

    private void Fill(Credential holder, Passkey passkey)
    {
        if (holder.Username.Length == 0 && holder.Password.Length == 0)
        {
            holder.Username = Username;
        }

        if (holder.Urls.TrueForAll(url => url.Length == 0))
        {
            holder.Urls.Add($"https://{passkey.RelyingParty}");
        }

        holder.Fields.AddRange(passkey.Fields);
        holder.AddUnlessEmpty("passkey counter", Counter > 0 ? Counter.ToString(CultureInfo.InvariantCulture) : "");
        holder.AddUnlessEmpty(ExtensionsKey, Extensions);
    }

    private void WarnOfLimits(string name, ImportSource source)
    {
        if (Counter > 0)
        {
            source.Warn(
                $"The passkey of '{name}' has counted its signatures, and foostore does not count, "
                    + "so its site may refuse it. Sign in with it before you delete the original."
            );
        }

        if (Extensions.Length > 0)
        {
            source.Warn(
                $"The passkey of '{name}' has data for extensions such as PRF, which foostore keeps and does not use. "
                    + "If its site encrypts with the passkey, keep the original."
            );
        }
    }
}
