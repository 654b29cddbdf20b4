namespace Foostore.Cli.Tests.Installing;

public sealed class MissingLibraryTests : IDisposable
{
    /// <summary>All that .NET looks for.</summary>
    private static readonly string[] Libssl =
    [
        "libssl.so.3",
        "libssl.so.1.1",
        "libssl.so.1.0.2",
        "libssl.so.1.0.0",
        "libssl.so.10",
    ];

    private readonly Device device = new();

    public void Dispose() => device.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_command_that_needs_libssl_says_what_to_install(bool isPortable)
    {
        var program = isPortable ? PortableBuildTests.Program : Device.Binary;
        device.Tool(program, "generate").Succeeds();

        Hide(Libssl);

        device.Tool(program, "generate").Exits(3, "libssl", "Install the package");
    }

    [Fact]
    public void A_vault_needs_no_libssl_even_for_a_large_entry()
    {
        var large = new string('x', 5 << 20);
        Hide(Libssl);

        device.Add("large", large);

        Assert.Equal(large, device.Show("large"));
    }

    [Fact]
    public void A_program_copied_without_its_libsodium_says_so()
    {
        device.Run("init").Succeeds();
        var files = Directory
            .GetFiles(Path.GetDirectoryName(Device.Binary)!)
            .Where(file => Path.GetExtension(file) is "" or ".dll" or ".json");
        Directory.CreateDirectory(device.Home["copy"]);
        device.Tool("cp", [.. files, "copy"]).Succeeds();
        Hide("libsodium.so");

        device.Tool(device.Home["copy/foostore"], "ls").Exits(3, "libsodium", device.Home["copy"], "Install foostore");
    }

    /// <summary>The loader gives up at an empty file, and does not go on to the system's.</summary>
    private void Hide(params string[] libraries)
    {
        Array.ForEach(libraries, library => device.Home.Write($"hidden/{library}", ""));
        device.Environment["LD_LIBRARY_PATH"] = device.Home["hidden"];
    }
}
