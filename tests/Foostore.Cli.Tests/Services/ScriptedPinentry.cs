namespace Foostore.Cli.Tests.Services;

/// <summary>
/// Becomes a device's pinentry, and takes the PIN out of its environment. It gives the right PIN and says yes, until
/// told otherwise.
/// </summary>
internal sealed class ScriptedPinentry
{
    private const string Script = """
        #!/bin/sh
        cd "$(dirname "$0")" || exit
        echo OK
        while read -r command rest; do
            case $command in
            SETDESC) description=$rest ;;
            GETPIN | CONFIRM)
                printf '%s %s\n' "$command" "$description" >> asked
                while [ -e held ]; do sleep 0.02; done
                if [ -e "refuses-$command" ]; then echo 'ERR 83886179 Operation cancelled'; continue; fi
                [ "$command" = CONFIRM ] || echo "D $(cat pin)" ;;
            BYE) exit ;;
            esac
            echo OK
        done

        """;

    private readonly string folder;

    public ScriptedPinentry(Device device)
    {
        var program = device.Home.Write("pinentry/run", Script);
        File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        folder = Path.GetDirectoryName(program)!;
        Types(Device.Pin);
        device.Configure("pinentry", program);
        device.Environment.Remove("PIN");
    }

    /// <summary>How often the PIN was asked for.</summary>
    public int PinQuestions => Asked("GETPIN").Length;

    /// <summary>The text of each question of yes or no.</summary>
    public string[] Confirmations => Asked("CONFIRM");

    /// <param name="pin">Null cancels.</param>
    public void Types(string? pin)
    {
        File.WriteAllText(Path.Combine(folder, "pin"), pin);
        Mark("refuses-GETPIN", pin is null);
    }

    public void Confirms(bool isYes) => Mark("refuses-CONFIRM", !isYes);

    /// <summary>Leaves questions open until <see cref="Release"/>.</summary>
    public void Hold() => Mark("held", true);

    public void Release() => Mark("held", false);

    private void Mark(string name, bool isSet)
    {
        var path = Path.Combine(folder, name);
        if (isSet)
        {
            File.WriteAllText(path, "");
        }
        else
        {
            File.Delete(path);
        }
    }

    private string[] Asked(string command)
    {
        var log = Path.Combine(folder, "asked");
        var lines = File.Exists(log) ? File.ReadAllLines(log) : [];
        var asked = lines.Where(line => line.StartsWith(command, StringComparison.Ordinal));
        return [.. asked.Select(line => Uri.UnescapeDataString(line[(command.Length + 1)..]))];
    }
}
