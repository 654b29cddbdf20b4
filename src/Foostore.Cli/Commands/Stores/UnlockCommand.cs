using System.Globalization;
using Foostore.Cli.Agent;
using Foostore.Keys;

namespace Foostore.Cli.Commands.Stores;

internal static class UnlockCommand
{
    private const int DefaultMinutes = 10;

    private static readonly TimeSpan Longest = TimeSpan.FromDays(30);

    public static Verb Build(Session session)
    {
        var duration = Parameters.Value("--for", "DURATION", "Such as 90s, 15m, 8h or 1h30m; a bare number is minutes");
        return new Verb("unlock", "Start the agent, so that commands need no PIN (vault)", "foostore unlock --for 8h")
        {
            duration,
        }.Runs(parsed =>
        {
            var lifetime = parsed.GetValue(duration) is { } typed
                ? ParseDuration(typed)
                : TimeSpan.FromMinutes(
                    session.Settings.AgentMinutes > 0 ? session.Settings.AgentMinutes : DefaultMinutes
                );
            session.Access.RefuseClassic();
            var unlocker = session.Access.Unlocker;
            var file = KeyFile.Read(session.Settings.IdentityFile);
            if (!file.IsProtected)
            {
                session.Access.AutoSync.NoteUnlock();
                session.Messages.Status("This key has no PIN, so it needs no unlocking. 'foostore key pin' sets one.");
                return;
            }

            unlocker.Agent.Own.PrepareFolder();
            var (key, pin) = unlocker.UnlockHere(file);
            using (key)
            {
                if (!AgentLauncher.Start(unlocker.Agent, new AgentSecrets(file, key, pin), lifetime))
                {
                    throw FoostoreException.Failed(
                        $"The agent could not listen at {unlocker.Agent.Own.SocketPath}. "
                            + "Set XDG_RUNTIME_DIR to a folder of your own."
                    );
                }
            }

            session.Access.AutoSync.NoteUnlock();
            session.Messages.Status(
                $"Unlocked until {DateTime.Now + lifetime:yyyy-MM-dd HH:mm:ss}. 'foostore lock' ends that sooner."
            );
        });
    }

    private static TimeSpan ParseDuration(string typed)
    {
        double seconds = 0;
        for (var rest = typed.AsSpan().Trim(); !rest.IsEmpty; )
        {
            var digits = rest.IndexOfAnyInRange('A', 'z') is >= 0 and var end ? end : rest.Length;
            var unit =
                digits == rest.Length
                    ? 60
                    : char.ToLowerInvariant(rest[digits]) switch
                    {
                        's' => 1,
                        'm' => 60,
                        'h' => 3600,
                        'd' => 86_400,
                        _ => double.NaN,
                    };
            seconds += double.TryParse(rest[..digits], CultureInfo.InvariantCulture, out var number)
                ? number * unit
                : double.NaN;
            rest = rest[Math.Min(digits + 1, rest.Length)..];
        }

        return seconds > 0 && seconds <= Longest.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw FoostoreException.Refused(
                $"'{typed}' is not a duration of up to {Longest.Days} days. Write it as 90s, 15m, 8h or 1h30m."
            );
    }
}
