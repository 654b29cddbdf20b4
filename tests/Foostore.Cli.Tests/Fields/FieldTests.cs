namespace Foostore.Cli.Tests.Fields;

public sealed class FieldTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Fields_of_a_text_entry(string format)
    {
        using var device = Device.With(format);
        device.Add("web/shop.example", "pw\r\nUser: u\r\n");

        device.Run("field", "set", "web/shop.example", "user", "043513").Succeeds();
        device.Pipe(" a: b\n\nc\n", "field", "set", "web/shop.example", "notes").Succeeds();
        device.Pipe("", "field", "set", "web/shop.example", "notes").Exits(2, "Standard input is empty");

        Assert.Equal(" a: b\n\nc\n\n", device.Run("field", "get", "web/shop.example", "NOTES").Succeeds().Text);
        Assert.Equal("User\nnotes\n", device.Run("field", "ls", "web/shop.example").Succeeds().Text);
        device.Run("field", "has", "web/shop.example", "notes").Succeeds();
        device.Run("field", "rm", "web/shop.example", "notes").Succeeds();
        Assert.Empty(device.Run("field", "has", "web/shop.example", "notes").Exits(1).Error);
        device.Run("field", "rm", "web/shop.example", "notes").Exits(1, "has no field 'notes'");
        Assert.Equal("pw\r\nUser: 043513\r\n", device.Show("web/shop.example"));
    }

    [Fact]
    public void A_JSON_book_in_the_shell_with_use()
    {
        using var device = new Device();

        var shell = device
            .Pipe(
                """
                use book
                field set db.port 5432 --json-value
                field set db.password
                s3cret
                field append hosts a.example
                field set other key value
                field get db.password
                field get other key
                field ls
                field set db.port.x 1
                """,
                "shell"
            )
            .Exits(2, "'db.port' is a number, not a map");

        Assert.Equal(["s3cret", "value", "db.port", "db.password", "hosts[0]"], shell.Lines);
        Assert.Equal(
            "{\n  \"db\": {\n    \"port\": 5432,\n    \"password\": \"s3cret\"\n  },\n  \"hosts\": [\n"
                + "    \"a.example\"\n  ]\n}\n",
            device.Show("book")
        );
        device.Run("use", "book").Exits(2, "in the shell");
    }

    [Fact]
    public void Fields_set_at_once_all_land()
    {
        using var device = Device.With("vault");

        device.Tool("sh", "-c", "seq 4 | xargs -P 4 -I N foostore field set x keyN N").Succeeds();

        Assert.Equal(["key1: 1", "key2: 2", "key3: 3", "key4: 4"], device.Run("show", "x").Lines.Order());
    }

    [Fact]
    public void Show_gives_one_value()
    {
        using var device = Device.With("vault");
        device.Add("x", "url: https://x.example\nPassword: a:b\n");
        device.Pipe([0xFF, 0, 1], "add", "blob").Succeeds();

        Assert.Equal("a:b\n", device.Run("show", "x", "--password").Succeeds().Text);
        Assert.Equal("https://x.example\n", device.Run("show", "x", "--field", "URL").Succeeds().Text);
        device.Run("show", "x", "--field", "otp").Exits(1, "has no field");
        device.Run("show", "x", "--field", "url", "--password").Exits(2, "not both");
        device.Run("show", "blob", "--password").Exits(2, "is not UTF-8 text");
        device.Run("field", "set", "blob", "k", "v").Exits(2, "not UTF-8 text");
    }

    [Fact]
    public void Clip_copies_the_value_and_prints_nothing()
    {
        using var device = Device.With("vault");
        device.Configure("gnome_clipboard_cmd", $"tee {device.Home["clipboard"]}");
        device.Configure("clipboard_seconds", 0);
        device.Add("x", "pw\nuser: u\notp: GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ\n");
        string Copied(params string[] command) =>
            device.Run([.. command, "--clip"]).Succeeds().Text + File.ReadAllText(device.Home["clipboard"]);

        Assert.Equal("pw", Copied("show", "x"));
        Assert.Equal("u", Copied("show", "x", "--field", "user"));
        Assert.Equal("287082", Copied("otp", "x", "--at", "59"));
        Assert.Equal($"password: {Copied("generate", "y")}\n", device.Show("y"));
    }

    [Fact]
    public void Add_with_password_writes_a_field()
    {
        using var device = Device.With("vault");

        device.Pipe("a:b\n", "add", "x", "--password").Succeeds();

        Assert.Equal("password: a:b\n", device.Show("x"));
    }
}
