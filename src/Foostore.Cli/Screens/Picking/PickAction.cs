using Foostore.Cli.Terminals;

namespace Foostore.Cli.Screens.Picking;

/// <summary>A command that the picker runs when its letter is pressed with Ctrl or Alt.</summary>
internal sealed record PickAction(char Letter, string Command)
{
    public static IReadOnlyList<PickAction> All { get; } =
    [new('t', "cat"), new('y', "paste"), new('o', "open"), new('e', "edit")];

    public static string Legend =>
        $"enter select  {string.Join("  ", All.Select(action => $"^{action.Letter} {action.Command}"))}  esc cancel";

    public string[] FzfKeys => [$"ctrl-{Letter}", $"alt-{Letter}"];

    public bool IsKey(string key) => key == Key.Ctrl(Letter) || key == Key.Alt(Letter);
}
