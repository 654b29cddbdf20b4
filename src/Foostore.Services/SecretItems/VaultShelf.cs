using Foostore.Services.Hosting;
using Foostore.Stores;

namespace Foostore.Services.SecretItems;

/// <summary>
/// The items of a vault. One that the rules choose goes to this device only, where it hides a synced item of its name.
/// It stays there if its rule goes, so that a slip in the settings sends nothing.
/// </summary>
internal sealed class VaultShelf(IServedStore served, Func<DeviceRules> rules, Action<string> warn) : IItemShelf
{
    private readonly Lock gate = new();
    private readonly ChurnWatch churn = new(warn);
    private ItemScan scan = new();

    public event Action<ItemIndex, ItemIndex>? Changed;

    public ItemIndex Index => Reading(Refresh);

    public Item Read(string id) => Reading(entries => Load(entries, Require(entries, id)));

    public ItemCard Create(Item item, bool replace) =>
        Put(
            entries => replace ? Refresh(entries).Cards.FirstOrDefault(card => card.Description.IsTwinOf(item)) : null,
            _ => item
        );

    public void Change(string id, Func<Item, Item> change) => Put(entries => Require(entries, id), old => change(old!));

    public void Remove(string id) => Writing(entries => Apply(entries, () => [Require(entries, id)], list => list));

    public void RemoveCollection(string id) =>
        Writing(entries => Apply(entries, () => [.. Refresh(entries).In(id)], list => list.Without(id)));

    public void ChangeCollections(Func<CollectionList, CollectionList> change) =>
        Writing(entries => Apply(entries, () => [], change));

    public void Forget()
    {
        lock (gate)
        {
            scan = new ItemScan();
        }
    }

    private static Item Load(ItemEntries entries, ItemCard card)
    {
        var content = card.IsDeviceOnly
            ? entries.Device.Read().GetValueOrDefault(card.Name)?.Content
            : entries.Read(card.Source).Content;
        return ItemText.Read(card.Name, content ?? throw NoItem());
    }

    private static FoostoreException NoItem() => FoostoreException.NotFound("There is no such item.");

    private T Reading<T>(Func<ItemEntries, T> work) => served.Read(store => work(new ItemEntries(store)));

    private T Writing<T>(Func<ItemEntries, T> work) => served.Write(store => work(new ItemEntries(store)));

    private ItemIndex Refresh(ItemEntries entries)
    {
        lock (gate)
        {
            var before = scan.Index;
            var after = scan.Refresh(entries);
            if (before is not null && before != after)
            {
                Changed?.Invoke(before, after);
            }

            return after;
        }
    }

    private List<string> VersionsOf(ItemEntries entries, string name)
    {
        lock (gate)
        {
            Refresh(entries);
            return scan.VersionsOf(name);
        }
    }

    private ItemCard Require(ItemEntries entries, string id) => Refresh(entries).Find(id) ?? throw NoItem();

    /// <summary>Git stores its password after every fetch, so an unchanged item takes no lock at all.</summary>
    private ItemCard Put(Func<ItemEntries, ItemCard?> pick, Func<Item?, Item> make)
    {
        Plan PlanOn(ItemEntries entries)
        {
            var card = pick(entries);
            var before = card is null ? null : Load(entries, card);
            var after = make(before).Checked();
            var index = Refresh(entries);
            bool IsTaken(string name) => entries.Has(name) || index.Find(ItemNames.IdOf(name)) is not null;
            return new Plan(card?.Name ?? ItemNames.Free(after, IsTaken), card, before, after);
        }

        if (Reading(PlanOn) is { IsUnchanged: true, Card: { } unchanged })
        {
            return unchanged;
        }

        return Writing(entries =>
        {
            var plan = PlanOn(entries);
            if (!StaysHere(plan))
            {
                entries.Write(() =>
                {
                    plan = PlanOn(entries);
                    return plan.IsUnchanged || StaysHere(plan) ? [] : ChangesOf(entries, plan);
                });
            }

            if (StaysHere(plan))
            {
                var now = DateTimeOffset.UtcNow;
                var stored = new DeviceEntry(ItemText.Write(plan.After, []), plan.Card?.Created ?? now, now);
                entries.Device.Update(all => all[plan.Name] = stored);
            }

            return Require(entries, ItemNames.IdOf(plan.Name));
        });
    }

    private bool StaysHere(Plan plan) => plan.Card is { IsDeviceOnly: true } || rules().Choose(plan.After);

    private List<ItemEntries.Change> ChangesOf(ItemEntries entries, Plan plan)
    {
        var modified = ItemTimes.After(plan.Card);
        if (plan.Card is null)
        {
            return [new(plan.Name, ItemText.Write(plan.After, []), ItemTimes.ToInfo(modified, modified))];
        }

        churn.NoteCommit(plan.Card);
        var (before, info) = entries.Read(plan.Name);
        var content = ItemText.Write(plan.After, before);

        // A new secret settles a conflict between two earlier ones, unless a person has added to the copy.
        bool IsSettled(string copy) =>
            copy != plan.Name
            && !plan.After.HasSecretOf(plan.Before!)
            && ItemText.Write(plan.After, entries.Read(copy).Content).AsSpan().SequenceEqual(content);
        var settled = VersionsOf(entries, plan.Name).Where(IsSettled);
        return
        [
            new(plan.Name, content, info with { Modified = modified }),
            .. settled.Select(copy => new ItemEntries.Change(copy, null)),
        ];
    }

    /// <summary>Removes items and changes the list. Every version goes, or an older one would be served.</summary>
    private ItemIndex Apply(ItemEntries entries, Func<List<ItemCard>> pick, Func<CollectionList, CollectionList> change)
    {
        List<ItemCard> cards = [];
        List<ItemEntries.Change> Changes()
        {
            cards = pick();
            var names = cards.SelectMany(card => VersionsOf(entries, card.Name));
            return [.. names.Select(name => new ItemEntries.Change(name, null)), .. ChangesOfList(entries, change)];
        }

        if (Changes().Count > 0)
        {
            entries.Write(Changes);
        }

        if (cards.Exists(card => card.IsDeviceOnly))
        {
            entries.Device.Update(all => cards.ForEach(card => all.Remove(card.Name)));
        }

        return Refresh(entries);
    }

    private List<ItemEntries.Change> ChangesOfList(ItemEntries entries, Func<CollectionList, CollectionList> change)
    {
        var list = Refresh(entries).List;
        var content = change(list).ToBytes();
        if (content.AsSpan().SequenceEqual(list.ToBytes()))
        {
            return [];
        }

        if (content.Length > CollectionList.SizeLimit)
        {
            throw FoostoreException.Refused(
                $"The collections' labels and aliases would take over {CollectionList.SizeLimit >> 10} KiB."
            );
        }

        return [new(CollectionList.EntryName, content.Length > 0 ? content : null)];
    }

    private sealed record Plan(string Name, ItemCard? Card, Item? Before, Item After)
    {
        public bool IsUnchanged => Before is not null && Before.IsSameAs(After);
    }
}
