using System.Buffers.Text;
using System.Security.Cryptography;
using Foostore.Sites;

namespace Foostore.Entries.Passkeys;

/// <summary>
/// A WebAuthn credential, kept in the fields that KeePassXC uses. Not a record, whose text would print the key.
/// </summary>
internal sealed class Passkey
{
    private const string RelyingPartyKey = "KPEX_PASSKEY_RELYING_PARTY";
    private const string UsernameKey = "KPEX_PASSKEY_USERNAME";
    private const string CredentialIdKey = "KPEX_PASSKEY_CREDENTIAL_ID";
    private const string UserHandleKey = "KPEX_PASSKEY_USER_HANDLE";
    private const string BackupKey = "KPEX_PASSKEY_FLAG_BE";

    /// <summary>Where other KeePass programs keep the credential's id. KeePassXC prefers it.</summary>
    private const string OlderIdKey = "KPEX_PASSKEY_GENERATED_USER_ID";

    /// <summary>The host that the passkey is for, such as <c>example.com</c>.</summary>
    public required string RelyingParty { get; init; }

    public required string Username { get; init; }

    public required byte[] CredentialId { get; init; }

    /// <summary>The site's own id of the account. Empty if it is not known.</summary>
    public required byte[] UserHandle { get; init; }

    /// <summary>PKCS #8, as <see cref="Pem"/> writes it.</summary>
    public required string PrivateKeyPem { get; init; }

    /// <summary>Whether the site was told that the key may be copied. Some sites refuse a change of it.</summary>
    public bool IsBackedUp { get; init; } = true;

    /// <summary>The name of a new entry for it: <c>passkeys/HOST/USER</c>.</summary>
    public string Name => EntryName.Repair($"passkeys/{NameParts.Of(RelyingParty)}/{NameParts.Of(Username)}");

    /// <summary>What makes an entry this passkey, for adding to a login's own fields.</summary>
    public IReadOnlyList<(string Key, string Value)> Fields =>
        [
            (RelyingPartyKey, RelyingParty),
            (UsernameKey, Username),
            (CredentialIdKey, Base64Url.EncodeToString(CredentialId)),
            (UserHandleKey, Base64Url.EncodeToString(UserHandle)),
            .. IsBackedUp ? [] : new[] { (BackupKey, "0") },
            (UsualKeys.PasskeyKey, PrivateKeyPem),
        ];

    public static bool IsKey(string key) => key.StartsWith("KPEX_PASSKEY_", StringComparison.Ordinal);

    public static string Pem(ReadOnlySpan<byte> pkcs8) => PemEncoding.WriteString("PRIVATE KEY", pkcs8);

    /// <summary>Reads base64 of either alphabet, with or without padding. Null for other text.</summary>
    public static byte[]? Decode(string text)
    {
        var unpadded = text.Trim().Replace('+', '-').Replace('/', '_').TrimEnd('=');
        return Base64Url.IsValid(unpadded) ? Base64Url.DecodeFromChars(unpadded) : null;
    }

    /// <summary>Null if the entry holds no passkey, or only a part of one.</summary>
    public static Passkey? Read(byte[] content)
    {
        var fields = new EntryFields("", content);
        string Value(params string[] keys) => fields.Usual(keys).Select(field => field.Value).FirstOrDefault("");
        var privateKey = Value(UsualKeys.PasskeyKey);
        if (privateKey.Length == 0 || HostName.Canonical(Value(RelyingPartyKey).Trim()) is not { } host)
        {
            return null;
        }

        if (
            Decode(Value(OlderIdKey, CredentialIdKey)) is not [_, ..] id
            || Decode(Value(UserHandleKey)) is not { } user
        )
        {
            return null;
        }

        return new Passkey
        {
            RelyingParty = host,
            Username = Value([UsernameKey, .. UsualKeys.Username]),
            CredentialId = id,
            UserHandle = user,
            PrivateKeyPem = privateKey,
            IsBackedUp = Value(BackupKey).Trim().ToLowerInvariant() is not ("0" or "false"),
        };
    }

    /// <summary>An entry of its own. The empty password keeps any other text from being taken for one.</summary>
    public byte[] ToContent() =>
        TextFields.Build([
            (UsualKeys.Password[0], ""),
            (UsualKeys.Username[0], Username),
            (UsualKeys.Url[0], $"https://{RelyingParty}"),
            .. Fields,
        ]);
}
