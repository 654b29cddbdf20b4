using Foostore.Entries;
using Foostore.Exchange;
using Foostore.Exchange.Csv;
using Foostore.Exchange.Kdbx;

namespace Foostore.Tests.Exchange;

/// <summary>A table is read rightly, or refused, or its doubtful entries are named.</summary>
public sealed class CsvRecognitionTests
{
    private const string Login = "password: p1\nusername: kim\nurl: https://a.example\n";
    private const string Key = "otpauth://totp/t?secret=GEZDGNBVGY3TQOJQ";
    private const string RoboForm = "Name,Url,MatchUrl,Login,Pwd,Note,Folder,RfFieldsV2\n";
    private const string KeePassXC = "Group,Title,Username,Password,URL,Notes";

    public static TheoryData<string, string, string, string> Layouts =>
        new()
        {
            { "CSV", "LABEL,User_Id,PW,Web Address,Folder name\nt,kim,p1,https://a.example,F\n", "F/t", Login },
            { "CSV", "Titre;Identifiant;Mot de passe;Site web\nt;kim;p1;https://a.example\n", "t", Login },
            { "CSV", "Description,Login,Password\nt,kim,p1\n", "t", "password: p1\nusername: kim\n" },
            { "CSV", "Name,Password,2FA\nt,p1,GEZDGNBVGY3TQOJQ\n", "t", "password: p1\notp: GEZDGNBVGY3TQOJQ\n" },
            { "CSV", "Host,Username,Password\nh,kim,p1\n", "kim", "password: p1\nusername: kim\nhost: h\n" },
            {
                "Keeper CSV",
                $"Report,,,,,,\n,t,kim,p1,https://a.example,,,TFC:Keeper,{Key}\n",
                "t",
                $"{Login}otp: {Key}\n"
            },
            {
                "Enpass CSV",
                "Report,,,\nTitle,Field,Value\nt,Username,kim,Password,p1,URL,https://a.example\n",
                "t",
                Login
            },
            { "CSV", "Name,Password,2FA\nt,p1,SMS\n", "t", "password: p1\n2fa: SMS\n" },
            {
                "Keeper CSV",
                $"\"A\\B\",\"t\",\"kim\",\"p1\",\"https://a.example\",\"\",\"\",\"PIN\",\"07\",\"TFC:Keeper\",\"{Key}\"\n",
                "A/B/t",
                $"{Login}otp: {Key}\nPIN: 07\n"
            },
            { "Keeper CSV", "\"\",\"t\",\"kim\",\"p1\",\"https://a.example\",\"\",\"\"\n", "t", Login },
            {
                "Keeper CSV",
                "Folder,Title,Login,Password,Website Address,Notes,Shared Folder,Custom Fields\n,t,kim,p1,https://a.example,,,PIN,07\n",
                "t",
                $"{Login}PIN: 07\n"
            },
            {
                "Enpass CSV",
                "Title,Field,Value,Field,Value,......,Note\nt,Username,kim,Password,p1,URL,https://a.example,\"a\nb\"\n",
                "t",
                $"{Login}notes: a\n  b\n"
            },
            {
                "Enpass CSV",
                $"t,Username,kim,E-mail,k@a.example,*Password,p1,Website,https://a.example,One-time code,{Key},*PIN,07\n",
                "t",
                $"{Login}otp: {Key}\nE-mail: k@a.example\nPIN: 07\n"
            },
            {
                "RoboForm CSV",
                $"{RoboForm}t,https://a.example,https://a.example,kim,p1,,/F,\"Password$,,,pwd,p1\",\"Hint,,,txt,a,b\",\"TOTP KEY$,,,txt,{Key}\"\n",
                "F/t",
                $"{Login}otp: {Key}\nHint: a,b\n"
            },
            {
                "RoboForm CSV",
                "Name,Url,Login,Pwd,Note,Folder,Rf_fields\nt,https://a.example,kim,p1,,,User ID$:txt:kim,Hint:txt:a:b\n",
                "t",
                $"{Login}Hint: a:b\n"
            },
            {
                "Zoho Vault CSV",
                "Secret Name,Secret URL,SecretData,CustomData,ChamberName\n"
                    + "t,https://a.example,\"SecretType:Web Account\nUser Name:kim\nPassword:p1\n\",\"PIN:0:7\n\",F,\n",
                "F/t",
                $"{Login}PIN: 0:7\n"
            },
            { "Zoho Vault CSV", "Secret Name,Secret URL,Notes\nt,https://a.example,,kim,p1\n", "t", Login },
            {
                "1Password CSV",
                "Password,password(password),password(pop_password),Title\n,,p1,t\n",
                "t",
                "password: p1\npassword(pop_password): p1\n"
            },
            { "Dashlane CSV", "title,note,category\nt,a:b,F\n", "F/t", "password:\nnotes: a:b\n" },
            {
                "Buttercup CSV",
                "!type,!group_id,!group_name,!group_parent,title,username,password,URL,id\n"
                    + "group,2,B,1,,,,,\ngroup,1,A,0,,,,,\nentry,2,,,t,kim,p1,https://a.example,9\n",
                "A/B/t",
                Login
            },
            {
                "Password Gorilla CSV",
                "uuid,group,title,url,user,password,notes\n9,A.b\\.c,t,https://a.example,kim,p1,\n",
                "A/b.c/t",
                Login
            },
            { "KeePassXC CSV", $"{KeePassXC}\nOnly,t,kim,p1,https://a.example,\n", "Only/t", Login },
            { "KeePassXC CSV", $"{KeePassXC}\nRacine/F,t,kim,p1,https://a.example,\n", "F/t", Login },
            { "KeePassXC CSV", $"{KeePassXC},Icon\nMine/F,t,kim,p1,https://a.example,,0\n", "F/t", Login },
        };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Each_layout_is_read_however_it_was_saved(string format, string csv, string name, string entry)
    {
        Imported.FromText(csv).Is(format, (name, entry));
        Imported.FromBytes(Saved.As("utf-16", csv.ReplaceLineEndings("\r\n"))).Is(format, (name, entry));
        Imported.FromBytes(Saved.As("bom", $"\n{csv}\n")).Is(format, (name, entry));
    }

    [Theory]
    [InlineData("Router,user,password\nBank,kim,p1\n")]
    [InlineData("Site,user,secret,https://a.example\nBank,kim,p1,\n")]
    [InlineData("Bank,kim,p1\nService,login,password\nShop,kim,p2\n")]
    [InlineData("Account,user,$ecret!\nBank,kim,p1\n")]
    [InlineData("Service,kim@a.example,pass\nBank,kim,p1\n")]
    [InlineData("t,kim,k@a.example,p1,https://a.example,,\n")]
    public void An_entry_is_not_taken_for_column_names(string csv) =>
        Imported.Fails(Failure.Refused, "--columns", () => Imported.FromText(csv));

    [Theory]
    [InlineData($"{RoboForm}\"Password$,,,pwd,p1\",/F,,p1,kim,https://a.example,https://a.example,t\n")]
    [InlineData($",t,kim,p1,https://a.example,,,TFC:Keeper,{Key}\n{Key},TFC:Keeper,,,https://a.example,p1,kim,t,F\n")]
    [InlineData($",t,kim,p1,https://a.example,,,TFC:Keeper,{Key}\n,t,https://a.example,p1,kim,,\n")]
    [InlineData("Title,Field,Value\nhttps://a.example,URL,p1,Password,kim,Username,t\n")]
    public void A_row_whose_cells_were_moved_is_refused(string csv) =>
        Imported.Fails(Failure.Refused, CsvRows.Misplaced, () => Imported.FromText(csv));

    [Theory]
    [InlineData("name,password\n", "gives no entries")]
    [InlineData("name,password,url\n,,https://a.example\n", "no titles and no passwords")]
    [InlineData("""{"accounts":[{"vaults":[{"things":[{"password":"p1"}]}]}]}""", "gives no entries")]
    [InlineData("""{"hosts":{"db":{"port":"5432"}}}""", "no format")]
    [InlineData("""{"entries":[{"title":"t"}]}""", "no format")]
    public void A_file_that_gives_nothing_is_refused(string text, string saying) =>
        Imported.Fails(Failure.Refused, saying, () => Imported.FromText(text));

    [Theory]
    [InlineData("data.json", """{"things":[]}""")]
    [InlineData("credentials.csv", "a,b\n1,2\n")]
    public void An_archive_is_not_judged_by_a_file_name(string name, string text) =>
        Imported.Fails(Failure.Refused, "no format", () => Imported.FromBytes(Imported.Zip((name, text))));

    [Theory]
    [InlineData("https://a.example/, https://b.example/x", 2)]
    [InlineData("a.example\nb.example;10.0.0.1", 3)]
    [InlineData("https://a.example/x,androidapp://b.app", 2)]
    [InlineData("https://a.example/@1.5,2.5", 1)]
    [InlineData("https://a.example/a,b.html", 1)]
    [InlineData("see a.example, or ask", 1)]
    public void A_list_of_addresses_is_split_and_nothing_else(string cell, int count)
    {
        var fields = TextFields.List(Imported.FromText($"name,password,urls\nt,p1,\"{cell}\"\n").Entries["t"]);

        Assert.Equal(count, fields.Count(field => field.Key.StartsWith("url", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("t,kim,p1,https://a.example,x\n")]
    [InlineData("Name;Login;Password;Where;Other\nt;kim;p1;https://a.example;x\n")]
    [InlineData("\nWas\tWer\tGeheim\tWo\tSonst\r\nt\tkim\tp1\thttps://a.example\tx\r\n")]
    [InlineData("sep=;\nt;kim;p1;https://a.example;x")]
    public void Given_columns_read_a_table_with_or_without_a_header(string csv) =>
        Imported.FromTable(csv, "Title, user,password,url,-").Is("CSV", ("t", Login));

    [Fact]
    public void A_first_row_in_doubt_is_an_entry_until_the_user_says_otherwise()
    {
        const string Csv = "Router,user,password\nBank,kim,p1\n";
        var unsure = Imported.FromTable(Csv, "title,username,password");

        Assert.Equal(["Router", "Bank"], unsure.Entries.Keys);
        Assert.Contains("--header", Assert.Single(unsure.Warnings), StringComparison.Ordinal);
        Assert.Equal(["Bank"], Imported.FromTable(Csv, "title,username,password", hasHeader: true).Entries.Keys);
        Assert.Equal(2, Imported.FromTable("name,password\nt,p\n", "title,password", hasHeader: false).Entries.Count);
    }

    [Theory]
    [InlineData("title,password", "line 1: 3 cells under 2")]
    [InlineData("title,username,pasword", "--columns needs")]
    [InlineData("title,password,password", "each name once")]
    public void Columns_that_do_not_fit_are_refused(string columns, string saying) =>
        Imported.Fails(Failure.Refused, saying, () => Imported.FromTable("t,kim,p1\n", columns));

    [Theory]
    [InlineData($"{RoboForm}t,,,kim,'=p1,,,\n", "=p1", RoboFormRows.Unguarded)]
    [InlineData($"{RoboForm}t,,,kim,'=p1,,,\"Password$,,,pwd,=p1\"\n", "=p1", null)]
    [InlineData($"{RoboForm}t,,,kim,'p1,,,\n", "'p1", null)]
    [InlineData("name,password\nt,'=p1\n", "'=p1", SuspectValues.Apostrophe)]
    [InlineData("name,password\nt,1.23457E+15\n", "1.23457E+15", SuspectValues.Spreadsheet)]
    [InlineData("name,password\nt,a&amp;b\n", "a&amp;b", SuspectValues.Entities)]
    [InlineData($"{RoboForm}t,,,kim,p1,,,\"Password$,,,pwd,p2\"\n", "p1", RoboFormRows.OtherPassword)]
    [InlineData("name,password\nt,p1\nWork,\n", "p1", SuspectValues.TitleOnly)]
    [InlineData("name,password\nt,a&b;c\n", "a&b;c", null)]
    [InlineData("url,username,password,extra,name,grouping\n,,p1,a &lt; b,t,\n", "p1", SuspectValues.Entities)]
    [InlineData($"{KeePassXC}\nG,t,,{{REF:P@T:other}},,\nG,other,,p1,,\n", "p1", null)]
    [InlineData($"{KeePassXC}\nG,t,,{{S:pin}},,\n", "{S:pin}", Placeholders.Unresolved)]
    public void A_value_that_an_exporter_changed_is_mended_or_named(string csv, string password, string? doubt)
    {
        var imported = Imported.FromText(csv);

        Assert.Equal(password, imported.Password(imported.Entries.Keys.First()));
        Assert.Equal(doubt, imported.Doubts.Select(item => item.Reason).Distinct().SingleOrDefault());
    }

    [Fact]
    public void The_recycle_bin_is_known_in_other_languages()
    {
        var imported = Imported.FromText($"{KeePassXC}\nMine/F,t,,p1,,\nMine/Корзина/F,t,,p0,,\n");

        Assert.Equal(["F/t"], imported.Entries.Keys);
        Assert.Equal(["Корзина/F/t"], imported.LeftOut(Omission.Deleted));
    }
}
