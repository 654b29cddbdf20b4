using System.Text.RegularExpressions;
using Foostore.Age.Keys;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Vault;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync.Removal;

/// <summary>One seeded history around a removal. Every value is written once, as a token in angle brackets.</summary>
internal sealed partial class Story(Site site, Random random)
{
    private const int Steps = 12;
    private const string Guest = "guest";

    private readonly KeyRecipient guestKey = Site.NewRecipient();
    private readonly List<string> removalKeys = [];
    private readonly List<string> guestRemovalKeys = [];
    private readonly List<Keyring> guestAddedWith = [];
    private readonly HashSet<string> written = ["<start>"];
    private readonly HashSet<string> replaced = [];
    private readonly HashSet<string> writtenKnowingly = [];

    /// <summary>The promises that were broken.</summary>
    public SortedSet<string> Faults { get; } = [];

    public List<string> Trace { get; } = [];

    private Intruder Intruder => site.Intruder;

    public void Play()
    {
        var removalStep = random.Next(2, Steps - 3);
        for (var step = 0; step < Steps; step++)
        {
            var person = Pick(site.Honest);
            if (step == removalStep)
            {
                RemoveLeaver(person);
            }
            else
            {
                Act(person, step);
            }
        }

        if (Settle())
        {
            CheckOutcome();
        }

        if (writtenKnowingly.Overlaps(TokensIn(Intruder.ReadRemotes())))
        {
            Faults.Add("the removed member reads what was written after the removal");
        }
    }

    private static HashSet<string> TokensIn(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    [GeneratedRegex("<[a-z0-9-]+>")]
    private static partial Regex Token();

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private string[] SomeRemotes() => random.Next(3) == 0 ? Network.RemoteNames : [Pick(Network.RemoteNames)];

    private bool Knows(Person person) => removalKeys.Exists(person.Vault.Current.Keyring.Holds);

    private bool IsGuest(Member member) => member.Recipient == guestKey.Text;

    private void Act(Person person, int step)
    {
        switch (random.Next(100))
        {
            case < 28:
                Write(person, $"{person.Label}-{step}");
                break;
            case < 55:
                Sync(person, SomeRemotes(), consents: random.Next(3) == 0);
                break;
            case < 70:
                AddOrRemoveGuest(person);
                break;
            case < 74:
                RemoveLeaver(person);
                break;
            default:
                Intrude(Pick(Network.RemoteNames), step);
                break;
        }
    }

    private void Write(Person person, string tag)
    {
        var name = random.Next(3) == 0 ? "bank" : tag;
        Trace.Add($"{person.Label} writes {name}");
        if (name == "bank")
        {
            replaced.UnionWith(TokensIn(Entries(person).GetValueOrDefault(name, "")));
        }

        var token = $"<{tag}>";
        written.Add(token);
        writtenKnowingly.UnionWith(Knows(person) ? [token] : []);
        person.Vault.Write((name, token));
    }

    private static Dictionary<string, string> Entries(Person person) => person.Vault.ReadAll();

    private Failure? Sync(Person person, string[] remotes, bool consents)
    {
        Trace.Add($"{person.Label} syncs {string.Join(' ', remotes)}{(consents ? ", consenting" : "")}");
        var mayLearn = removalKeys.Count > 0 && !Knows(person);
        var readBefore = mayLearn ? TokensIn(Intruder.ReadRemotes()) : [];
        var before = Entries(person);
        (person.Consents, person.Shown) = (consents, null);
        var warningsBefore = person.Warnings.Count;
        var outcome = person.Sync(remotes);
        person.Consents = false;
        if (mayLearn && Knows(person))
        {
            // A remote that answers late can lose the race against a push. What then went out must be named.
            var leaked = TokensIn(Intruder.ReadRemotes()).Except(readBefore);
            if (
                leaked.Any()
                && !person
                    .Warnings.Skip(warningsBefore)
                    .Any(warning => warning.Contains("went out", StringComparison.Ordinal) && remotes.Length > 1)
            )
            {
                Faults.Add("unsent work left under the old key");
            }
        }

        if (consents && remotes.Length == 1 && person.Shown is { } shown)
        {
            var after = Entries(person);
            var changed = before
                .Keys.Union(after.Keys)
                .Where(name => before.GetValueOrDefault(name) != after.GetValueOrDefault(name));
            Faults.UnionWith(
                changed.ToHashSet().SetEquals(shown) ? [] : ["consent was asked for other changes than were made"]
            );
        }

        return outcome;
    }

    private void RemoveLeaver(Person person)
    {
        if (!Knows(person))
        {
            var remotes = SomeRemotes();
            Trace.Add($"{person.Label} removes the leaver, reaching {string.Join(' ', remotes)}");
            Remove(person, Site.Leaver, remotes, removalKeys);
        }
    }

    private void Remove(Person person, string member, string[] remotes, List<string> keys)
    {
        try
        {
            keys.Add(person.Remove(member, remotes, IsGuest));
        }
        catch (FoostoreException error)
        {
            Trace.Add(error.Message);
            Faults.Add("a member could not be removed");
        }
    }

    private void AddOrRemoveGuest(Person person)
    {
        if (person.Members.Contains(Guest))
        {
            var remotes = SomeRemotes();
            Trace.Add($"{person.Label} removes the guest, reaching {string.Join(' ', remotes)}");
            Remove(person, Guest, remotes, guestRemovalKeys);
            return;
        }

        Trace.Add($"{person.Label} adds the guest");
        guestAddedWith.Add(person.Vault.Current.Keyring);
        person.Vault.AddMember(Guest, guestKey);
    }

    private void Intrude(string remote, int step)
    {
        var thief = Intruder.Device;
        var move = random.Next(7);
        Trace.Add($"the leaver makes move {move} on {remote}");
        switch (move)
        {
            case 0:
                Intruder.AddBackDoor($"door-{step}");
                thief.ForcePush(remote);
                break;
            case 1:
                thief.Sync(remote);
                break;
            case 2:
                thief.RotateWithout(
                    Pick([Guest, .. thief.Members.Where(label => label.StartsWith("door", StringComparison.Ordinal))])
                );
                thief.ForcePush(remote);
                break;
            case 3:
                Intruder.Plant(remote, (Intruder.PathOf($"junk-{step}"), "junk"u8.ToArray()));
                break;
            case 4 or 5:
                Intruder.Forge(remote, thief.Vault.Current.Commit, [Intruder.HeadOf(remote)]);
                break;
            default:
                var known = Intruder.KnownCommits();
                var like = Pick(known.FindAll(commit => thief.Vault.Keyrings.TryOpen(commit)?.Members.Count >= 3));
                Intruder.Forge(remote, like, [Pick(known), Pick(known)]);
                break;
        }
    }

    /// <summary>
    /// The leaver has lost its access. Everyone syncs, accepts what can be accepted, and repairs the rest.
    /// </summary>
    private bool Settle()
    {
        for (var turn = 0; turn < 15; turn++)
        {
            var person = site.Honest[turn % site.Honest.Count];
            var warningsBefore = person.Warnings.Count;
            var outcome = Sync(person, Network.RemoteNames, consents: true);
            var refused = person
                .Warnings.Skip(warningsBefore)
                .Where(warning => warning.Contains(": refused", StringComparison.Ordinal));
            foreach (var remote in refused.Select(warning => warning.Split(':')[0]))
            {
                person.ForcePush(remote);
            }

            if (
                outcome is null
                && site.Honest.TrueForAll(other => other.Vault.Current.Commit.Id == person.Vault.Current.Commit.Id)
            )
            {
                return true;
            }
        }

        Faults.Add("the devices never came to agree");
        return false;
    }

    private void CheckOutcome()
    {
        var person = site.Honest[0];
        var repository = person.Vault.Repository;
        var history = repository.History(repository.Head!.Id).ToList();
        var blobs = history
            .SelectMany(commit => repository.Objects.Diff(null, commit.Tree))
            .Select(file => file.After!.Value.Id);
        var inHistory = TokensIn(Intruder.Opened(blobs.Distinct().Select(repository.Objects.ReadBlob), [person.Key]));
        var inHead = TokensIn(string.Concat(Entries(person).Values));

        // A device that was behind may have taken in a forged deletion. What it had from before is then in the history.
        var wasFooled = history.Exists(commit => Intruder.Forgeries.Contains(commit.Id));
        var mustBeInHead = (wasFooled ? writtenKnowingly : written).Except(replaced);
        if (!inHistory.IsSupersetOf(written) || !inHead.IsSupersetOf(mustBeInHead))
        {
            Faults.Add("an honest write was lost");
        }

        var others = person.Members.Except(site.Honest.Select(honest => honest.Label)).ToList();
        if (others.Remove(Guest) && !guestAddedWith.Exists(keyring => guestRemovalKeys.TrueForAll(keyring.Holds)))
        {
            Faults.Add("an addition undid a removal that it did not know of");
        }

        if (removalKeys.Count > 0 && others.Count > 0)
        {
            Faults.Add(
                others.Contains(Site.Leaver)
                    ? "the removed member is back"
                    : "a member that the leaver added has the new key"
            );
        }
    }
}
