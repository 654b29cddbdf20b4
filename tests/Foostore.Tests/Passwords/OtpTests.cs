using System.Globalization;
using Foostore.Entries;
using Foostore.Passwords.OneTime;
using Base32Encoding = OtpNet.Base32Encoding;

namespace Foostore.Tests.Passwords;

public sealed class OtpTests
{
    private const string RfcSecret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    [Fact]
    public void The_table_of_RFC_4226() =>
        Assert.Equal(
            ["755224", "287082", "359152", "969429", "338314", "254676", "287922", "162583", "399871", "520489"],
            Enumerable
                .Range(0, 10)
                .Select(counter => Key($"otpauth://hotp/x?secret={RfcSecret}&counter=0").Code(counter))
        );

    [Theory]
    [InlineData(59, "94287082", "46119246", "90693936")]
    [InlineData(1111111109, "07081804", "68084774", "25091201")]
    [InlineData(1111111111, "14050471", "67062674", "99943326")]
    [InlineData(1234567890, "89005924", "91819424", "93441116")]
    [InlineData(2000000000, "69279037", "90698825", "38618901")]
    [InlineData(20000000000, "65353130", "77737706", "47863826")]
    public void The_table_of_RFC_6238(long time, string sha1, string sha256, string sha512)
    {
        string Code(string algorithm, int length) =>
            Key(
                    $"otpauth://totp/x?digits=8&algorithm={algorithm}&secret="
                        + Base32Encoding.ToString(string.Concat(Enumerable.Repeat("1234567890", 7))[..length].Bytes())
                )
                .Code(time / 30);

        Assert.Equal((sha1, sha256, sha512), (Code("SHA1", 20), Code("sha256", 32), Code("SHA-512", 64)));
    }

    [FactNeeding("oathtool")]
    public void Codes_agree_with_oathtool()
    {
        using var home = new TempFolder();
        var random = new Random(6238);
        for (var length = 1; length <= 150; length += 7)
        {
            var secret = new byte[length];
            random.NextBytes(secret);
            var (hash, digits, period, time) = (
                random.GetItems(["SHA1", "SHA256", "SHA512"], 1)[0],
                random.Next(6, 9),
                random.Next(1, 600),
                random.Next()
            );
            var key = Key(
                "otpauth://totp/x?secret="
                    + $"{Base32Encoding.ToString(secret).TrimEnd('=')}&algorithm={hash}&digits={digits}&period={period}"
            );

            var theirs = Programs.Run(
                home.Root,
                "oathtool",
                $"--totp={hash}",
                $"-d{digits}",
                $"-s{period}",
                $"--now=@{time}",
                Convert.ToHexString(secret)
            );

            Assert.Equal(theirs.Succeeds().Text.Trim(), key.Code(time / key.Period));
        }
    }

    [Theory]
    [InlineData("otp: jbsw y3dp ehpk 3pxp ae\n")]
    [InlineData("pw\r\nOTP: JBSW-Y3DP-EHPK-3PXP-AE======\r\n")]
    [InlineData("totp: JBSWY3DPEHPK3PXPAE%3D%3D\n")]
    [InlineData("pw\notpauth://totp/My Bank:me?issuer=x&Secret=jbswy3dp%20ehpk3pxpae%3d&period=\n")]
    [InlineData("{\"otp\": \"OTPAUTH://TOTP/x?issuer=x&amp;secret=JBSWY3DPEHPK3PXPAE\"}")]
    public void Secrets_are_read_as_people_paste_them(string content)
    {
        var uri = Entry(content).Uri;

        Assert.Equal([.. "Hello!"u8, 0xDE, 0xAD, 0xBE, 0xEF, 1], uri.Key.Secret);
        Assert.Equal((6, 30, null), (uri.Key.Digits, uri.Key.Period, uri.Key.Counter));
        Assert.Matches(@"^\S+secret=JBSWY3DPEHPK3PXPAE(&\S*)?$", uri.ForEnrolment);
    }

    /// <summary>
    /// RFC 4226 gives 1284755224 as the number for counter 0; this is that in Steam's 26 characters, lowest first.
    /// </summary>
    [Theory]
    [InlineData("steam://" + RfcSecret)]
    [InlineData("otpauth://steam/x?secret=" + RfcSecret)]
    [InlineData("otpauth://totp/x?digits=5&encoder=steam&secret=" + RfcSecret)]
    [InlineData("otpauth://totp/Steam:bob?issuer=Steam&secret=" + RfcSecret)]
    [InlineData("otpauth://totp/Steam%3Abob?secret=" + RfcSecret)]
    public void Steam_codes(string uri) => Assert.Equal("GG5F5", Key(uri).Code(0));

    [Theory]
    [InlineData("otpauth://totp/x?digits=8&image=https://x.example/a.png?size=2&secret=KEY")]
    [InlineData("otpauth://totp/x?secret=KEY&digits=8&issuer=Why?")]
    [InlineData("otpauth://totp/Why?:C#?digits=8&issuer=C#&secret=KEY#top")]
    [InlineData("otpauth://totp/Steam:bob?flag&&secret=KEY&algorithm=HmacSHA1&digits=8 # phone")]
    [InlineData("otpauth: //totp/x?secret=KEY&digits=8")]
    [InlineData("otp: apple-otpauth://totp/x?secret=KEY&digits=8")]
    [InlineData("pw\n# OLD\n  ;OLD\n//OLD\n#otp: OLD\nsee <otpauth://totp/x?secret=KEY&digits=8>")]
    [InlineData("pw\notp: # OLD\nnotes: was OLD\notpauth://totp/x?secret=KEY&digits=8")]
    [InlineData("otp:\n  # OLD\n  otpauth://totp/x?secret=KEY&digits=8")]
    public void Any_query_is_read_and_no_comment(string layout)
    {
        var content = layout
            .Replace("KEY", RfcSecret, StringComparison.Ordinal)
            .Replace("OLD", "otpauth://totp/x?secret=JBSWY3DP", StringComparison.Ordinal);

        Assert.Equal("94287082", Entry(content).Uri.Key.Code(1));
    }

    [Theory]
    [InlineData("# otpauth://hotp/x?secret=AAAA&counter=9\notpauth://hotp/x?secret=JBSWY3DP&counter={0}#top")]
    [InlineData("pw\r\notpauth://hotp/x?counter={0}&secret=JBSWY3DP\r\nuser: u\r\n")]
    [InlineData("Otp: otpauth://hotp/x?secret=JBSWY3DP&counter={0}")]
    [InlineData("{{\"otp\": \"otpauth://hotp/x?secret=JBSWY3DP&counter={0}\", \"n\": 1.0}}")]
    public void Only_the_counter_changes(string content) =>
        Assert.Equal(
            string.Format(CultureInfo.InvariantCulture, content, 10),
            Entry(string.Format(CultureInfo.InvariantCulture, content, 9)).WithCounter(10).Text()
        );

    [Theory]
    [InlineData("JBSWY3DP18", "base32")]
    [InlineData("otpauth://totp/x", "no secret")]
    [InlineData("otpauth://motp/x?secret=JBSWY3DP", "type")]
    [InlineData("otpauth://totp/x?secret=JBSWY3DP&digits=9", "digits")]
    [InlineData("otpauth://totp/x?secret=JBSWY3DP&period=0", "period")]
    [InlineData("otpauth://totp/x?secret=JBSWY3DP&algorithm=MD5", "algorithm")]
    [InlineData("otpauth://hotp/x?secret=JBSWY3DP&counter=-1", "counter")]
    public void A_bad_key_is_refused_without_being_quoted(string uri, string cause)
    {
        var message = Assert.Throws<FoostoreException>(() => Key(uri)).Message;

        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.DoesNotContain("JBSW", message, StringComparison.Ordinal);
    }

    private static OtpKey Key(string uri) => new OtpUri("x", uri).Key;

    private static OtpEntry Entry(string content) => new("x", new EntryFields("x", content.Bytes()));
}
