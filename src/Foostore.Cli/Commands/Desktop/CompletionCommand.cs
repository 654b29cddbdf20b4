using System.CommandLine;
using Foostore.Cli.Commands.Completion;

namespace Foostore.Cli.Commands.Desktop;

internal static class CompletionCommand
{
    public static Verb Build(Session session)
    {
        var shellName = Parameters
            .Required("SHELL", string.Join(", ", SystemShell.Names))
            .AcceptOnlyFromAmong(SystemShell.Names);
        var install = Parameters.Flag("--install", "Have every new shell load it");
        return new Verb(
            "completion",
            "Print a shell's completion script, with the ge shortcut",
            "foostore completion fish | source\nfoostore completion bash --install"
        )
        {
            shellName,
            install,
        }.Runs(parsed =>
        {
            var shell = new SystemShell(parsed.GetRequiredValue(shellName));
            if (parsed.GetValue(install))
            {
                session.Messages.Status(
                    $"Installed in {string.Join(" and ", CompletionInstaller.Install(shell))}. "
                        + $"Start a new {shell.Name} to use it."
                );
            }
            else
            {
                session.Output.Write(shell.Script);
            }
        });
    }
}
