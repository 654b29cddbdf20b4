using CsCheck;
using Foostore.Entries;
using Foostore.Exchange;
using Foostore.Exchange.Pass;

namespace Foostore.Tests.Entries;

/// <summary>Entries with no password field, as the users of pass and of geheim write them.</summary>
public sealed class PasswordReadingTests
{
    private const int Samples = 3000;

    private static readonly Gen<string> RandomPassword = Gen.Char["abcdxyzABCXYZ0123456789!#$%&()*+,-.;<=>?@[]^_|~"]
        .Array[10, 24]
        .Select(chars => new string(chars));

    private static readonly Gen<string> Password = Gen.OneOf(
        RandomPassword,
        Gen.OneOf("apple-pie-77", "hunter2", "swordfish", "correct horse battery staple", "Pässwörd", "80412957")
    );

    private static readonly Gen<string[]> Remarks = Gen.OneOf(
        "login:kim",
        "email:kim@mail.example",
        "rang them at 10:30",
        "10:30pm",
        "meet@9:15",
        "open 9:00-17:00.",
        "(since 08:15)",
        "2024-05-01T10:30:00Z",
        "00:11:22:aa:bb:cc",
        "fe80::1%eth0",
        "[2001:db8::1]:443",
        "2001:db8::/32",
        "db.example:5432",
        "ssh to 10.0.0.1:22",
        "git@code.example:team/app.git",
        "kim@nas:/srv/backup",
        @"C:\Users",
        "arn:aws:iam::123456789012:role/dev",
        "mac: 00:11:22:aa:bb:cc",
        "repo: git@code.example:team/app.git",
        "url: https://x.example:8443/a:b",
        "notes: see a:b\n  and c:d",
        "  opens: 10:30",
        "",
        "plain words",
        "otpauth://totp/My Bank:kim?secret=JBSWY3DP&issuer=My Bank",
        "# otpauth://totp/Old Bank:kim?secret=AAAA"
    ).Array[0, 4];

    private static readonly Gen<string> LineBreak = Gen.OneOf("\n", "\r\n");

    [Fact]
    public void Written_the_pass_way_the_first_line_is_the_password()
    {
        foreach (var (password, remarks, lineBreak) in Gen.Select(Password, Remarks, LineBreak).Samples(Samples))
        {
            var content = Lines(lineBreak, [password, .. remarks]);

            Assert.Null(AssertReadAs(password, content).Doubt);
            var replaced = Replaced(content, "N3w-secret");
            var isInPlace = replaced == Lines(lineBreak, ["N3w-secret", .. remarks]);
            var mayBeNote = password.Contains(' ') || !password.Any(char.IsDigit);
            Assert.True(isInPlace || (mayBeNote && replaced.StartsWith(content, StringComparison.Ordinal)), replaced);
        }
    }

    [Fact]
    public void Written_the_geheim_way_the_word_keeps_its_meaning()
    {
        var titles = Gen.OneOf<string[]>(
            [],
            ["My bank"],
            ["Bank"],
            ["router-2"],
            ["db1.example"],
            ["https://x.example/"],
            ["Office 365 at work"]
        );
        var users = Gen.OneOf("alice", "john.doe", "kim@mail.example", "https://x.example/ root", @"CORP\kim");
        var entries = Gen.Select(titles, users, RandomPassword, Remarks.Where(lines => !lines.Contains("login:kim")));
        foreach (var (title, user, password, remarks) in entries.Samples(Samples))
        {
            var content = Lines("\n", [.. title, $"{user}:{password}", .. remarks]);

            var found = AssertReadAs(password, content);
            Assert.Equal(user.Split(' ')[^1], found.Label);
            Assert.Equal(title is not ([] or ["My bank"] or ["https://x.example/"]), found.Doubt is not null);
            var inPlace = Lines("\n", [.. title, $"{user}:N3w-secret", .. remarks]);
            var expected = found.Doubt is null ? inPlace : content + "password: N3w-secret\n";
            Assert.Equal(expected, Replaced(content, "N3w-secret"));
        }
    }

    [Fact]
    public void A_random_first_line_with_a_colon_is_read_whole_or_with_a_warning()
    {
        var drawn = Gen.Char['!', '~'].Array[25].Select(chars => new string(chars));
        var right = 0;
        foreach (var (password, remarks) in Gen.Select(drawn.Where(HasColonButNoUser), Remarks).Samples(Samples))
        {
            var content = Lines("\n", [password, .. remarks]).Bytes();
            var found = PasswordRule.Locate(content);

            Assert.True(found is null || found.Value == password || found.Doubt is not null, password);
            if (found is not null)
            {
                Assert.StartsWith("CENSORED\n", PasswordRule.Censor(content), StringComparison.Ordinal);
            }

            right += found?.Value == password ? 1 : 0;
        }

        Assert.InRange(right, Samples * 85 / 100, Samples);

        // What starts with a plain name or number and its only colon is a classic login, to any reader.
        static bool HasColonButNoUser(string password) =>
            password.Split(':') switch
            {
                [_] => false,
                [var head, _] => !UserNames.IsOrdinary(head),
                _ => true,
            };
    }

    [Theory]
    [InlineData("hunter2\nSSID:HomeNet\n")]
    [InlineData("Shopping list\nmilk\n")]
    [InlineData("groceries\nmilk\n")]
    [InlineData("buy some milk\n")]
    [InlineData("#!/bin/sh\nexit\n")]
    [InlineData("db.example:5432\n")]
    public void A_guess_is_never_overwritten(string content) =>
        Assert.Equal(content + "password: N3w-secret\n", Replaced(content, "N3w-secret"));

    [Fact]
    public void Any_new_password_is_read_back_and_the_old_one_is_gone()
    {
        var news = Seeded.TextOf(3, "x", "7", ":", " ", ": ", "{", "://", "!").Select(bits => $"{bits}n{bits}w");
        var olds = Gen.OneOf("0ld-one", "alice:0ld-one", "My bank\nalice:0ld-one x", "pass: 0ld-one");
        var noOtherUser = Remarks.Where(lines => !lines.Contains("login:kim"));
        foreach (var (password, old, remarks) in Gen.Select(news, olds, noOtherUser).Samples(Samples))
        {
            var content = Replaced(Lines("\n", [old, "", .. remarks]), password);

            Assert.Equal(password, PasswordRule.Find(content.Bytes()));
            Assert.DoesNotContain("0ld-one", content, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("hunter2\nalice:s3cret", "s3cret", "hunter2")]
    [InlineData("hunter2\nalice:s3cret\nlogin: kim", "hunter2", "s3cret")]
    [InlineData("xK9!mQ2v\nalice:s3cret", "xK9!mQ2v", "s3cret")]
    [InlineData("hunter2\nwifi is guest:s3cret, yes s3cret,", "hunter2", "s3cret")]
    [InlineData("Bank\njohn.doe:1234", "1234", "Bank")]
    [InlineData("Bank\nuser:s3cret", "s3cret", "Bank")]
    [InlineData("swordfish\nhint: fish:s3cret", "swordfish", "s3cret")]
    [InlineData("Correct Horse\nhint: fish:s3cret", "Correct Horse", "s3cret")]
    [InlineData("swordfish\nssh kim@host.example:2222", "swordfish", "2222")]
    [InlineData("north:south\nlogin: kim", "south", "north")]
    [InlineData("x7!k:9q2z", "x7!k:9q2z", "9q2z")]
    [InlineData("N1fHmly:LL5vaXV8P#'wUTvM0", "N1fHmly:LL5vaXV8P#'wUTvM0", "N1fHmly")]
    [InlineData("kim:north:south", "south", "north")]
    [InlineData("Bank\njohn.li:1234", "1234", "Bank")]
    [InlineData("Bank\nuser:letmein", "letmein", "Bank")]
    [InlineData("Router2\nadmin:12345", "12345", "Router2")]
    [InlineData("Office365\nkim@gmail.com:pa/ss9", "pa/ss9", "Office365")]
    [InlineData("web01\nroot:hunter2 (old box)", "hunter2", "web01")]
    [InlineData("Bank!\nkim:hunter2", "hunter2", "Bank")]
    [InlineData("Correct Horse Battery\nmeet at room:B", "Correct Horse Battery", ":B")]
    [InlineData("Purple Monkey\nbackup nas:/volume1", "Purple Monkey", "volume1")]
    [InlineData("login:kim\nhunter2", "kim", "hunter2")]
    [InlineData("hunter2\nnas:/volume1", "hunter2", "volume1")]
    [InlineData("sunshine\nnas.box:5000", "sunshine", "5000")]
    [InlineData("s3cr3t_P@ss#1$\nIBAN:DE89", "s3cr3t_P@ss#1$", "DE89")]
    [InlineData("correct-horse-battery-staple\nsee chapter 3:verse", "correct-horse-battery-staple", "verse")]
    [InlineData("host: db\nport: 5", "host: db", "host")]
    public void Of_two_readings_one_is_named_and_neither_shown(string content, string taken, string other)
    {
        var found = PasswordRule.Locate(content.Bytes())!;
        var warnings = new List<string>();
        found.WarnOfDoubt("entry", warnings.Add);

        var shown = Assert.Single(warnings) + PasswordRule.Censor(content.Bytes());

        Assert.Equal(taken, found.Value);
        Assert.DoesNotContain(taken, shown, StringComparison.Ordinal);
        Assert.DoesNotContain(other, shown, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("username: kim\nmeet at room:B")]
    [InlineData("user:kim\nhunter2")]
    [InlineData("[hunter2]\npin = 1234")]
    [InlineData("Bank of kim\ntry kim:s3cret")]
    [InlineData("qWeRtY:s3cret")]
    [InlineData("user:kim\nalice:s3cret\npassword:other")]
    public void A_weak_guess_is_never_silent(string content) =>
        Assert.NotNull(PasswordRule.Locate(content.Bytes())!.Doubt);

    [Theory]
    [InlineData("user:pw", "pw")]
    [InlineData("john.doe:1234", "1234")]
    [InlineData("12345678:1234", "1234")]
    [InlineData("user:kim\npassword:a:b", "a:b")]
    [InlineData("alice:one\nbob:two", "one")]
    [InlineData("user:kim\nthe password:s3cret", "s3cret")]
    [InlineData("hunter2\nhint: a:b\npin:1234\nuser:kim", "hunter2")]
    [InlineData("hunter2\n10:30CET", "hunter2")]
    [InlineData("sunshine\n10:30Uhr\nnas.home:5000\nmy.server.cloud:8443", "sunshine")]
    [InlineData("username: kim\nrang at 10:30", null)]
    public void One_reading_needs_no_warning(string content, string? password)
    {
        var found = PasswordRule.Locate(content.Bytes());

        Assert.Equal((password, null), (found?.Value, found?.Doubt));
    }

    [Theory]
    [InlineData("hunter2\npassword: new\n", "CENSORED\npassword: CENSORED\n")]
    [InlineData("My bank\nalice:pw\n", "My bank\nalice:CENSORED\n")]
    [InlineData("pw\n# otp: JBSW\ncredential: t\n", "CENSORED\n# otp: CENSORED\ncredential: CENSORED\n")]
    public void Earlier_secrets_are_censored_and_titles_are_not(string content, string shown) =>
        Assert.Equal(shown, PasswordRule.Censor(content.Bytes()));

    private static string Lines(string lineBreak, string[] lines) => string.Join(lineBreak, lines) + lineBreak;

    private static string Replaced(string content, string password) =>
        new EntryFields("entry", content.Bytes()).ReplacePassword(password).Text();

    /// <summary>The rule, the exports and the censor all see this password.</summary>
    private static FoundPassword AssertReadAs(string password, string content)
    {
        var found = PasswordRule.Locate(content.Bytes());
        Assert.True(found?.Value == password, $"Read '{found?.Value}' from:\n{content}");
        Assert.Equal(password, EntryText.ToCredential(content.Bytes()).Password);
        Assert.Equal(password, PassText.Export(content.Bytes()).Text().Split('\r', '\n')[0]);
        Assert.DoesNotContain(password, PasswordRule.Censor(content.Bytes()), StringComparison.Ordinal);
        return found!;
    }
}
