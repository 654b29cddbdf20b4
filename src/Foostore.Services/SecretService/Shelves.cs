using Foostore.Services.Bus;
using Foostore.Services.Hosting;
using Foostore.Services.SecretItems;

namespace Foostore.Services.SecretService;

/// <summary>Finds what a path points at, in the vault or in the session collection.</summary>
internal sealed class Shelves(IServedStore store, VaultShelf vault)
{
    public IServedStore Store => store;

    public VaultShelf Vault => vault;

    public MemoryShelf Memory { get; } = new();

    public IItemShelf Of(Target target) => target.IsInMemory ? Memory : vault;

    public bool IsLocked(Target target) => target.IsInVault && !store.IsUnlocked;

    /// <summary>The two that always exist are known while the vault is locked.</summary>
    public string? FindCollection(Target target) =>
        target switch
        {
            { Kind: TargetKind.Collection, Key: CollectionList.Default or CollectionList.Session } => target.Key,
            { Kind: TargetKind.Collection } => vault.Index.Collections.FirstOrDefault(id =>
                Target.KeyOf(id) == target.Key
            ),
            { Kind: TargetKind.Alias } => FindAliased(target.Key),
            _ => null,
        };

    public string CollectionOf(Target target) => FindCollection(target) ?? throw BusError.UnknownObject();

    public ItemCard? FindItem(Target target)
    {
        var card = target.Kind == TargetKind.Item ? Of(target).Index.Find(target.ItemId) : null;
        return card is not null && Target.KeyOf(card.Description.Collection) == target.Key ? card : null;
    }

    public ItemCard ItemOf(Target target) => FindItem(target) ?? throw BusError.UnknownObject();

    public WireSecret SecretOf(Target target, Client client, string session)
    {
        var cipher = client.CipherOf(session);
        var item = Of(target).Read(ItemOf(target).Id);
        return cipher.Seal(session, item.Secret, item.ContentType);
    }

    private string? FindAliased(string alias)
    {
        var index = vault.Index;
        return index.List.Aliases.GetValueOrDefault(alias) is { } id && index.Collections.Contains(id) ? id : null;
    }
}
