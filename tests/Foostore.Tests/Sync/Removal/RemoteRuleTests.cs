using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Stores.Vault;
using Foostore.Sync;
using Foostore.Tests.Stores;

namespace Foostore.Tests.Sync.Removal;

/// <summary>What a device believes of a remote, and what it takes from one.</summary>
public sealed class RemoteRuleTests : IDisposable
{
    private static readonly string[] Both = Network.RemoteNames;

    private readonly Site site = Site.Create();

    private Person A => site.Honest[0];

    private Person B => site.Honest[1];

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_remote_that_goes_back_behind_a_push_or_a_fetch_is_named()
    {
        var start = A.Vault.Current.Commit.Id.ToString();
        A.Vault.Write(("new", "<new>"));
        A.Sync("r1");
        B.Sync("r1");

        foreach (var person in (Person[])[A, B])
        {
            site.Intruder.Device.ForcePush("r1", start);
            person.Sync("r1");

            Assert.Contains("rolled back", Assert.Single(person.Warnings), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_push_that_lost_a_race_is_not_taken_for_sent()
    {
        A.Vault.Write(("mine", "<mine>"));
        B.Vault.Write(("theirs", "<theirs>"));
        string? PushFirst()
        {
            B.Sync("r1");
            return null;
        }

        var (outcome, _) = Sync(A, new SyncOptions { Hindrance = PushFirst }, "r1");

        Assert.Null(outcome);
        B.Sync("r1");
        Assert.Equal("<mine>", B.Vault.Read("mine"));
    }

    [Fact]
    public void The_remotes_that_lack_a_removal_are_named()
    {
        A.Remove(Site.Leaver, ["r1"], _ => true);

        var (_, lacking) = Sync(A, new SyncOptions { PullsOnly = true }, Both);

        Assert.Equal(["r2"], lacking);
    }

    [Fact]
    public void A_refused_remote_is_not_noted_as_synced()
    {
        var before = RemoteState.Of(A.Vault.Repository, "r1").LastSync;
        site.Intruder.Plant("r1", ("entries/misplaced", [1]));

        Assert.Equal(Failure.Damaged, A.Sync("r1"));

        var state = RemoteState.Of(A.Vault.Repository, "r1");
        Assert.Equal((before, "Its head was refused."), (state.LastSync, state.Problem));
    }

    [Theory]
    [InlineData(2_001, 0)]
    [InlineData(0, 253)]
    public void A_keyring_that_was_filled_up_is_refused(int removals, int members)
    {
        var removalLines = Enumerable.Range(0, removals).Select(at => $"# removed: {at:x39} {at:x32}\n");
        var memberLines = Enumerable.Range(0, members).Select(at => $"# member: m{at} age1x{at}\n");
        var filling = string.Concat(removalLines.Concat(memberLines));
        site.Intruder.Plant("r1", site.Intruder.KeyringWith(text => text + filling));

        Assert.Equal(Failure.Damaged, A.Sync("r1"));

        Assert.Contains("larger than a vault allows", Assert.Single(A.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_true_keyring_does_not_vouch_for_a_commit_that_it_did_not_seal()
    {
        var head = A.Vault.Current.Commit;
        using var stranger = Keyring.Create(A.Vault.Current.Keyring.Members[0]);
        var forged = Commit.Parse(head.Id, Seal.Compose(head.Tree, [head.Id], stranger, maker: null));

        var verdict = new KeyRules(A.Vault).Examine(forged);

        Assert.Contains("has no seal", verdict.Obstacle?.Message, StringComparison.Ordinal);
        using var transaction = A.Vault.Revisions.Begin();
        var error = Assert.Throws<FoostoreException>(() => A.Vault.Revisions.FastForward(transaction, forged));
        Assert.Contains("has no seal", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_commit_from_before_this_device_joined_is_judged_by_its_seal()
    {
        var first = B.Vault.Repository.History(B.Vault.Current.Commit.Id).Last();

        Assert.Null(B.Vault.Keyrings.TryOpen(first));
        Assert.Null(new KeyRules(B.Vault).Examine(first).Obstacle);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_merge_keeps_the_new_place_of_a_closed_file(int mover)
    {
        Put(A, "user: 0\nurl: 0\n", "~/old");
        Array.ForEach([A, B], person => person.Sync("r1"));
        Put(A, "user: a\nurl: 0\n", mover == 0 ? "~/new" : "~/old");
        Put(B, "user: 0\nurl: b\n", mover == 1 ? "~/new" : "~/old");

        Array.ForEach([A, B], person => person.Sync("r1"));

        using var merged = B.Vault.Open(B.Vault.Require("file"));
        Assert.Equal(("user: a\nurl: b\n", "~/new"), (B.Vault.Read("file"), merged.Info.Origin?.Path));
    }

    private static void Put(Person person, string text, string place)
    {
        using var batch = person.Vault.BeginWrite();
        batch.Put(
            "file",
            text.Bytes(),
            new EntryInfo { Origin = new FileOrigin(place, 0x180, DateTimeOffset.UnixEpoch) }
        );
        batch.Commit();
    }

    private static SyncReport Sync(Person person, SyncOptions options, params string[] remotes)
    {
        var silence = new SilenceLimit(TimeSpan.FromMinutes(2), () => false);
        return new Synchronizer(person.Vault, person, silence, options).Run(remotes);
    }
}
