using System.Text.Json;
using Foostore.Text;

namespace Foostore.Exchange;

/// <summary>The file or folder being imported, what the user said about it, and where a reader reports back.</summary>
/// <param name="askPassword">Gives the password, or throws. It is called at most once, and only if a reader wants it.</param>
internal sealed class ImportSource(string path, Func<string> askPassword) : IDisposable
{
    private const int HeadLength = 4096;

    private readonly List<Omission> omissions = [];
    private readonly List<string> warnings = [];
    private readonly List<IDisposable> owned = [];
    private byte[]? head;
    private string? password;
    private JsonDocument? json;

    public string Path => path;

    public bool IsFolder { get; } = Directory.Exists(path);

    /// <summary><c>--key-file</c>.</summary>
    public string? KeyFile { get; init; }

    /// <summary><c>--name</c>: which safe or book, where there are several.</summary>
    public string? Name { get; init; }

    /// <summary>The user's home folder, where other tools keep their settings and keys.</summary>
    public string Home { get; init; } = "";

    public string Password => password ??= askPassword();

    public IReadOnlyList<Omission> Omissions => omissions;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The first bytes of a file; empty for a folder.</summary>
    public ReadOnlySpan<byte> Head => head ??= ReadHead();

    /// <summary>The whole file as text, however it was saved.</summary>
    public string Text => field ??= ReadText();

    /// <summary>The root of a file that starts like JSON, or null for any other source. Broken JSON is refused by line.</summary>
    public JsonElement? Json => StartsWith('{') || StartsWith('[') ? (json ??= Own(ParseJson())).RootElement : null;

    /// <summary>Whether this is the first character, byte order mark and white space aside, in any Unicode encoding.</summary>
    public bool StartsWith(char first) => Head.TrimStart((ReadOnlySpan<byte>)[0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, 9, 10, 13, 32]) is [var found, ..] && found == first;

    /// <inheritdoc cref="Omission"/>
    public void LeaveOut(string reason, string name)
    {
        lock (omissions)
        {
            omissions.Add(new Omission(reason, name));
        }
    }

    public void Warn(string message) => warnings.Add(message);

    /// <summary>Keeps something that the records still read from, such as a key, until the import is over.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    public void Dispose() => owned.ForEach(resource => resource.Dispose());

    private byte[] ReadHead()
    {
        if (IsFolder)
        {
            return [];
        }

        using var file = File.OpenRead(path);
        var bytes = new byte[HeadLength];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    private string ReadText() => SavedText.ReadFile(path, ExchangeLimits.DocumentBytes);

    private JsonDocument ParseJson() => JsonDocument.Parse(Text);
}
