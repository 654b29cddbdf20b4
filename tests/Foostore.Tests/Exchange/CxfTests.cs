using System.Buffers.Text;
using System.Security.Cryptography;
using Foostore.Entries.Passkeys;
using Foostore.Exchange;

namespace Foostore.Tests.Exchange;

/// <summary>Reading the Credential Exchange Format, and the passkeys of every source that has them.</summary>
public sealed class CxfTests
{
    public const string Document = """
        { "version": { "major": 1, "minor": 0 }, "exporterRpId": "a.example", "accounts": [{ "id": "QQ",
          "collections": [{ "title": "Work", "items": [{ "item": "MQ" }, { "item": "Mg", "account": "Qg" }],
                            "subCollections": [{ "title": "Büro", "items": [{ "item": "MQ" }] }] }],
          "items": [
            { "id": "MQ", "title": "mail", "subtitle": "zoë", "tags": ["t"], "scope": { "urls": ["https://a.example"] }, "credentials": [
              { "type": "api-key", "key": { "fieldType": "concealed-string", "value": "k" } },
              { "type": "basic-auth", "username": { "fieldType": "string", "value": "zoë" }, "password": { "fieldType": "concealed-string", "value": "p" } },
              { "type": "totp", "secret": "JBSWY3DPEHPK3PXP", "period": 20, "digits": 8, "algorithm": "sha256" },
              { "type": "note", "content": { "fieldType": "string", "value": "n" } },
              { "type": "file", "name": "scan.pdf" } ] },
            { "id": "Mg", "title": "", "credentials": [
              { "type": "wifi", "ssid": { "fieldType": "string", "value": "attic" }, "passphrase": { "fieldType": "concealed-string", "value": "q" } },
              { "type": "custom-fields", "fields": [{ "label": "code", "value": "otpauth://totp/a?secret=JBSWY3DP" }] },
              { "type": "yet-to-come", "size": { "fieldType": "number", "label": "Größe", "value": "7" } } ] } ] }] }
        """;

    private static readonly (byte[] Pkcs8, ECParameters Parts) Key = NewKey();

    private static string EncodedKey => Base64Url.EncodeToString(Key.Pkcs8);

    [Fact]
    public void Credentials_become_one_entry_with_the_login_first()
    {
        var imported = Imported.FromText(Document);

        imported.Is(
            "Credential Exchange Format",
            (
                "Work/Büro/mail",
                "password: p\nusername: zoë\nurl: https://a.example\n"
                    + "otp: otpauth://totp/?secret=JBSWY3DPEHPK3PXP&algorithm=SHA256&digits=8&period=20\n"
                    + "tags: t\nkey: k\nnotes: n\n"
            ),
            ("wifi", "password: q\notp: otpauth://totp/a?secret=JBSWY3DP\nssid: attic\nGröße: 7\n")
        );
        Assert.Equal(["Work/Büro/mail/scan.pdf"], imported.LeftOut(Omission.MissingAttachments));
    }

    [Fact]
    public void A_later_major_version_is_refused() =>
        Imported.Fails(Failure.Refused, "version 2", () =>
            Imported.FromText(Document.Replace("\"major\": 1", "\"major\": 2", StringComparison.Ordinal))
        );

    [Fact]
    public void A_second_passkey_gets_an_entry_of_its_own_and_a_broken_one_is_named()
    {
        static string Part(string id, string key, string more = "") =>
            $$"""{ "type": "passkey", "credentialId": "{{id}}", "rpId": "A.example", "username": "u", "userHandle": "_w", "key": "{{key}}"{{more}} }""";
        var prf = Part("-_8", EncodedKey, """, "fido2Extensions": { "credBlob": "AA" }""");

        var imported = Imported.FromText(
            $$"""{ "collections": [], "items": [{ "title": "a", "credentials": [{{Part("AQ==", EncodedKey)}}, {{prf}}, {{Part("Ag", EncodedKey[..40])}}] }] }"""
        );

        AssertPasskey(imported, "a", "01");
        AssertPasskey(imported, "a/passkey", "FBFF");
        Assert.Equal("""{"credBlob":"AA"}""", imported.Field("a/passkey", "passkey extension secrets"));
        Assert.Contains("PRF", Assert.Single(imported.Warnings), StringComparison.Ordinal);
        Assert.Equal(["a"], imported.LeftOut(Omission.Passkeys));
    }

    [Theory]
    [InlineData("00112233-4455-6677-8899-aabbccddeeff", "00112233445566778899AABBCCDDEEFF", "0")]
    [InlineData("b64.-_8", "FBFF", "5")]
    public void Bitwardens_ids_become_the_bytes_that_the_site_knows(string id, string bytes, string counter)
    {
        var imported = Imported.FromText(
            $$"""
            { "encrypted": false, "items": [{ "type": 1, "name": "a", "login": { "fido2Credentials": [
              { "credentialId": "{{id}}", "keyValue": "{{EncodedKey}}", "rpId": "a.example", "userHandle": "_w", "userName": "u", "counter": "{{counter}}" }] } }] }
            """
        );

        AssertPasskey(imported, "a", bytes);
        Assert.Equal(
            counter != "0",
            imported.Warnings.Any(warning => warning.Contains("may refuse", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Keepers_web_key_becomes_the_same_key()
    {
        var (d, x, y) = (
            Base64Url.EncodeToString(Key.Parts.D),
            Base64Url.EncodeToString(Key.Parts.Q.X),
            Base64Url.EncodeToString(Key.Parts.Q.Y)
        );
        Imported With(string point) =>
            Imported.FromText(
                $$"""
                { "records": [{ "title": "a", "custom_fields": { "$passkey::1": { "credentialId": "AQ", "userId": "_w", "username": "u",
                  "relyingParty": "a.example", "privateKey": { "crv": "P-256", "d": "{{d}}", "x": "{{x}}", "y": "{{point}}" } } } }] }
                """
            );

        AssertPasskey(With(y), "a", "01");
        Assert.Equal(["a"], With(x).LeftOut(Omission.Passkeys));
    }

    private static (byte[], ECParameters) NewKey()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return (key.ExportPkcs8PrivateKey(), key.ExportParameters(includePrivateParameters: true));
    }

    private static void AssertPasskey(Imported imported, string name, string id)
    {
        var passkey = Passkey.Read(imported.Entries[name])!;
        using var key = ECDsa.Create();
        key.ImportFromPem(passkey.PrivateKeyPem);

        Assert.Equal(Key.Parts.D, key.ExportParameters(includePrivateParameters: true).D);
        Assert.Equal(
            ("a.example", "u", id, "FF"),
            (
                passkey.RelyingParty,
                passkey.Username,
                Convert.ToHexString(passkey.CredentialId),
                Convert.ToHexString(passkey.UserHandle)
            )
        );
        Assert.Equal("https://a.example", imported.Field(name, "url"));
    }
}
