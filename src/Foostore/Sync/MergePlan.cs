using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Stores.Revisions;

namespace Foostore.Sync;

/// <summary>What taking in a fetched head would do. A person is shown the very plan that is then carried out.</summary>
internal sealed class MergePlan
{
    private readonly IRevisions revisions;

    public MergePlan(IRevisions revisions, Commit incoming)
    {
        this.revisions = revisions;
        var repository = revisions.Repository;
        Head = revisions.Head;
        Incoming = incoming;
        Bases = Head is null
            ? []
            : [.. repository.MergeBases(Head.Id, incoming.Id).Select(repository.Objects.ReadCommit)];
        Entries = new EntryMerge(revisions);
    }

    public Commit? Head { get; }

    public Commit Incoming { get; }

    public IReadOnlyList<Commit> Bases { get; }

    public EntryMerge Entries { get; }

    public bool IsAlreadyHere => Bases.Any(commit => commit.Id == Incoming.Id);

    public Verdict Verdict => field ??= revisions.Examine(Incoming);

    public MemberChange Members => field ??= revisions.PreviewMembers(Incoming, Verdict.Trust, Bases);

    public bool IsFastForward => Head is null || (Members.KeepsTheirs && Bases.Any(commit => commit.Id == Head.Id));

    public NewState Merged => field ??= Merge(Head!);

    /// <summary>How the merged entries differ from the head's, for a plan that needs consent.</summary>
    public List<EntryEvent> Changes() =>
        History.EventsOf([
            .. Merged.Changes.Select(change => new VersionChange(
                change.Key,
                revisions.Find(Head, change.Key),
                change.Value
            )),
        ]);

    private NewState Merge(Commit head)
    {
        // Starting from the side with the newer key leaves only the other side's changes to encrypt again.
        var (start, other) = Verdict.Trust == Trust.NewerKey ? (Incoming, head) : (head, Incoming);
        return new NewState(start, Entries.Merge(start, other, Bases), Incoming, Bases, Verdict.Trust);
    }
}
