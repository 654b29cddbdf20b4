namespace Foostore.Cli.Tests.Entries;

public sealed class DeleteTests
{
    [Theory]
    [MemberData(nameof(Device.Formats), MemberType = typeof(Device))]
    public void Delete_takes_exact_names_and_folders_all_or_nothing(string format)
    {
        using var device = With(format, "a.c", "abc", "old/one", "old/x/two", "older");

        device.Run("delete", "a.c").Exits(2, "--force");
        device.Run("delete", "--force", "a.c", "ab").Exits(1, "'ab'", "nothing was deleted");
        device.Run("delete", "--force", "a.c", "old").Exits(2, "folder of 2 entries", "-r");
        device.Run("delete", "-rf", "").Exits(2, "empty");
        device.Run("delete", "-rf", ".").Exits(1);
        device.Pipe("n\n", "delete", "-r", "old").Exits(0, "old/x/two", "Nothing was deleted");
        Assert.Equal(5, device.Names().Length);

        device.Pipe("delete a.c a.c\ny\n", "shell").Exits(0, "Deleted 'a.c'.");
        device.Run("delete", "-r", "--force", "old", "old/x/").Exits(0, "Deleted 2 entries.\n  old/one\n  old/x/two");
        Assert.Equal(["abc", "older"], device.Names());
    }

    [Fact]
    public void Alone_the_word_searches()
    {
        using var device = With("vault", "other");
        device.Run("delete").Exits(1, "No entry matches 'delete'", "foostore delete NAME...");

        device.Add("to-delete", "x");

        Assert.Equal(device.Run("search", "delete").Text, device.Run("delete").Succeeds().Text);
        Assert.Equal(device.Run("search", "delete", "--json").Text, device.Run("delete", "--json").Succeeds().Text);
        device.Run("delete", "--force").Exits(2, "NAME is missing");
    }

    [Fact]
    public void Rm_names_what_went_and_warns_when_a_whole_name_took_others()
    {
        using var device = With("vault", "mail", "work/mail");

        device.Run("rm", "--force", "mail").Exits(0, "  work/mail", "WARN", "1 entry besides", "foostore undo");
        device.Run("undo").Succeeds();

        Assert.DoesNotContain("WARN", device.Run("rm", "--force", "mai").Exits(0, "  mail\n  work/mail").Error);
    }

    private static Device With(string format, params string[] names)
    {
        var device = Device.With(format);
        Array.ForEach(names, name => device.Add(name, "x"));
        return device;
    }
}
