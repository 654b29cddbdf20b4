using System.CommandLine;
using Foostore.Age.Crypto;
using Foostore.Cli.Agent;
using Foostore.Cli.Desktop;

namespace Foostore.Cli.Commands.Stores;

/// <summary>The agent's own process. It gets the key on standard input.</summary>
internal static class AgentCommand
{
    private const int LongestInput = 128 * 1024;

    public static Verb Build(Session session)
    {
        var socket = Parameters.Required("SOCKET", "Where to listen");
        var seconds = new Argument<int>("SECONDS");
        return new Verb(AgentLauncher.Command, "Hold the unlocked key", "foostore unlock") { socket, seconds }.Runs(
            parsed =>
            {
                var secrets = Receive(session.Input);
                var server = new AgentServer(new AgentAddress(parsed.GetRequiredValue(socket)), secrets);
                try
                {
                    DetachedProcess.Detach(session);
                    server.Serve(TimeSpan.FromSeconds(parsed.GetValue(seconds)));
                }
                finally
                {
                    server.Dispose();
                    secrets.WipeKey();
                }
            }
        );
    }

    private static AgentSecrets Receive(Stream input)
    {
        using var buffer = new SecretBuffer(LongestInput);
        return new AgentSecrets(buffer.Span[..input.ReadAtLeast(buffer.Span, LongestInput, throwOnEndOfStream: false)]);
    }
}
