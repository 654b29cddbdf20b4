using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Foostore.Entries.Logins;
using Foostore.Sites;
using Foostore.Stores.Revisions;
using Foostore.Text;

namespace Foostore.Stores;

/// <summary>
/// One entry in a <see cref="Catalog"/>: its name, user name, sites and tags, and no secret. It is a view of packed
/// bytes, so that a search makes no object for an entry that it passes over.
/// </summary>
/// <remarks>
/// The bytes are their own length, a byte of flags, and then each <see cref="Part"/> after its length. A change to
/// them, or to what <see cref="Labels"/> reads, needs a new name for the vault's cache file.
/// </remarks>
internal readonly struct Card(ReadOnlyMemory<byte> bytes)
{
    /// <summary>Stands between two sites, hosts or tags.</summary>
    public const char Separator = '\n';

    private const int FlagsAt = sizeof(int);
    private const byte BinaryFlag = 1;
    private const byte UnreadUrlFlag = 2;
    private const byte SiteFromNameFlag = 4;
    private const byte PasskeyFlag = 8;
    private const byte OnlyPasskeyFlag = 16;

    /// <summary>A length of one byte, up to this mark; after the mark, one of four.</summary>
    private const byte LongMark = byte.MaxValue;

    /// <summary>
    /// The folded parts are in <see cref="Folding"/>'s form, and come first since a search reads them.
    /// </summary>
    public enum Part
    {
        FoldedName,
        FoldedHosts,
        FoldedUsername,
        FoldedTags,
        Sites,
        Name,
        Id,
        Username,
        Tags,
    }

    public ReadOnlySpan<byte> Bytes => bytes.Span;

    public string Name => Text(Part.Name);

    public Entry Entry => new(Name, Text(Part.Id), (Bytes[FlagsAt] & BinaryFlag) != 0);

    /// <summary>Empty if there is none, or if it may be a secret.</summary>
    public string Username => Text(Part.Username);

    public IReadOnlyList<Site> Sites => Array.ConvertAll(Items(Part.Sites), ReadSite);

    public IReadOnlyList<string> Tags => Items(Part.Tags);

    public bool HasUnreadUrl => (Bytes[FlagsAt] & UnreadUrlFlag) != 0;

    public bool HasSiteFromName => (Bytes[FlagsAt] & SiteFromNameFlag) != 0;

    public bool HasPasskey => (Bytes[FlagsAt] & PasskeyFlag) != 0;

    /// <summary>Such an entry has a login's site and user, but nothing to copy or to type.</summary>
    public bool IsOnlyPasskey => (Bytes[FlagsAt] & OnlyPasskeyFlag) != 0;

    public ReadOnlySpan<byte> this[Part part]
    {
        get
        {
            var rest = Bytes[(FlagsAt + 1)..];
            for (var skipped = 0; ; skipped++)
            {
                var isLong = rest[0] == LongMark;
                var start = isLong ? 1 + sizeof(int) : 1;
                var length = isLong ? BinaryPrimitives.ReadInt32BigEndian(rest[1..]) : rest[0];
                if (skipped == (int)part)
                {
                    return rest.Slice(start, length);
                }

                rest = rest[(start + length)..];
            }
        }
    }

    /// <summary>The card of a small text entry.</summary>
    public static Card Of(Entry entry, byte[] content) =>
        Pack(entry, Labels.Of(ConflictName.OriginalOf(entry.Name) ?? entry.Name, content));

    /// <summary>The card of a document, which is found by its name alone.</summary>
    public static Card OfName(Entry entry) => Pack(entry, Labels.None);

    /// <summary>The length of the card at the start of these bytes.</summary>
    public static int LengthOf(ReadOnlySpan<byte> packed) => BinaryPrimitives.ReadInt32BigEndian(packed);

    /// <summary>What <see cref="Part.Sites"/> holds if, and only if, a site has exactly this host.</summary>
    public static byte[] MarkOf(string host) => Encoding.ASCII.GetBytes($" {host} ");

    /// <summary>The order of <see cref="Listing"/>.</summary>
    public static int Order(Card left, Card right)
    {
        var byName = left[Part.Name].SequenceCompareTo(right[Part.Name]);
        return byName != 0 ? byName : left[Part.Id].SequenceCompareTo(right[Part.Id]);
    }

    /// <summary>The same card with a folder before its name.</summary>
    public Card Below(string folder)
    {
        var parts = new List<byte[]>();
        for (var part = Part.FoldedName; part <= Part.Tags; part++)
        {
            var start = part switch
            {
                Part.FoldedName => Folding.Fold(folder),
                Part.Name => folder,
                _ => "",
            };
            parts.Add([.. LosslessUtf8.Encode(start), .. this[part]]);
        }

        return Pack(Bytes[FlagsAt], parts);
    }

    private static Card Pack(Entry entry, Labels labels)
    {
        var hosts = labels.Sites.SelectMany(site => new[] { site.Host, HostName.Readable(site.Host) });
        var tags = string.Join(Separator, labels.Tags);
        string[] parts =
        [
            Folding.Fold(entry.Name),
            Folding.Fold(string.Join(Separator, hosts.Distinct())),
            Folding.Fold(labels.Username),
            Folding.Fold(tags),
            string.Join(Separator, labels.Sites.Select(WriteSite)),
            entry.Name,
            entry.Id,
            labels.Username,
            tags,
        ];
        var flags = entry.MarkedBinary ? BinaryFlag : 0;
        flags |= labels.HasUnreadUrl ? UnreadUrlFlag : 0;
        flags |= labels.HasSiteFromName ? SiteFromNameFlag : 0;
        flags |= labels.HasPasskey ? PasskeyFlag : 0;
        flags |= labels.IsOnlyPasskey ? OnlyPasskeyFlag : 0;
        return Pack((byte)flags, parts.Select(part => LosslessUtf8.Encode(part)));
    }

    private static Card Pack(byte flags, IEnumerable<byte[]> parts)
    {
        using var packed = new MemoryStream();
        packed.Write(stackalloc byte[FlagsAt]);
        packed.WriteByte(flags);
        foreach (var part in parts)
        {
            WritePart(packed, part);
        }

        var whole = packed.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(whole, whole.Length);
        return new Card(whole);
    }

    private static void WritePart(MemoryStream packed, byte[] part)
    {
        packed.WriteByte((byte)Math.Min(part.Length, LongMark));
        if (part.Length >= LongMark)
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            BinaryPrimitives.WriteInt32BigEndian(length, part.Length);
            packed.Write(length);
        }

        packed.Write(part);
    }

    private static string WriteSite(Site site) =>
        string.Create(CultureInfo.InvariantCulture, $"{site.Scheme} {site.Host} {site.Port}");

    private static Site ReadSite(string text)
    {
        var words = text.Split(' ');
        int? port = words[2].Length == 0 ? null : int.Parse(words[2], CultureInfo.InvariantCulture);
        return new Site(words[0], words[1], port);
    }

    private string Text(Part part) => LosslessUtf8.Decode(this[part]);

    private string[] Items(Part part) => Text(part).Split(Separator, StringSplitOptions.RemoveEmptyEntries);
}
