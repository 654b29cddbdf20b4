using System.Text.Json;
using Foostore.Age.Plugins;
using Foostore.Exchange.Tables;
using Foostore.Stores.Classic;

namespace Foostore.Exchange.Sources;

/// <summary>The file or folder being imported, what the user said about it, and where a reader reports back.</summary>
/// <param name="askPassword">
/// Gives the password, or throws. It is called at most once, and only if a reader wants it.
/// </param>
internal sealed class ImportSource(string path, Func<string> askPassword) : IDisposable
{
    public const int HeadLength = 64 * 1024;

    private readonly List<Omission> omissions = [];
    private readonly List<string> warnings = [];
    private readonly List<(string Reason, string Name)> doubts = [];
    private readonly List<IDisposable> owned = [];
    private byte[]? head;
    private byte[]? piped;
    private string? password;
    private JsonDocument? json;
    private Lazy<CsvHeader?>? csvHeader;

    public string Path => path;

    public bool IsFolder { get; } = Directory.Exists(path);

    /// <summary>The file's bytes, where they are in memory already. The path then only names them.</summary>
    public byte[] Content
    {
        init => piped = value;
    }

    /// <summary><c>--key-file</c>.</summary>
    public string? KeyFile { get; init; }

    /// <summary><c>--name</c>: which safe or book, where there are several.</summary>
    public string? Name { get; init; }

    /// <summary><c>--columns</c>: the names of a table's columns, parted by commas.</summary>
    public string? Columns { get; init; }

    /// <summary>Whether the first row of that table holds names, if the user has said so.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>The user's home folder, where other tools keep their settings and keys.</summary>
    public string Home { get; init; } = "";

    /// <summary>The configured key and cipher, for another classic store.</summary>
    public ClassicOptions? Classic { get; init; }

    /// <summary>The device on which another program may ask for a passphrase.</summary>
    public string? Terminal { get; init; }

    /// <summary>Starts the age plugins that an identity file names.</summary>
    public IPluginHost Plugins { get; init; } = new NoPlugins();

    public string Password => password ??= askPassword();

    /// <summary>The password, if the user gave one unasked. For a source that may need none.</summary>
    public string? GivenPassword { get; init; }

    public IReadOnlyList<Omission> Omissions => omissions;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The entries that were imported, but may hold a wrong value.</summary>
    public IReadOnlyList<(string Reason, string Name)> Doubts => doubts;

    /// <summary>What became of each column of a table that holds anything.</summary>
    public List<(string Column, string Meaning)> ColumnMeanings { get; } = [];

    /// <summary>The first bytes of a file; empty for a folder.</summary>
    public ReadOnlySpan<byte> Head => head ??= ReadHead();

    /// <summary>Those bytes as text, as well as that can be done.</summary>
    public string Preview => field ??= ExportText.Preview(Head);

    /// <summary>The whole file as text, however it was saved.</summary>
    public string Text => field ??= ExportText.Decode(ReadAll(ExchangeLimits.DocumentBytes), $"'{path}'", Warn);

    /// <summary>
    /// The root of a file that starts like JSON, or null for any other source. Broken JSON is refused by line.
    /// </summary>
    public JsonElement? Json =>
        StartsWith('{') || (StartsWith('[') && CsvHeader is null)
            ? (json ??= Own(LenientJson.Parse(Text, $"'{path}'"))).RootElement
            : null;

    public JsonElement RequiredJson =>
        Json
        ?? throw FoostoreException.Refused(
            $"'{path}' is not JSON. Leave --format out, and foostore tells the format by itself."
        );

    /// <summary>Null for anything but a ZIP file.</summary>
    public ExportArchive? Archive =>
        Head.StartsWith("PK\u0003\u0004"u8) ? field ??= Own(new ExportArchive(this)) : null;

    /// <summary>Null unless one of the first lines names recognisable columns.</summary>
    public CsvHeader? CsvHeader =>
        (csvHeader ??= new(() => CsvHeader.Find(Preview, CsvHeader.HasRecognisableColumns))).Value;

    /// <summary>
    /// The file from its start. What comes through a pipe is kept in memory, so plaintext need never touch the disk.
    /// </summary>
    public Stream Open()
    {
        if (piped is null)
        {
            var file = IsFolder
                ? throw FoostoreException.Refused($"'{path}' is a folder, and this format is a file. Check --format.")
                : File.OpenRead(path);
            if (file.CanSeek)
            {
                return file;
            }

            using (file)
            {
                piped = file.ReadAllUpTo(ExchangeLimits.DocumentBytes)
                    ?? throw ExchangeLimits.TooLarge("What comes through the pipe", ExchangeLimits.DocumentBytes);
            }
        }

        return new MemoryStream(piped, writable: false);
    }

    public byte[] ReadAll(int limit)
    {
        using var file = Open();
        return ExchangeLimits.ReadWhole(file, path, limit);
    }

    /// <summary>
    /// Whether this is the first character, byte order mark and white space aside, in any Unicode encoding.
    /// </summary>
    public bool StartsWith(char first) =>
        Head.TrimStart((ReadOnlySpan<byte>)[0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, 9, 10, 13, 32]) is [var found, ..]
        && found == first;

    /// <inheritdoc cref="Omission"/>
    public void LeaveOut(string reason, string name)
    {
        lock (omissions)
        {
            omissions.Add(new Omission(reason, name));
        }
    }

    public void LeaveOutIf(bool condition, string reason, string name)
    {
        if (condition)
        {
            LeaveOut(reason, name);
        }
    }

    /// <param name="reason">Continues "Check these entries, since".</param>
    public void DoubtIf(bool condition, string reason, Credential item)
    {
        if (condition)
        {
            doubts.Add((reason, item.Name));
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

        using var file = Open();
        var bytes = new byte[HeadLength];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }
}
