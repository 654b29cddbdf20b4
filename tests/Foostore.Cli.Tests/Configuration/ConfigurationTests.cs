using System.Text;

namespace Foostore.Cli.Tests.Configuration;

public sealed class ConfigurationTests : IDisposable
{
    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_as_people_save_it_is_read(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        device.Home.Write(
            device.ConfigFile,
            [
                .. encoding.Preamble,
                .. encoding.GetBytes(
                    "// mine\r\n{ \"Data_Dir\": \"~/größe\", /* x */ \"colour\": 1, \"kdf_work_factor\": \"10\", }\r\n"
                ),
            ]
        );

        device.Run("init").Exits(0, "line 2: the key 'colour' is unknown", device.Home["größe"]);
    }

    [Theory]
    [InlineData("{\n\"data_dir\": \"a\"\n\"key_file\": \"b\"}", "line 3")]
    [InlineData("{\n\"key_length\": \"long\"}", "line 2: 'key_length' needs a whole number")]
    [InlineData("{\"data_dir\": 5}", "'data_dir' needs text")]
    [InlineData("{\"data_dir\": \"a\",\n\"data_dir\": \"b\"}", "line 2: 'data_dir' is set twice")]
    [InlineData("", "one JSON object")]
    [InlineData("{} {}", "line 1")]
    public void A_broken_file_never_falls_back_to_another_store(string text, string complaint)
    {
        device.Home.Write(device.ConfigFile, text);

        device.Pipe("x", "add", "a").Exits(3, device.ConfigFile, complaint);
        device.Run("version").Succeeds();
        Assert.False(Directory.Exists(device.Home["git"]));
    }

    [Theory]
    [InlineData("git/foostore-data", ".foostore.key", null)]
    [InlineData("git/geheimlager", ".geheimlager.key", null)]
    [InlineData("git/geheimlager", ".geheimlager.key", ".config/geheim.json")]
    public void An_original_programs_store_is_found_and_upgraded(string folder, string keyFile, string? configFile)
    {
        device.Run("init", "--classic").Succeeds();
        device.Add("a", "1");
        Directory.Move(device.Store, device.Home[folder]);
        File.Move(device.Home[".foostore.key"], device.Home["moving"]);
        File.Move(device.Home["moving"], device.Home[keyFile]);
        File.Delete(device.ConfigFile);
        if (configFile is not null)
        {
            device.Home.Write(configFile, "{ // kept\n\"edit_cmd\": \"ed\" }");
        }

        Assert.Equal("1", device.Show("a"));
        device.Run("upgrade", "--to", "vault", "--no-pin").Succeeds();
        device.Environment.Remove("PIN");
        Assert.Equal("1", device.Show("a"));
        Assert.Equal(
            configFile is not null,
            File.ReadAllText(device.ConfigFile).Contains("// kept\n\"edit_cmd\"", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_named_store_has_its_own_key_and_PIN()
    {
        device.Add("a", "default");
        device.Environment["PIN"] = "another long pin 77";
        device.Pipe("x", "add", "a", "--store", "work").Exits(3, "init --store work");
        device.Run("init", "--store", "../up").Exits(2);
        device.Run("init", "--store", "work").Succeeds();
        device.Run("--store=work", "init").Exits(2, "already a store");
        device.Pipe("named", "--store", "work", "add", "a").Succeeds();

        device.Run("show", "a").Exits(4);
        device.Environment["FOOSTORE_STORE"] = "work";
        Assert.Equal("named", device.Show("a"));
    }

    [Fact]
    public void A_read_makes_no_store_and_a_missing_chosen_file_is_refused()
    {
        device.Run("ls").Exits(3, "foostore init");
        device.Environment["FOOSTORE_CONFIG"] = device.Home["typo.json"];
        device.Run("init").Exits(3, "typo.json");

        Assert.False(Directory.Exists(device.Home["git"]));
    }
}
