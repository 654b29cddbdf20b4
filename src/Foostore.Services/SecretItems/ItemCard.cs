namespace Foostore.Services.SecretItems;

/// <summary>An item without its secret, and where it is kept.</summary>
/// <param name="Version">Changes when the item does.</param>
internal sealed record ItemCard(
    string Name,
    Item Description,
    string Version,
    DateTimeOffset Created,
    DateTimeOffset Modified
)
{
    public string Id { get; init; } = ItemNames.IdOf(Name);

    /// <summary>The entry that holds the value: the one of this name, or a later conflict copy of it.</summary>
    public string Source { get; init; } = Name;

    public bool IsDeviceOnly { get; init; }
}
