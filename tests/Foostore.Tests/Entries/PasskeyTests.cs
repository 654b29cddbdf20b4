using System.Text;
using Foostore.Entries;
using Foostore.Entries.Comparing;
using Foostore.Entries.Logins;
using Foostore.Entries.Passkeys;

namespace Foostore.Tests.Entries;

public sealed class PasskeyTests
{
    private static readonly byte[] Key = [.. Enumerable.Range(1, 138).Select(number => (byte)(number * 7))];

    [Theory]
    [InlineData("kim", "passkeys/example.com/kim")]
    [InlineData("", "passkeys/example.com/%")]
    [InlineData("..", "passkeys/example.com/%..")]
    [InlineData("kim:apple-77", "passkeys/example.com/kim:apple-77")]
    [InlineData("../a\npassword: b\u202E", "passkeys/example.com/.._a_password: b_")]
    public void Any_user_name_comes_back_and_is_no_password(string username, string name)
    {
        var passkey = Make(username);

        var content = passkey.ToContent();

        Assert.Equal(passkey.Fields, Passkey.Read(content)!.Fields);
        Assert.Equal(name, passkey.Name);
        Assert.Null(PasswordRule.Find(content));
        Assert.Equal("https://example.com", Assert.Single(Labels.Of(name, content).Sites).ToString());
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void The_private_key_is_censored_and_masked(string lineBreak)
    {
        var passkey = Make("kim");
        var content = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(passkey.ToContent()).Replace("\n", lineBreak));

        var censored = PasswordRule.Censor(content);
        var compared = FieldComparison.Between([], content).Select(row => row.Label + row.After?.Text(reveal: false));

        Assert.Contains("KPEX_PASSKEY_PRIVATE_KEY_PEM: CENSORED", censored);
        Assert.Equal(passkey.PrivateKeyPem, Passkey.Read(content)!.PrivateKeyPem);
        Assert.All(passkey.PrivateKeyPem.Split('\n'), line =>
            Assert.DoesNotContain(line, censored + string.Concat(compared))
        );
    }

    [Theory]
    [InlineData("KPEX_PASSKEY_RELYING_PARTY")]
    [InlineData("KPEX_PASSKEY_CREDENTIAL_ID")]
    [InlineData("KPEX_PASSKEY_PRIVATE_KEY_PEM")]
    public void A_part_of_a_passkey_is_none(string missing) =>
        Assert.Null(Passkey.Read(TextFields.Remove(Make("kim").ToContent(), missing)));

    private static Passkey Make(string username) =>
        new()
        {
            RelyingParty = "example.com",
            Username = username,
            CredentialId = [0xFB, 0xFF, 1, 2],
            UserHandle = [3],
            PrivateKeyPem = Passkey.Pem(Key),
        };
}
