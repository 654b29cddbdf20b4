using Foostore.Cli.Terminals;
using Foostore.Git.Running;
using Foostore.Stores.Revisions;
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

    public SilenceLimit Silence =>
        new(TimeSpan.FromSeconds(session.Settings.SyncTimeoutSeconds), () => IsPrompting == true);

    public void Status(string text) => session.Messages.Status(text);

    public void Warn(string text) => session.Messages.Warn(text);

    public Consent Accepts(string remote, MergePlan plan)
    {
        if (acceptable is null || remote != RemoteUrl.WithoutPasswords(acceptable))
        {
            return Consent.NotAsked;
        }

        var events = plan.Changes();
        var seal = plan.Verdict.Trust == Trust.RivalKey ? "a new key of its own" : "an earlier key";
        Status($"{remote} has a head that is sealed with {seal}. It changes {Plural.Of(events.Count, "entry")}:");
        foreach (var change in events)
        {
            Status("  " + SafeText.Escape(EventWords.Describe(change)));
        }

        foreach (var label in plan.Members.Removed)
        {
            Warn($"It also removes the member '{SafeText.Escape(label)}'.");
        }

        foreach (var label in plan.Members.LeftOut)
        {
            Warn($"The member '{SafeText.Escape(label)}', whom only one side added, is left out.");
        }

        if (plan.Members.GetNewKey.Count > 0)
        {
            Status($"The merge makes a new key for: {SafeText.Escape(string.Join(", ", plan.Members.GetNewKey))}");
        }

        var isAccepted = Confirmation.Ask(session, "Do you know that a current member made these changes?")
            ?? throw FoostoreException.Refused("There was no answer. Pipe in y or n, or run this at a terminal.");
        return isAccepted ? Consent.Given : Consent.Declined;
    }
}
