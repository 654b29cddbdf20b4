using System.Text;
using Foostore.Entries;
using Foostore.Entries.Comparing;

namespace Foostore.Tests.Entries;

public sealed class PrivateKeyCensorTests
{
    [Theory]
    [InlineData("-----BEGIN OPENSSH PRIVATE KEY-----\nbodyA\nbodyB\n-----END OPENSSH PRIVATE KEY-----\nhost: nas\n")]
    [InlineData(
        "pw\nkey: -----BEGIN RSA PRIVATE KEY-----\n  Proc-Type: 4\n  body\n  -----END RSA PRIVATE KEY-----\nhost: nas"
    )]
    [InlineData(
        """{"password":"pw","key":"-----BEGIN PRIVATE KEY-----\nbody\n-----END PRIVATE KEY-----","host":"nas"}"""
    )]
    [InlineData("password: pw\r\nhost: nas\r\n-----BEGIN PGP PRIVATE KEY BLOCK-----\r\n\r\nbody, cut short")]
    public void A_private_key_is_hidden_wherever_it_stands(string text)
    {
        var content = Encoding.UTF8.GetBytes(text);

        var censored = PasswordRule.Censor(content);
        var compared = FieldComparison.Between(null, content).Select(row => row.Label + row.After!.Text(reveal: false));

        Assert.All(compared.Append(censored), shown => Assert.DoesNotContain("body", shown));
        Assert.Contains("nas", censored);
    }

    [Fact]
    public void A_certificate_stays()
    {
        var censored = PasswordRule.Censor("password: pw\n-----BEGIN CERTIFICATE-----\nbody\n"u8.ToArray());

        Assert.Contains("body", censored);
    }
}
