using System.IO.Compression;
using System.Text;
using Foostore.Age.Keys;

namespace Foostore.Age.Tests;

/// <summary>
/// One of the age authors' conformance vectors: <c>key: value</c> lines, an empty line, then the file.
/// </summary>
internal sealed record Vector(ILookup<string, string> Values, byte[] File)
{
    public static Vector Read(string path)
    {
        var bytes = System.IO.File.ReadAllBytes(path);
        var split = bytes.AsSpan().IndexOf("\n\n"u8);
        var values = Encoding
            .UTF8.GetString(bytes, 0, split)
            .Split('\n')
            .Select(line => line.Split(": ", 2))
            .ToLookup(pair => pair[0], pair => pair[1]);
        using var file = new MemoryStream();
        using var stored = new MemoryStream(bytes[(split + 2)..]);
        using Stream source = values["compressed"].Contains("zlib")
            ? new ZLibStream(stored, CompressionMode.Decompress)
            : stored;
        source.CopyTo(file);
        return new Vector(values, file.ToArray());
    }

    public List<IIdentity> Identities() =>
        [
            .. Values["identity"].Select(text => KeyIdentity.Parse(Encoding.ASCII.GetBytes(text))),
            .. Values["passphrase"].Select(text => new ScryptIdentity(Encoding.UTF8.GetBytes(text))),
        ];
}
