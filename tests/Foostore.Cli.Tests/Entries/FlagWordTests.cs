namespace Foostore.Cli.Tests.Entries;

public sealed class FlagWordTests
{
    [Fact]
    public void No_command_makes_a_name_of_a_short_flag()
    {
        using var device = Device.With("vault");
        device.Add("a/b", "x");
        device.Home.Write("tree/file", "x");
        device.Home.Write("-c", "x");
        device.Home.Write("logins.csv", "name,username,password\nshop,kim,pw\n");
        string[] lines =
        [
            "add -c",
            "generate -?",
            "generate -l20",
            "field set -c k v",
            "field append -c k v",
            "mv a/b -n",
            "cp a/ -r",
            "import tree/file -v",
            "import -c",
            "import_r tree -v",
            "import-from logins.csv --into -n",
            "edit --new -c",
        ];

        Assert.All(lines, line => device.Pipe("x", line.Split(' ')).Exits(2, "There is no option '-"));
        device.Pipe("use -c\n", "shell").Exits(2, "There is no option '-c'");

        Assert.Equal(["a/b"], device.Names());
    }

    [Fact]
    public void Values_existing_names_and_words_after_two_dashes_are_taken()
    {
        using var device = new Device();
        device.Run("generate", "-c").Exits(2, "'--'");
        Assert.False(Directory.Exists(device.Store));
        string[] lines =
        [
            "generate -- -c",
            "generate -c --force",
            "field set -c -k -v",
            "field set -5 n -5",
            "cp -c -d/",
            "cp -d/ e",
            "mv e/ -d --force",
        ];

        Assert.All(lines, line => device.Run(line.Split(' ')).Succeeds());

        Assert.Equal(["-5", "-c", "-d/-c"], device.Names());
        Assert.Equal("-v\n", device.Run("field", "get", "-c", "-k").Text);
    }
}
