using System.Security.Cryptography;
using System.Text;
using Foostore.Exchange;
using Foostore.Passwords.OneTime;
using Org.BouncyCastle.Crypto.Generators;

namespace Foostore.Tests.Exchange;

public sealed class AuthenticatorImportTests
{
    /// <summary>The secret of RFC 4226 and RFC 6238, whose codes those list.</summary>
    public const string Secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    public const string List = $"""
        # Phone
        otpauth://totp/Caf%C3%A9:zo%C3%AB?secret={Secret}&digits=8

        QR-Code:OTPAUTH://HOTP/Air+Line:a:b?ISSUER=Air+Line&SECRET={Secret}&COUNTER=3
        "otpauth://totp/Büro?secret={Secret}",
        """;

    public const string Aegis =
        $$"""{ "version": 1, "header": { "slots": null, "params": null }, "db": {{AegisVault}} }""";

    public const string TwoFas =
        $$"""{ "schemaVersion": 4, "groups": [{ "id": "g", "name": "Büro" }], "services": {{Services}} }""";

    private const string AegisVault = $$"""
        { "version": 3, "groups": [{ "uuid": "g", "name": "Büro" }], "entries": [
          { "type": "totp", "name": "zoë", "issuer": "A/B & C", "note": "one\ntwo", "groups": ["g"],
            "info": { "secret": "{{Secret}}", "algo": "SHA1", "digits": 8, "period": 60 } },
          { "type": "hotp", "name": "door", "issuer": "", "info": { "secret": "{{Secret}}", "algo": "SHA1", "digits": 6, "counter": 3 } },
          { "type": "steam", "name": "", "issuer": "Games", "info": { "secret": "{{Secret}}", "algo": "SHA1", "digits": 5, "period": 30 } },
          { "type": "motp", "name": "old", "issuer": "", "info": { "secret": "{{Secret}}", "algo": "MD5", "digits": 6, "period": 10, "pin": "1234" } } ] }
        """;

    private const string Services = $$"""
        [{ "name": "Café", "secret": "{{Secret}}", "groupId": "g",
           "otp": { "link": "otpauth://hotp/x?secret=[hidden]&counter=0", "account": "zoë", "tokenType": "HOTP", "counter": 3 } },
         { "name": "Mail", "secret": "{{Secret}}", "otp": { "label": "Mail:u", "digits": null } }]
        """;

    public static string Migration(byte part, byte parts, params byte[][] accounts)
    {
        byte[] payload =
        [
            .. accounts.SelectMany(account => Block(1, account)),
            0x10,
            1,
            0x18,
            parts,
            0x20,
            part,
            0x28,
            7,
        ];
        return $"otpauth-migration://offline?data={Uri.EscapeDataString(Convert.ToBase64String(payload))}";
    }

    public static byte[] Account(string name, string issuer, params byte[] settings) =>
        [
            .. Block(1, [.. "12345678901234567890"u8]),
            .. Block(2, Encoding.UTF8.GetBytes(name)),
            .. Block(3, Encoding.UTF8.GetBytes(issuer)),
            .. settings,
        ];

    [Fact]
    public void A_list_gives_an_entry_for_each_URI_and_keeps_it_as_it_is()
    {
        var imported = Imported.FromText($"My codes\n{List}\n{List}");

        Assert.Equal(["Café/zoë", "Air Line/a:b", "Büro"], imported.Entries.Keys);
        Assert.Equal(
            $"password:\nusername: zoë\notp: otpauth://totp/Caf%C3%A9:zo%C3%AB?secret={Secret}&digits=8\n",
            imported.Texts["Café/zoë"]
        );
        Assert.Equal(3, Key(imported, "Air Line/a:b").Counter);
        Assert.Equal(["line 1"], imported.LeftOut("text above the first URI"));
    }

    [Theory]
    [InlineData("&digits=8&issuer=hunter2", "no otpauth:// URI")]
    [InlineData("otpauth://totp/a?issuer=hunter2", "secret is missing")]
    [InlineData("otpauth://totp/a?secret=hunter2!", "not base32")]
    [InlineData("otpauth://totp/a?secret=hunter2 otpauth://totp/b?secret=hunter2", "more than one")]
    [InlineData("otpauth-migration://offline?data=hunter2", "damaged or cut off")]
    [InlineData("otpauth-migration://offline?data=Cv____8P", "damaged or cut off")]
    public void A_bad_line_is_named_and_not_quoted(string line, string saying)
    {
        var error = Assert.Throws<FoostoreException>(() =>
            Imported.FromText($"otpauth://totp/a?secret={Secret}\n\n{line}")
        );

        Assert.Matches($"line 3: .*{saying}", error.Message);
        Assert.DoesNotContain("hunter2", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_Ente_Auth_has_in_its_trash_is_left_out()
    {
        static string Line(string name, string display) =>
            $"otpauth://totp/{name}?secret={Secret}&codeDisplay={Uri.EscapeDataString(display)}\n";

        var imported = Imported.FromText(
            Line("a", """{"note":"n","tags":["t"]}""") + Line("b", """{"trashed":true}""")
        );

        Assert.EndsWith("tags: t\nnotes: n\n", imported.Texts["a"], StringComparison.Ordinal);
        Assert.Equal(["b"], imported.LeftOut(Omission.Deleted));
    }

    [Fact]
    public void Google_Authenticator_gives_each_setting_and_names_the_codes_that_are_missing()
    {
        var first = Migration(0, 3, Account("Shop:zoë", "Shop", 0x20, 1, 0x28, 2, 0x30, 2), Account("Bank:>>>>", ""));
        var third = Migration(2, 3, Account("door", "", 0x30, 1, 0x38, 0x83, 0x01), Account("odd", "", 0x20, 4));

        var imported = Imported.FromText($"{first}\n{third}\n");

        Assert.Equal(["Shop/zoë", "Bank/>>>>", "door", "odd"], imported.Entries.Keys);
        Assert.Equal("94287082", Key(imported, "Shop/zoë").Code(1));
        Assert.Equal("287082", Key(imported, "Bank/>>>>").Code(1));
        Assert.Equal(131, Key(imported, "door").Counter);
        Assert.Throws<FoostoreException>(() => Key(imported, "odd"));
        Assert.Contains("'odd'", Assert.Single(imported.Warnings), StringComparison.Ordinal);
        Assert.Equal("2 of 3", Assert.Single(imported.Omissions).Name);
        Assert.Contains("%2B", first, StringComparison.Ordinal);
        Assert.Equal(imported.Texts, Imported.FromText(Uri.UnescapeDataString($"{first}\n{third}")).Texts);
    }

    [Fact]
    public void Aegis_gives_each_type_and_keeps_a_key_that_gives_no_codes()
    {
        var imported = Imported.FromText(Aegis);

        Assert.Equal(
            $"password:\nusername: zoë\notp: otpauth://totp/A%2FB%20%26%20C:zo%C3%AB?secret={Secret}"
                + "&issuer=A%2FB%20%26%20C&algorithm=SHA1&digits=8&period=60\ntags: Büro\nnotes: one\n  two\n",
            imported.Texts["A-B & C/zoë"]
        );
        Assert.Equal(3, Key(imported, "door").Counter);
        Assert.True(Key(imported, "Games").IsSteam);
        Assert.EndsWith("&pin=1234", imported.Field("old", "otp"), StringComparison.Ordinal);
        Assert.Throws<FoostoreException>(() => Key(imported, "old"));
        Assert.Contains("'old'", Assert.Single(imported.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Encrypted_Aegis_needs_one_of_its_passwords_and_tells_damage_from_a_wrong_one()
    {
        Assert.Equal(Imported.FromText(Aegis).Texts, Imported.FromText(SealedAegis(), "für backups").Texts);
        Imported.Fails(Failure.Locked, "Wrong password", () => Imported.FromText(SealedAegis(), "other"));
        Imported.Fails(Failure.Damaged, "damaged", () => Imported.FromText(SealedAegis(damage: true), "main"));
    }

    [Theory]
    [InlineData("\"n\": 16", "\"n\": 2097152", "past the limit")]
    [InlineData("\"p\": 1", "\"p\": 9000000000000000000", "past the limit")]
    [InlineData("\"n\": 16", "\"n\": 17", "damaged")]
    [InlineData("\"nonce\": \"00", "\"nonce\": \"", "damaged")]
    [InlineData("\"type\": 1", "\"type\": 2", "No password opens")]
    [InlineData("\"version\": 1", "\"version\": 2", "Update foostore")]
    public void An_Aegis_header_that_is_costly_or_odd_is_refused(string usual, string odd, string saying)
    {
        var export = SealedAegis().Replace(usual, odd, StringComparison.Ordinal);

        var error = Assert.Throws<FoostoreException>(() => Imported.FromText(export, "main"));

        Assert.Contains(saying, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TwoFas_gives_the_present_settings_and_not_those_of_the_link()
    {
        var imported = Imported.FromText(TwoFas);

        Assert.Equal(3, Key(imported, "Café/zoë").Counter);
        Assert.Equal("Büro", imported.Field("Café/zoë", "tags"));
        Assert.Equal("287082", Key(imported, "Mail/u").Code(1));
    }

    [Fact]
    public void Encrypted_TwoFas_needs_its_password_and_tells_damage_from_a_wrong_one()
    {
        Assert.Equal(Imported.FromText(TwoFas).Texts, Imported.FromText(SealedTwoFas(), "pässword").Texts);
        Imported.Fails(Failure.Locked, "Wrong password", () => Imported.FromText(SealedTwoFas(), "other"));
        Imported.Fails(Failure.Damaged, "damaged", () => Imported.FromText(SealedTwoFas(damage: true), "pässword"));
    }

    private static OtpKey Key(Imported imported, string name) => new OtpUri(name, imported.Field(name, "otp")!).Key;

    private static byte[] Block(int field, byte[] value) => [(byte)((field << 3) | 2), (byte)value.Length, .. value];

    private static (byte[] CipherText, byte[] Tag) Seal(byte[] key, byte[] content, bool damage = false)
    {
        using var cipher = new AesGcm(key, 16);
        var (cipherText, tag) = (new byte[content.Length], new byte[16]);
        cipher.Encrypt(new byte[12], content, cipherText, tag);
        cipherText[0] ^= (byte)(damage ? 1 : 0);
        return (cipherText, tag);
    }

    private static string SealedAegis(bool damage = false)
    {
        var master = SHA256.HashData("master"u8);
        static string Parameters(byte[] tag) =>
            $$"""{ "nonce": "{{new string('0', 24)}}", "tag": "{{Convert.ToHexStringLower(tag)}}" }""";
        string Slot(string password)
        {
            var (key, tag) = Seal(SCrypt.Generate(Encoding.UTF8.GetBytes(password), [0xAB], 16, 8, 1, 32), master);
            return $$"""{ "type": 1, "key": "{{Convert.ToHexStringLower(key)}}", "key_params": {{Parameters(tag)}}, "n": 16, "r": 8, "p": 1, "salt": "ab" }""";
        }

        var (vault, vaultTag) = Seal(master, Encoding.UTF8.GetBytes(AegisVault), damage);
        return $$"""
            { "version": 1, "db": "{{Convert.ToBase64String(vault)}}",
              "header": { "slots": [{ "type": 2 }, {{Slot("main")}}, {{Slot("für backups")}}], "params": {{Parameters(
                vaultTag
            )}} } }
            """;
    }

    private static string SealedTwoFas(bool damage = false)
    {
        var key = Rfc2898DeriveBytes.Pbkdf2("pässword", "salt"u8, 10_000, HashAlgorithmName.SHA256, 32);
        string Value(string text, bool spoil)
        {
            var (cipherText, tag) = Seal(key, Encoding.UTF8.GetBytes(text), spoil);
            return $"{Convert.ToBase64String([.. cipherText, .. tag])}:c2FsdA==:{new string('A', 16)}";
        }

        return $$"""
            { "schemaVersion": 4, "services": [], "groups": [{ "id": "g", "name": "Büro" }],
              "servicesEncrypted": "{{Value(Services, damage)}}", "reference": "{{Value("reference", spoil: false)}}" }
            """;
    }
}
