using System.Collections.Immutable;
using Foostore.Entries;

namespace Foostore.Services.SecretItems;

/// <summary>
/// What programs have said about collections: labels and aliases. An item names its own collection, so losing this
/// list to a conflict or a deletion hides no item.
/// </summary>
internal sealed record CollectionList(
    ImmutableSortedDictionary<string, string> Labels,
    ImmutableSortedDictionary<string, string> Aliases
)
{
    public const string EntryName = ItemNames.Folder + ".collections";
    public const string Default = "login";
    public const string Session = "session";
    public const int SizeLimit = 64 * 1024;

    private const string LabelPrefix = "collection.";
    private const string AliasPrefix = "alias.";
    private const int LongestId = 200;

    public static CollectionList Empty { get; } =
        new(
            ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal),
            ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal)
        );

    /// <summary>A stored collection goes by its first label. It is never the one that is kept in memory.</summary>
    public static string IdOf(string label) =>
        label switch
        {
            "" => Default,
            Session => Session + "_",
            _ => string.Concat(label.EnumerateRunes().Take(LongestId)),
        };

    public static CollectionList Read(byte[] content)
    {
        var list = Empty;
        var fields = content.Length <= SizeLimit && ContentKind.IsText(content) ? TextFields.List(content) : [];
        foreach (var (key, value) in fields.Where(field => !field.Key.Contains('\0')))
        {
            if (key.StartsWith(LabelPrefix, StringComparison.OrdinalIgnoreCase))
            {
                list = list.WithLabel(IdOf(key[LabelPrefix.Length..]), value);
            }
            else if (key.StartsWith(AliasPrefix, StringComparison.OrdinalIgnoreCase))
            {
                list = list.WithAlias(key[AliasPrefix.Length..], IdOf(value));
            }
        }

        return list;
    }

    public string LabelOf(string id) => Labels.GetValueOrDefault(id) ?? (id == Default ? "Login" : id);

    public CollectionList WithLabel(string id, string label) => this with { Labels = Labels.SetItem(id, label) };

    /// <param name="id">Null removes the alias.</param>
    public CollectionList WithAlias(string alias, string? id) =>
        this with
        {
            Aliases = id is null ? Aliases.Remove(alias) : Aliases.SetItem(alias, id),
        };

    public CollectionList Without(string id) =>
        new(
            Labels.Remove(id),
            Aliases.RemoveRange(Aliases.Where(alias => alias.Value == id).Select(alias => alias.Key))
        );

    public byte[] ToBytes() =>
        TextFields.Build([
            .. Labels.Select(label => (LabelPrefix + label.Key, label.Value)),
            .. Aliases.Select(alias => (AliasPrefix + alias.Key, alias.Value)),
        ]);
}
