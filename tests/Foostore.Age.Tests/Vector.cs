using System.IO.Compression;
using System.Text;
using Foostore.Age.Keys;

namespace Foostore.Age.Tests;

/// <summary>
/// One of the age authors' conformance vectors: <c>key: value</c> lines, an empty line, then the file.
/// </summary>
internal sealed record Vector(string Name, ILookup<string, string> Values, byte[] File)
{
    /// <summary>The vectors of the npm package cctv-age.</summary>
    public static List<Vector> All()
    {
        using var home = new TempFolder();
        var script = Path.Combine(Workspace.Root, "tests", "interop", "vectors.js");
        var lines = Programs.Run(home.Root, "node", script).Succeeds().Lines;
        return
        [
            .. lines.Select(line => line.Split(' ')).Select(pair => Parse(pair[0], Convert.FromBase64String(pair[1]))),
        ];
    }

    private static Vector Parse(string name, byte[] bytes)
    {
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
        return new Vector(name, values, file.ToArray());
    }

    public List<IIdentity> Identities() =>
        [
            .. Values["identity"].Select(text => KeyIdentity.Parse(Encoding.ASCII.GetBytes(text))),
            .. Values["passphrase"].Select(text => new ScryptIdentity(Encoding.UTF8.GetBytes(text))),
        ];
}
