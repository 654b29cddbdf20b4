namespace Foostore.Cli.Tests.Stores;

/// <summary>Settings and command lines that work with geheim.rb or Go foostore.</summary>
public sealed class OriginalsHabitsTests : IDisposable
{
    private readonly Device device = Device.With("classic");

    public void Dispose() => device.Dispose();

    [Theory]
    [InlineData(16, "AES-128-CBC", null)]
    [InlineData(24, "AES-192-CBC", "AES-256-CBC")]
    [InlineData(32, "AES-256-CBC", "AES-128-CBC")]
    public void The_length_of_the_key_decides_the_cipher(int length, string written, string? configured)
    {
        device.Configure("key_length", length);
        device.Configure("enc_alg", written);
        device.Add("a", "1");
        device.Configure("enc_alg", configured);

        Assert.Equal("1", device.Show("a"));
    }

    [Theory]
    [InlineData("git/foostoredb", ".foostore.key", null, """{"edit_cmd": "ed", "add_to_iv": "another"}""")]
    [InlineData("git/foostore-data", ".foostore.key", null, "{}")]
    [InlineData("git/geheimlager", ".geheimlager.key", """{"kdf_work_factor": 10}""", null)]
    [InlineData("elsewhere", "own.key", "{}", """{"data_dir": "~/elsewhere", "key_file": "~/own.key"}""")]
    public void A_file_that_names_no_store_hides_none(string folder, string key, string? ours, string? geheims)
    {
        device.Add("a", "1");
        Directory.Move(device.Store, device.Home["moving"]);
        Directory.Move(device.Home["moving"], device.Home[folder]);
        File.Move(device.Home[".foostore.key"], device.Home[key], overwrite: true);
        Directory.CreateDirectory(device.Store);
        File.Delete(device.ConfigFile);
        foreach (
            var (path, text) in new[] { (device.ConfigFile, ours), (".config/geheim.json", geheims) }.Where(file =>
                file.Item2 is not null
            )
        )
        {
            device.Home.Write(path, text!);
        }

        device.Add("b", "2");
        Assert.Equal(["a", "b"], device.Names());
        device.Run("upgrade", "--to", "vault", "--no-pin").Succeeds();
        Assert.Equal(["a", "b"], device.Names());
    }

    [Fact]
    public void A_store_that_is_named_is_the_only_one_looked_at()
    {
        device.Add("a", "1");
        Directory.Move(device.Store, device.Home["git/geheimlager"]);
        device.Configure("data_dir", "~/git/foostoredb");

        device.Run("ls").Exits(3, "no store");
    }

    [Fact]
    public void Importing_again_overwrites_with_the_word_force_and_adds_what_is_new()
    {
        device.Home.Write("d/one.txt", "old");
        device.Run("import", "d/one.txt").Succeeds();
        device.Home.Write("d/one.txt", "new");
        device.Run("import", "d/one.txt", "force").Succeeds();
        device.Run("import", "d/one.txt", "force/").Succeeds();
        device.Home.Write("d/two.txt", "2");

        device.Run("import_r", "d", "d").Exits(0, "Stored 1 file; 1 already there");
        device.Run("import_r", "d", "d").Exits(0, "Stored 0 files");

        Assert.Equal(["d/one.txt", "d/two.txt", "force/one.txt"], device.Names());
        Assert.Equal("new", device.Show("d/one.txt"));
    }
}
