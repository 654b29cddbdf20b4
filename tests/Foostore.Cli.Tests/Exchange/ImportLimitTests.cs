namespace Foostore.Cli.Tests.Exchange;

/// <summary>
/// The real program with its heap capped at 64 MiB: input past a limit is refused before it takes the memory.
/// </summary>
public sealed class ImportLimitTests : IDisposable
{
    private const int Mebibyte = 1 << 20;

    private readonly Device device = new();

    public ImportLimitTests()
    {
        device.Environment["DOTNET_GCHeapHardLimit"] = $"{64 * Mebibyte:X}";
        device.Environment["FOOSTORE_FILE_PASSWORD"] = "p";
    }

    public void Dispose() => device.Dispose();

    [Fact]
    public void The_cap_holds_and_is_reported() =>
        Import(Bitwarden(kdfType: 1, passes: 1, mebibytes: 256)).Exits(3, "not enough memory");

    [Theory]
    [InlineData(0, 2_000_000_000, 0, "PBKDF2")]
    [InlineData(1, 1, 1025, "Argon2")]
    [InlineData(1, 1000, 1024, "Argon2")]
    public void A_costly_key_derivation(int kdfType, int passes, int mebibytes, string cause) =>
        AssertRefused(Bitwarden(kdfType, passes, mebibytes), cause);

    [Fact]
    public void A_gzip_bomb() =>
        AssertRefused(
            KeePass(
                $"<Binaries><Binary ID='0' Compressed='True'>{Bombs.GzipInBase64(mebibytes: 257)}</Binary></Binaries>",
                "<Entry><Binary><Key>f</Key><Value Ref='0'/></Binary></Entry>"
            ),
            "inflated size"
        );

    [Fact]
    public void A_zip_bomb()
    {
        Bombs.WriteZip(device.Home["export.1pux"], "export.data", mebibytes: 65);

        device.Run("import-from", "export.1pux").Exits(2, "inflated size", "limit");
    }

    [Fact]
    public void A_huge_file()
    {
        using (var file = File.OpenWrite(device.Home.Write("export.csv", "name,password\n" + Repeat("a,b\n", 50_000))))
        {
            file.SetLength(4096L * Mebibyte);
        }

        device.Run("import-from", "export.csv").Exits(2, "limit of 64 MiB");
    }

    [Fact]
    public void Deep_nesting()
    {
        AssertRefused(KeePass("", Repeat("<Group>", 300_000)), "100 levels");
        AssertRefused("""{"encrypted":false,"items":""" + Repeat("[", 2_000_000), "100 levels");
    }

    [Fact]
    public void A_huge_field()
    {
        var text = new string('x', 4 * Mebibyte);

        AssertRefused($"name,password\na,{text}\n", "characters");
        AssertRefused($$"""{"encrypted":false,"items":[{"type":2,"name":"a","notes":"{{text}}"}]}""", "characters");
        AssertRefused(
            KeePass("", $"<Entry><String><Key>Notes</Key><Value>{text}</Value></String></Entry>"),
            "characters"
        );
    }

    private static string Bitwarden(int kdfType, int passes, int mebibytes) =>
        $$"""{"encrypted":true,"passwordProtected":true,"salt":"s","kdfType":{{kdfType}},"kdfIterations":{{passes}},"kdfMemory":{{mebibytes}},"kdfParallelism":1,"data":""}""";

    private static string KeePass(string meta, string entries) =>
        $"<KeePassFile><Meta>{meta}</Meta><Root><Group>{entries}</Group></Root></KeePassFile>";

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private Outcome Import(string export) => device.Run("import-from", device.Home.Write("export", export));

    private void AssertRefused(string export, string cause)
    {
        Import(export).Exits(2, cause, "limit");
        Assert.False(Directory.Exists(device.Store));
    }
}
