using System.Text;
using Foostore.Cli.Configuration;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Cli.Serving;

/// <summary>The file by which the session bus starts a service for this user. It outranks the system's.</summary>
internal sealed class BusActivation(string busName)
{
    private const string Mark = "# Written by foostore.";

    public string Path { get; } =
        System.IO.Path.GetFullPath(
            System.IO.Path.Combine(UserFolders.Data, "dbus-1", "services", $"{busName}.service")
        );

    public void Install(IReadOnlyList<string> command)
    {
        if (command.Any(word => word.Any(char.IsControl)))
        {
            throw FoostoreException.Refused("A path that holds a control character cannot be given to the bus.");
        }

        RefuseForeign();

        // The bus undoes the file's own escapes, and then splits the line as a shell would.
        var line = ShellWords.Join(command).Replace(@"\", @"\\", StringComparison.Ordinal);
        AtomicFile.Write(Path, Encoding.UTF8.GetBytes($"{Mark}\n[D-BUS Service]\nName={busName}\nExec={line}\n"));
    }

    /// <summary>False if there was nothing to remove.</summary>
    public bool Uninstall()
    {
        RefuseForeign();
        var exists = File.Exists(Path);
        if (exists)
        {
            File.Delete(Path);
        }

        return exists;
    }

    private void RefuseForeign()
    {
        var text = SmallFiles.TryReadAll(Path) is { } bytes ? SavedText.TryDecode(bytes) ?? "" : Mark;
        if (!text.Contains(Mark, StringComparison.Ordinal))
        {
            throw FoostoreException.Refused(
                $"{Path} was not written by foostore, and is left as it is. Move it away if it is no longer needed."
            );
        }
    }
}
