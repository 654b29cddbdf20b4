using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Foostore.Cli.Configuration;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Cli.Serving.Browsers;

/// <summary>
/// The file that tells one browser which program serves the extension. KeePassXC's has the same name. It can name no
/// arguments, so it names a script.
/// </summary>
internal sealed class Manifest(KnownBrowser browser)
{
    public const string HostCommand = "browser-host";

    private const string HostName = "org.keepassxc.keepassxc_browser";
    private const string Description = "foostore";
    private const int Largest = 64 * 1024;

    /// <summary>A browser is started by the desktop, and so may lack what a shell's profile sets.</summary>
    private static readonly string[] KeptVariables =
    [
        "FOOSTORE_CONFIG",
        "XDG_CONFIG_HOME",
        "XDG_DATA_HOME",
        "DOTNET_ROOT",
    ];

    public KnownBrowser Browser => browser;

    public string Place => Path.Combine(browser.HostsFolder, HostName + ".json");

    /// <summary>Where another program's manifest waits to be put back.</summary>
    public string SetAside => Place + ".before-foostore";

    public bool IsOurs
    {
        get
        {
            try
            {
                using var json = JsonDocument.Parse(SavedText.ReadFile(Place, Largest));
                return json.RootElement.GetProperty("description").ValueEquals(Description);
            }
            catch (Exception error) when (IsUnreadable(error))
            {
                return false;
            }
        }
    }

    public bool IsAnothers => Path.Exists(Place) && !IsOurs;

    /// <param name="program">The words that start foostore.</param>
    public void Install(IEnumerable<string> program, string? storeName)
    {
        WriteScript(program, storeName);
        if (IsAnothers)
        {
            File.Move(Place, SetAside, overwrite: true);
        }

        AtomicFile.Write(Place, Encoding.UTF8.GetBytes(Text()));
    }

    /// <returns>Whether another program's manifest was put back.</returns>
    public bool Uninstall()
    {
        var isPutBack = Path.Exists(SetAside);
        if (isPutBack)
        {
            File.Move(SetAside, Place, overwrite: true);
        }
        else
        {
            File.Delete(Place);
        }

        if (Path.Exists(BrowserFiles.ScriptOf(browser)))
        {
            File.Delete(BrowserFiles.ScriptOf(browser));
        }

        return isPutBack;
    }

    private static bool IsUnreadable(Exception error) =>
        error
            is FoostoreException
                or IOException
                or UnauthorizedAccessException
                or JsonException
                or InvalidOperationException
                or KeyNotFoundException;

    private void WriteScript(IEnumerable<string> program, string? storeName)
    {
        var exports = KeptVariables
            .Where(name => UserFolders.Variable(name) is not null)
            .Select(name => (name, value: Path.GetFullPath(UserFolders.Expand(UserFolders.Variable(name)!))))
            .Select(kept => $"export {kept.name}={ShellWords.Join(kept.value)}");
        string[] store = storeName is null ? [] : [$"--store={storeName}"];
        string[] lines =
        [
            "#!/bin/sh",
            "# Written by 'foostore browser install'.",
            "unset FOOSTORE_STORE FOOSTORE_SHELL",
            .. exports,
            $"exec {ShellWords.Join([.. program, HostCommand, browser.Name, .. store])}",
        ];
        using var script = new AtomicFile(BrowserFiles.ScriptOf(browser));
        script.Stream.Write(LosslessUtf8.Encode(string.Join('\n', lines) + "\n"));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(script.TemporaryPath, PrivateFiles.FileMode | UnixFileMode.UserExecute);
        }

        script.Commit(overwrite: true);
    }

    private string Text()
    {
        var json = new JsonObject
        {
            ["name"] = HostName,
            ["description"] = Description,
            ["path"] = BrowserFiles.ScriptOf(browser),
            ["type"] = "stdio",
        };
        if (browser.IsFirefox)
        {
            json["allowed_extensions"] = new JsonArray("keepassxc-browser@keepassxc.org");
        }
        else
        {
            // As Chrome's store and Edge's have it.
            json["allowed_origins"] = new JsonArray(
                "chrome-extension://oboonakemofpalcgghocfoadofidjkkk/",
                "chrome-extension://pdffhmdngciaglkoonimfcmckehcpafo/"
            );
        }

        var layout = new JsonSerializerOptions
        {
            WriteIndented = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return json.ToJsonString(layout) + "\n";
    }
}
