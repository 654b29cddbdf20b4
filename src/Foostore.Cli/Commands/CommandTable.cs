namespace Foostore.Cli.Commands;

/// <summary>Every command. The command line, the shell, help, the man page and completion all read this.</summary>
internal sealed class CommandTable(IReadOnlyList<CommandGroup> groups)
{
    public IReadOnlyList<CommandGroup> Groups => groups;

    public IEnumerable<CommandRow> Rows => Groups.SelectMany(group => group.Rows);

    public CommandRow? Find(string name) => Rows.FirstOrDefault(row => row.Name == name);
}
