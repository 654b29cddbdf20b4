using Foostore.Text;

namespace Foostore.Cli.Background;

/// <summary>Makes a message about a vault one about a shared folder.</summary>
internal static class FolderWords
{
    /// <summary>Without --folder, such advice would lead to the user's own vault.</summary>
    private static readonly string[] CommandsOfOnePart =
    [
        "foostore member add",
        "foostore member ls",
        "foostore member rm",
        "foostore remote add",
        "foostore remote ls",
        "foostore remote rm",
    ];

    /// <summary>The folder as a word of a command.</summary>
    public static string Argument(string folder) =>
        folder.StartsWith('-') ? ShellWords.Join("./" + folder) : ShellWords.Join(folder.TrimEnd('/'));

    public static string Reword(string folder, string message)
    {
        var option = $" --folder {Argument(folder)}";
        foreach (var command in CommandsOfOnePart)
        {
            message = message
                .Replace(command + option, command, StringComparison.Ordinal)
                .Replace(command, command + option, StringComparison.Ordinal);
        }

        message = message
            .Replace("foostore sync --accept", $"foostore sync{option} --accept", StringComparison.Ordinal)
            .Replace("foostore sync --leave-out", $"foostore sync{option} --leave-out", StringComparison.Ordinal);
        return message.StartsWith($"{folder}: ", StringComparison.Ordinal) ? message : $"{folder}: {message}";
    }
}
