using Foostore.Cli.Commands.Completion;
using Foostore.Text;

namespace Foostore.Cli.Commands.Desktop;

/// <summary>What the completion scripts call on each Tab.</summary>
internal static class CompleteLineCommand
{
    private const int LongestLine = 64 * 1024;

    public static Verb Build(Session session)
    {
        var shellName = Parameters.Required("SHELL", "The shell that asks");
        return new Verb(
            "complete-line",
            "Complete the command line on standard input",
            "printf 'foostore sh' | foostore complete-line fish"
        )
        {
            shellName,
        }.Runs(parsed =>
        {
            var request = LosslessUtf8.Decode(session.Input.ReadAllUpTo(LongestLine) ?? []);
            foreach (var line in new SystemShell(parsed.GetRequiredValue(shellName)).Answer(session, request))
            {
                session.Output.Line(line);
            }
        });
    }
}
