using Foostore.Stores;
using Foostore.Stores.Sharing;
using Foostore.Stores.Vault;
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

    /// <summary>Why no new work may be sent for this store; null if it is no shared folder, or nothing hinders.</summary>
    public static string? Hindrance(IStore store) =>
        store is SharedPart part && part.Lingerers.All() is [var first, ..]
            ? $"{MemberNews.Labels([first])} was removed from your own vault, and could read it. "
                + "'foostore folder ls' says what to do."
            : null;

    public static string Lingering(string folder, Member member) =>
        $"{MemberNews.Labels([member])} was removed from your own vault, but can still read '{folder}', "
        + "so this device sends nothing new there. Run one of these:"
        + $"\n  foostore member rm {member.KeyDigest} --folder {Argument(folder)}"
        + $"\n  foostore member add {member.KeyDigest} --folder {Argument(folder)}   # only if it is meant to stay";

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
        if (message.StartsWith($"{folder}: ", StringComparison.Ordinal))
        {
            return message;
        }

        // The name is to be given to 'resolve', which needs all of it.
        return $"{folder}: {message.Replace("Conflict: '", $"Conflict: '{folder}", StringComparison.Ordinal)}";
    }
}
