using Foostore.Cli.Agent;
using Foostore.Cli.Commands.Folders;

namespace Foostore.Cli.Commands.Stores;

internal static class StoreCommands
{
    public static CommandGroup Group { get; } =
        new(
            "Stores, keys and members",
            [
                new("init", InitCommand.Build),
                new("upgrade", UpgradeCommand.Build),
                new("check", CheckCommand.Build),
                new("key", KeyCommand.Build),
                new("member", MemberCommand.Build),
                new("folder", FolderCommand.Build, SearchesAlone: true),
                new("unlock", UnlockCommand.Build),
                new("lock", LockCommand.Build),
                new(AgentLauncher.Command, AgentCommand.Build, Hidden: true),
            ]
        );
}
