using System.Text;
using Foostore.Entries.Passkeys;
using OtpNet;

namespace Foostore.Exchange.Authenticators;

/// <summary>One QR code of Google Authenticator's export, which takes a code for every ten accounts or so.</summary>
/// <param name="Part">Counted from 0.</param>
internal sealed record GoogleMigration(List<OtpAccount> Accounts, ulong Export, ulong Part, ulong Parts)
{
    public const string Scheme = "otpauth-migration://";

    /// <summary>Null if the data is damaged or cut off.</summary>
    public static GoogleMigration? Parse(string uri)
    {
        // Base64 has no spaces, so each was a '+'.
        if (Passkey.Decode(OtpAccount.Parameter(uri, "data").Replace(' ', '+')) is not { } data)
        {
            return null;
        }

        try
        {
            var payload = new ProtobufFields(data);
            var accounts = payload.Messages(1).Select(ToAccount).ToList();
            return accounts.Count == 0
                ? null
                : new GoogleMigration(accounts, payload.Number(5), payload.Number(4), payload.Number(3));
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static OtpAccount ToAccount(ProtobufFields fields)
    {
        var settings = new OtpSettings
        {
            Secret = fields.Bytes(1) is [_, ..] secret
                ? Base32Encoding.ToString(secret.ToArray())
                : throw new FormatException(),
            Algorithm = Choice(fields.Number(4), "", "SHA1", "SHA256", "SHA512", "MD5"),
            Digits = Choice(fields.Number(5), "", "6", "8"),
            Type = Choice(fields.Number(6), "", "hotp", "totp"),
            Counter = OtpSettings.Spell(fields.Number(7)),
        };
        var label = Encoding.UTF8.GetString(fields.Bytes(2));
        var (issuer, account) = OtpAccount.SplitLabel(label, Encoding.UTF8.GetString(fields.Bytes(3)));
        return settings.For(issuer, account);
    }

    private static string Choice(ulong number, params string[] meanings) =>
        number < (ulong)meanings.Length ? meanings[number] : $"unknown-{number}";
}
