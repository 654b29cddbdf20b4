using System.Text;
using Foostore.Age.Crypto;
using Foostore.Files;

namespace Foostore.Services.Browser;

/// <summary>
/// The browsers that the user has connected to one store: a file for each, outside the store, with a hash of the
/// browser's key. Nothing is kept in memory, so removing the file revokes at once.
/// </summary>
internal sealed class Connections(string folder)
{
    private const int LongestName = 40;

    public IEnumerable<(string Name, DateTimeOffset Since)> All =>
        (Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles() : [])
            .Where(file => IsName(file.Name))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .Select(file => (file.Name, new DateTimeOffset(file.LastWriteTimeUtc)));

    /// <returns>The browser's name, with a number if that is taken.</returns>
    public string Add(string browser, byte[] key)
    {
        var names = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{browser}-{number}").Prepend(browser);
        var name = names.First(name => !File.Exists(PathOf(name)));
        AtomicFile.Write(PathOf(name), Digest(key), overwrite: false);
        return name;
    }

    public bool Has(string name, byte[] key) =>
        IsName(name)
        && SmallFiles.TryReadAll(PathOf(name)) is { } stored
        && Primitives.FixedTimeEquals(stored, Digest(key));

    /// <summary>False if there was none of that name.</summary>
    public bool Remove(string name)
    {
        if (!IsName(name) || !File.Exists(PathOf(name)))
        {
            return false;
        }

        File.Delete(PathOf(name));
        Durability.Flush(folder);
        return true;
    }

    private static bool IsName(string name) =>
        name.Length is > 0 and <= LongestName
        && name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-');

    private static byte[] Digest(byte[] key)
    {
        Span<byte> hash = stackalloc byte[32];
        Primitives.Sha256(key, hash);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash) + "\n");
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
