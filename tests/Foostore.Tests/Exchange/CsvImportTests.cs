using System.Text;
using CsCheck;
using Foostore.Exchange;

namespace Foostore.Tests.Exchange;

public sealed class CsvImportTests
{
    private const string Awkward = "a\"\"b,\\c ";
    private const string Note = "first; line\n\n  password: not this\nuser:nor-this €";

    private static readonly string[][] Table =
    [
        ["name", "url", "username", "password", "note"],
        ["Café", "https://x.example/", "zoë", Awkward, Note],
        .. Enumerable.Range(1, 4).Select(n => new[] { "192.168.1.1", "", "admin", n < 3 ? "same" : $"pw{n}", "" }),
    ];

    public static TheoryData<string> Savings =>
        [
            "bom",
            "utf-16",
            "utf-16be",
            "utf-16 unmarked",
            "1252",
            "crlf",
            "cr",
            "semicolons",
            "tabs",
            "upper case",
            "blank rows",
            "title line",
            "sep line",
            "spaces",
            "no last line end",
        ];

    [Fact]
    public void Awkward_passwords_notes_and_equal_titles_arrive_exactly()
    {
        var imported = Imported.FromText(Spell(","));

        Assert.Equal(
            ["Café", "192.168.1.1", "192.168.1.1 (2)", "192.168.1.1 (3)", "192.168.1.1 (4)"],
            imported.Entries.Keys
        );
        Assert.Equal([Awkward, "same", "same", "pw3", "pw4"], imported.Entries.Keys.Select(imported.Password));
        Assert.Equal(Note, imported.Field("Café", "notes"));
    }

    [Theory]
    [MemberData(nameof(Savings))]
    public void However_it_was_saved_the_result_is_the_same(string saving)
    {
        var clean = Spell(",");
        var header = clean[..clean.IndexOf('\n')];
        var text = saving switch
        {
            "crlf" => clean.ReplaceLineEndings("\r\n"),
            "cr" => clean.ReplaceLineEndings("\r"),
            "semicolons" => Spell(";"),
            "tabs" => Spell("\t"),
            "spaces" => Spell(", "),
            "upper case" => header.ToUpperInvariant() + clean[header.Length..],
            "blank rows" => $"\n,,,,\n{header}\n\n,,,,{clean[header.Length..]} \n\n",
            "title line" => $"My \"passwords, as of today\n\n{clean}",
            "sep line" => "sep=;\n" + Spell(";"),
            "no last line end" => clean.TrimEnd('\n'),
            _ => clean,
        };

        Assert.Equal(Imported.FromText(clean).Texts, Imported.FromBytes(Saved.As(saving, text)).Texts);
    }

    [Fact]
    public void A_code_page_is_a_guess_and_says_so() =>
        Assert.Contains(
            "Windows-1252",
            Assert.Single(Imported.FromBytes(Saved.As("1252", Spell(","))).Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void Mixed_encodings_are_refused_by_line() =>
        Imported.Fails(Failure.Refused, "line 3", () =>
            Imported.FromBytes([.. "name,password\nCafé,a\nCaf"u8, 0xE9, .. ",b\n"u8])
        );

    [Theory]
    [InlineData("a,b,hunter2,extra\n", "line 4: 4 cells under 3")]
    [InlineData("a,hunter2\n", "line 4: 2 cells under 3")]
    [InlineData("a,b,\"hunter2\n", "line 4: a quote is never closed")]
    [InlineData("a,b,\"hunter2\"x\n", "line 4: text follows")]
    public void A_bad_row_is_reported_by_line_and_not_quoted(string row, string saying)
    {
        var error = Assert.Throws<FoostoreException>(() =>
            Imported.FromText("name,username,password\n\"two\nlines\",u,p\n" + row)
        );

        Assert.Contains(saying, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "Bitwarden CSV",
        "folder,favorite,type,name,notes,fields,reprompt,login_uri,login_username,login_password,login_totp\n"
            + "A/B,1,login,t,n,\"pin: 1: 2\nkey: x\ny\",0,\"https://a.example,https://b.example\",u,p,JBSWY3DP",
        "A/B/t",
        "password: p\nusername: u\nurl: https://a.example\nurl (2): https://b.example\notp: JBSWY3DP\npin: 1: 2\n"
            + "key: x\n  y\nnotes: n\n"
    )]
    [InlineData(
        "LastPass CSV",
        "url,username,password,totp,extra,name,grouping,fav\nhttp://sn,,,,alice:note,t,A\\B,0",
        "A/B/t",
        "password:\nnotes: alice:note\n"
    )]
    [InlineData(
        "Firefox CSV",
        "\"url\",\"username\",\"password\",\"httpRealm\",\"formActionOrigin\",\"guid\",\"timeCreated\",\"timeLastUsed\",\"timePasswordChanged\"\n\"https://me:pw@a.example:8443/x\",\"u\",\"p\",,\"https://a.example\",\"{1}\",\"1\",\"1\",\"1600000000000\"",
        "a.example:8443",
        "password: p\nusername: u\nurl: https://me:pw@a.example:8443/x\n"
    )]
    [InlineData(
        "Chrome CSV",
        "name,url,username,password,note\nt,https://a.example,u,p\"q",
        "t",
        "password: p\"q\nusername: u\nurl: https://a.example\n"
    )]
    [InlineData(
        "Apple Passwords CSV",
        "Title,URL,Username,Password,Notes,OTPAuth\nt (u),,u,p,,otpauth://totp/t?secret=AA",
        "t (u)",
        "password: p\nusername: u\notp: otpauth://totp/t?secret=AA\n"
    )]
    [InlineData(
        "1Password CSV",
        "Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes\nt,,u,p,,false,true,a;b,",
        "t",
        "password: p\nusername: u\ntags: a, b, archived\n"
    )]
    [InlineData(
        "KeePass CSV",
        "\"Account\",\"Login Name\",\"Password\",\"Web Site\",\"Comments\"\n"
            + "\"t\",\"a\\b\",\"a\\\"\\\"b,\\\\c \\\\\",\"\",\"\"",
        "t",
        "password: a\"\"b,\\c \\\nusername: a\\b\n"
    )]
    [InlineData(
        "Dashlane CSV",
        "username,username2,username3,title,password,note,url,category,otpUrl\nu,v,,t,p,,,Work,",
        "Work/t",
        "password: p\nusername: u\nusername2: v\n"
    )]
    [InlineData(
        "Proton Pass CSV",
        "type,name,url,email,username,password,note,totp,createTime,modifyTime,vault\nlogin,t,,u@a.example,,p,,,1,2,V",
        "V/t",
        "password: p\nusername: u@a.example\n"
    )]
    [InlineData(
        "Proton Pass CSV",
        "type,name,url,email,username,password,note,totp,createTime,modifyTime,vault\n"
            + "creditCard,t,,,,,\"{\"\"number\"\":\"\"4111\"\",\"\"note\"\":\"\"n\"\"}\",,1,2,V",
        "V/t",
        "password:\nnumber: 4111\nnotes: n\n"
    )]
    [InlineData(
        "NordPass CSV",
        "name,url,additional_urls,username,password,note,cardholdername,folder,custom_fields\nF,,,,,,,,\n"
            + "t,,\"[\"\"b.example\"\"]\",u,p,,,F,\"[{\"\"label\"\":\"\"Pass\"\",\"\"value\"\":\"\"v\"\"}]\"",
        "F/t",
        "password: p\nusername: u\nurl: b.example\nPass (2): v\n"
    )]
    [InlineData(
        "CSV",
        "Site;E-Mail;Pwd;Security answer\nhttps://a.example/;u;p;blue",
        "a.example",
        "password: p\nusername: u\nurl: https://a.example/\nsecurity answer: blue\n"
    )]
    public void Each_dialect_is_recognised_and_read(string format, string csv, string name, string entry) =>
        Imported.FromText(csv).Is(format, (name, entry));

    [Fact]
    public void A_LastPass_row_that_was_cut_off_is_reported() =>
        Imported.Fails(Failure.Refused, "line 2", () =>
            Imported.FromText("url,username,password,extra,name,grouping,fav\nhttps://a.example,u,half")
        );

    [Fact]
    public void A_Dashlane_archive_gives_its_logins_and_its_other_tables() =>
        Imported
            .FromBytes(
                Imported.Zip(
                    (
                        "credentials.csv",
                        "username,username2,username3,title,password,note,url,category,otpSecret\nu,,,t,p,,,,\n"
                    ),
                    ("securenotes.csv", "title,note\nwifi,a:b\n"),
                    ("ids.csv", ""),
                    ("payments.csv", "type,account_name,cc_number\npayment_card,Visa,4111\n")
                )
            )
            .Is(
                "Dashlane export",
                ("t", "password: p\nusername: u\n"),
                ("securenotes/wifi", "password:\nnotes: a:b\n"),
                ("payments/Visa", "password:\ntype: payment_card\ncc_number: 4111\n")
            );

    [Fact]
    public void No_title_or_folder_leads_out_of_its_place() =>
        Assert.Equal(
            ["__/__/etc/..-..-passwd", "__", "a [31m b", "untitled", new string('é', 100)],
            Imported
                .FromText(
                    "folder,name,password\n/../../etc/,../../passwd,p\n,..,p\n,\"a\e[31m\nb\",p\n, ,p\n"
                        + $",{new string('é', 2000)},p\n"
                )
                .Entries.Keys
        );

    [Fact]
    public void A_cell_past_the_limit_is_refused() =>
        Imported.Fails(Failure.Refused, "line 2 is past the limit", () =>
            Imported.FromText($"name,password\na,{new string('x', ExchangeLimits.FieldLength + 1)}\n")
        );

    [Fact]
    public void Any_password_comes_back_and_nothing_else_is_taken_for_it()
    {
        string[] pieces = ["password: ", "pass:", "a:b", "\n", "\r", " ", "\t", "\"", ",", "\\", "{", "é", "x"];
        var cell = Gen.Int[0, pieces.Length - 1]
            .Array[0, 6]
            .Select(picks => string.Concat(picks.Select(pick => pieces[pick])));
        foreach (var cells in cell.Array[4].Samples(300))
        {
            var imported = Imported.FromText(
                "name,password,notes,username,pass\nt," + string.Join(',', cells.Select(Quote))
            );
            Assert.Equal(cells[0], imported.Password("t") ?? "");
            Assert.Equal(cells[1], imported.Field("t", "notes") ?? "");
        }
    }

    private static string Quote(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Spell(string delimiter) =>
        new StringBuilder()
            .AppendJoin(
                '\n',
                Table.Select(row =>
                    string.Join(delimiter, row.Select(cell => cell.AsSpan().ContainsAny("\",;\n") ? Quote(cell) : cell))
                )
            )
            .Append('\n')
            .ToString();
}
