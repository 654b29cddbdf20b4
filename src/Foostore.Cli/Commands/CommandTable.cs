using Foostore.Text;

namespace Foostore.Cli.Commands;

/// <summary>Every command. The command line, the shell, help, the man page and completion all read this.</summary>
internal sealed class CommandTable(IReadOnlyList<CommandGroup> groups)
{
    public IReadOnlyList<CommandGroup> Groups => groups;

    public IEnumerable<CommandRow> Rows => Groups.SelectMany(group => group.Rows);

    public CommandRow? Find(string name) => Rows.FirstOrDefault(row => row.Name == name);

    /// <summary>The commands that a word may be a slip for, to end a message with; or nothing.</summary>
    public string SuggestFor(string word)
    {
        var near = NearWords.AmongWords(word, Rows.Where(row => !row.Hidden).Select(row => row.Name));
        return near.Count == 0 ? "" : $"\nDid you mean the command '{string.Join("' or '", near)}'?";
    }
}
