using System.Collections.ObjectModel;
using System.Text;

namespace Foostore.Services.SecretItems;

/// <summary>What a program keeps in a keyring.</summary>
internal sealed record Item
{
    public const int SecretLimit = 1024 * 1024;
    public const int DescriptionLimit = 64 * 1024;
    public const int MostAttributes = 256;
    public const string PlainText = "text/plain";

    public string Collection { get; init; } = CollectionList.Default;

    public string Label { get; init; } = "";

    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public string ContentType { get; init; } = PlainText;

    public byte[] Secret { get; init; } = [];

    public IEnumerable<KeyValuePair<string, string>> SortedAttributes =>
        Attributes.OrderBy(attribute => attribute.Key, StringComparer.Ordinal);

    /// <summary>The bytes of all but the secret.</summary>
    public int DescriptionSize => Texts.Sum(Encoding.UTF8.GetByteCount);

    private IEnumerable<string> Texts => [Label, ContentType, .. Attributes.Keys, .. Attributes.Values];

    public bool Matches(IReadOnlyDictionary<string, string> wanted)
    {
        foreach (var (key, value) in wanted)
        {
            if (!Attributes.TryGetValue(key, out var own) || own != value)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether storing the one with "replace" overwrites the other.</summary>
    public bool IsTwinOf(Item other) =>
        Collection == other.Collection && Attributes.Count == other.Attributes.Count && Matches(other.Attributes);

    public bool HasSecretOf(Item other) => Secret.AsSpan().SequenceEqual(other.Secret);

    public bool IsSameAs(Item other) =>
        IsTwinOf(other) && Label == other.Label && ContentType == other.ContentType && HasSecretOf(other);

    /// <summary>Refuses an item that is past a limit, or that the bus could not carry.</summary>
    public Item Checked()
    {
        if (Secret.Length > SecretLimit)
        {
            throw FoostoreException.Refused($"The secret is larger than {SecretLimit >> 20} MiB.");
        }

        if (Attributes.Count > MostAttributes)
        {
            throw FoostoreException.Refused($"There are more than {MostAttributes} attributes.");
        }

        if (DescriptionSize > DescriptionLimit)
        {
            throw FoostoreException.Refused($"The label and attributes are longer than {DescriptionLimit >> 10} KiB.");
        }

        return Texts.Any(text => text.Contains('\0')) ? throw FoostoreException.Refused("A key holds a NUL.") : this;
    }

    public override string ToString() => nameof(Item);
}
