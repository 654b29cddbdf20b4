using System.Security.Cryptography;
using Foostore.Age.Files;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>Files with random names in the hidden folder. Each starts with a header line, as a vault's entry does.</summary>
internal sealed class PortableShelf(SafeFolder folder, IDeviceKey key) : FolderShelf(folder, key)
{
    private const int NameLength = 32;

    /// <summary>The longest path twice, with every character escaped.</summary>
    private const int LongestHeader = 64 * 1024;

    public override IEnumerable<Entry> List(SafeReport report)
    {
        var paths = Directory.Exists(Folder.Closed) ? Directory.GetFiles(Folder.Closed, "*" + Ending) : [];

        // A file syncer's conflict copy has a longer name. macOS puts a '._' file beside each one on a stick.
        return paths
            .Where(path => Path.GetFileName(path) is not ['.', ..])
            .OrderBy(path => path.Length)
            .ThenBy(path => path, StringComparer.Ordinal)
            .Select(path => Require(NameOf(path)));
    }

    public override string NewName(string recorded) =>
        NameOf(Path.Combine(Folder.Closed, RandomNumberGenerator.GetHexString(NameLength, lowercase: true) + Ending));

    protected override EntryContent Decrypt(string name, Stream file)
    {
        var plaintext = AgeFile.Decrypt(file, [Identity]);
        try
        {
            var start = new byte[LongestHeader];
            var length = plaintext.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            var end = Array.IndexOf(start, (byte)'\n');
            var header = EntryHeader.Parse(start.AsSpan(0, Math.Max(0, end)));
            return new EntryContent(header.Info, new JoinedStream(start.AsMemory((end + 1)..length), plaintext));
        }
        catch
        {
            plaintext.Dispose();
            throw;
        }
    }

    protected override void Encrypt(Stream content, FileOrigin origin, Stream file)
    {
        var header = new EntryHeader(origin.Path, IsBinary: true, new EntryInfo { Origin = origin });
        byte[] line = [.. header.ToJson(), (byte)'\n'];
        AgeFile.Encrypt(new JoinedStream(line, content), file, [Recipient]);
    }
}
