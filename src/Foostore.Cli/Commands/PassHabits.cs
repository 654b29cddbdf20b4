namespace Foostore.Cli.Commands;

/// <summary>For command lines of pass whose first word is no command here, and so would be a search.</summary>
internal static class PassHabits
{
    private const string Sync = "Here, 'foostore sync' pulls and pushes.";

    /// <summary><c>-c NAME</c> and its like, which leave out <c>show</c>. Two words were never a search.</summary>
    public static bool MeansShow(List<string> words) =>
        words.Count == 2 && words.Exists(IsShowFlag) && words.Exists(word => !word.StartsWith('-'));

    /// <summary>What to type instead, or null. It repeats no word, since a remote's URL may hold a password.</summary>
    public static string? Equivalent(List<string> words) =>
        words switch
        {
            ["push" or "pull", ..] => Sync,
            ["list", ..] => "Here, 'foostore ls [FOLDER]' lists entries.",
            ["remove", ..] => "Here, 'foostore delete NAME' removes an entry.",
            ["rename", ..] => "Here, 'foostore mv OLD NEW' renames an entry.",
            ["git", .. var rest] => ForGit(rest.FirstOrDefault()),
            _ => null,
        };

    private static string ForGit(string? command) =>
        command switch
        {
            "push" or "pull" or "fetch" or "merge" or "rebase" => Sync,
            "init" => "A store is always a git repository: 'foostore init' makes one.",
            "clone" => "Here, 'foostore clone URL' fetches a store.",
            "remote" => "Here, 'foostore remote add NAME URL' adds a remote, and 'foostore remote ls' lists them.",
            "status" => "Here, 'foostore status' says what is not yet committed or sent.",
            "log" => "Here, 'foostore log [NAME]' shows the history.",
            "diff" or "show" => "Here, 'foostore diff NAME' shows what changed in an entry.",
            "add" or "commit" => "A vault commits every write; in a classic store, 'foostore commit' does.",
            "checkout" or "restore" or "revert" or "reset" =>
                "Here, 'foostore undo' takes back the last change, and 'foostore restore NAME' an entry's.",
            _ => "In place of git's commands there are 'foostore sync', 'status', 'log', 'diff', 'remote' and 'undo'.",
        };

    private static bool IsShowFlag(string word) =>
        word.TrimEnd("0123456789".ToCharArray()) is "-c" or "-q" or "--clip" or "--clip=" or "--qrcode" or "--qrcode=";
}
