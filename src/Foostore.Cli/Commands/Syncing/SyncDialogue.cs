using Foostore.Cli.Terminals;
using Foostore.Git;
using Foostore.Sync;

namespace Foostore.Cli.Commands.Syncing;

/// <summary>A sync's messages and questions, on this run's terminal.</summary>
/// <param name="acceptable">The one remote whose doubtful head may be offered to the person.</param>
internal sealed class SyncDialogue(Session session, string? acceptable = null) : ISyncDialogue
{
    public bool? IsPrompting
    {
        get
        {
            using var terminal = Terminal.Open();
            return terminal?.HidesTyping;
        }
    }

    public SilenceLimit Silence => new(TimeSpan.FromSeconds(session.Settings.SyncTimeoutSeconds), () => IsPrompting == true);

    public void Status(string text) => session.Messages.Status(text);

    public void Warn(string text) => session.Messages.Warn(text);

    public bool Accepts(string remote, Func<IReadOnlyList<EntryEvent>> changes, IReadOnlyList<string> removedMembers)
    {
        if (remote != acceptable)
        {
            return false;
        }

        var events = changes();
        Status($"{remote} has a head that is sealed with an earlier key. It changes {Plural.Of(events.Count, "entry")}:");
        foreach (var change in events)
        {
            Status("  " + SafeText.Escape(EventWords.Describe(change)));
        }

        foreach (var label in removedMembers)
        {
            Warn($"It also removes the member '{label}'.");
        }

        return Confirmation.Ask(session, "Do you know that a current member made these changes?")
            ?? throw FoostoreException.Refused("There was no answer. Pipe in y or n, or run this at a terminal.");
    }
}
