using Foostore.Git.Objects;
using Foostore.Stores;
using Foostore.Stores.Revisions;
using Foostore.Stores.Sharing;

namespace Foostore.Sync;

/// <summary>The histories of a store's parts as one. Each keeps its order, and between them the times decide.</summary>
/// <param name="reportProblem">Told of each shared folder that cannot be read, and is passed over.</param>
internal sealed class TreeHistory(IStore store, Action<string> reportProblem)
{
    private readonly IReadOnlyList<IStore> parts = store.Parts;

    private List<(ObjectId Commit, string Root)> Noted => field ??= LastWrite.Read(store);

    public IEnumerable<PartItem> All(bool stopsEarly) =>
        Merged(parts, part => new History(part.Revisions) { StopsEarly = stopsEarly }.All());

    /// <summary>An entry that was moved into a shared folder has its earlier history in the own vault.</summary>
    public IEnumerable<PartItem> Of(string name, bool stopsEarly) =>
        Merged(PossibleHolders(name), part => new History(part.Revisions) { StopsEarly = stopsEarly }.Of(name));

    /// <summary>The part that has the revision, or else the entry, or else had it last.</summary>
    public IStore PartFor(string name, string? revision)
    {
        var possible = PossibleHolders(name);
        if (possible is [var only])
        {
            return only;
        }

        var usual = store.Find(name) is null ? Of(name, stopsEarly: true).FirstOrDefault()?.Part : null;
        usual ??= store.PartOf(name);
        bool HasRevision(IStore part) => revision is null || new History(part.Revisions).Has(revision);

        // A name such as HEAD~2 means something in every part, and must not be taken from the other.
        var isId = revision?.All(char.IsAsciiHexDigit) == true;
        return isId ? possible.Prepend(usual).FirstOrDefault(HasRevision) ?? usual : usual;
    }

    /// <inheritdoc cref="Restorer.Restore"/>
    public bool Restore(string name, string? revision)
    {
        var part = PartFor(name, revision);
        if (parts.Count > 1 && store.Find(name) is not null && store.PartOf(name) != part)
        {
            throw FoostoreException.Refused(
                $"That version of '{name}' is from the other side of a shared folder's border, so nothing was changed. "
                    + "'foostore show NAME --revision REV' prints it, for you to store where it belongs."
            );
        }

        // Once an own entry is deleted, the shared one that it hid has its name.
        if (revision is null && part is SharedPart && Of(name, stopsEarly: true).FirstOrDefault()?.Part is OwnPart)
        {
            throw FoostoreException.Refused(
                $"'{name}' is now a shared entry, but the last change was to your own of that name, so nothing was "
                    + "changed. 'foostore undo' takes back the newest change. 'foostore log NAME' lists the "
                    + "versions of both, for 'show' or 'restore' with --revision."
            );
        }

        var isRestored = new Restorer(part).Restore(name, revision);
        LastWrite.Note(store, isRestored ? [part] : []);
        return isRestored;
    }

    /// <summary>
    /// The parts that have the newest change. A write that took several commits is taken back whole and backwards,
    /// so that a moved entry is back in its old place before it leaves the new one.
    /// </summary>
    public List<IStore> PartsToUndo()
    {
        if (parts.Count == 1)
        {
            return [.. parts];
        }

        var last = parts.Select(LastChangeIn).OfType<PartItem>().ToList();
        if (last.MaxBy(Recency) is not { } newest)
        {
            return [parts[0]];
        }

        var together = Noted.Select(noted => last.Find(change => change.Item.Commit.Id == noted.Commit)).ToList();
        var isOneWrite = together.Contains(newest) && !together.Contains(null);
        return isOneWrite ? [.. together.Select(change => change!.Part).Reverse()] : [newest.Part];
    }

    private List<IStore> PossibleHolders(string name) =>
        [.. parts.Where(part => part is not SharedPart shared || shared.Covers(Entries.EntryName.Tidy(name)))];

    private PartItem? LastChangeIn(IStore part)
    {
        try
        {
            return new Restorer(part).FindLastChange() is { } item ? new PartItem(part, item) : null;
        }
        catch (Exception error) when (MayPassOver(part, error) && !Noted.Exists(noted => noted.Root == part.Root))
        {
            reportProblem(((SharedPart)part).ProblemOf(error));
            return null;
        }
    }

    /// <summary>
    /// A time is its maker's word, and one in the future would stay the newest for good. Where nothing else tells,
    /// bringing an entry back is the safer guess.
    /// </summary>
    private (bool IsPast, DateTimeOffset Time, int NotedAt, bool Removes) Recency(PartItem change)
    {
        var commit = change.Item.Commit;
        var notedAt = Noted.FindIndex(noted => noted.Commit == commit.Id);
        var removes = change.Item.Events.Any(changed => changed.Kind == ChangeKind.Removed);
        return (commit.Time <= DateTimeOffset.UtcNow, commit.Time, notedAt, removes);
    }

    private static bool MayPassOver(IStore part, Exception error) => part is SharedPart && SharedPart.IsFault(error);

    private IEnumerable<PartItem> Merged(IReadOnlyList<IStore> sources, Func<IStore, IEnumerable<LogItem>> itemsOf)
    {
        var next = new Dictionary<IEnumerator<PartItem>, PartItem>();
        foreach (var part in sources)
        {
            Advance(part, ItemsOf(part).GetEnumerator());
        }

        while (next.Count > 0)
        {
            var (items, newest) = next.Count == 1 ? next.First() : next.MaxBy(pair => Order(pair.Value));
            yield return newest;
            Advance(newest.Part, items);
        }

        IEnumerable<PartItem> ItemsOf(IStore part)
        {
            foreach (var item in itemsOf(part))
            {
                yield return new PartItem(part, item);
            }
        }

        (DateTimeOffset, int) Order(PartItem change) => (change.Item.Commit.Time, Recency(change).NotedAt);

        void Advance(IStore part, IEnumerator<PartItem> items)
        {
            try
            {
                if (items.MoveNext())
                {
                    next[items] = items.Current;
                    return;
                }
            }
            catch (Exception error) when (MayPassOver(part, error) || (sources.Count > 1 && OwnOutline.IsDamage(error)))
            {
                reportProblem((part as SharedPart)?.ProblemOf(error) ?? error.Message);
            }

            next.Remove(items);
        }
    }
}
