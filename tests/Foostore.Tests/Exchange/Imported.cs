using System.IO.Compression;
using System.Text;
using Foostore.Entries;
using Foostore.Exchange;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Sources;

namespace Foostore.Tests.Exchange;

/// <summary>What an import into an empty store would give.</summary>
internal sealed record Imported(
    string Format,
    Dictionary<string, byte[]> Entries,
    IReadOnlyList<Omission> Omissions,
    IReadOnlyList<string> Warnings
)
{
    public IReadOnlyList<(string Reason, string Name)> Doubts { get; init; } = [];

    public Dictionary<string, string> Texts =>
        Entries.ToDictionary(entry => entry.Key, entry => Encoding.UTF8.GetString(entry.Value));

    public static Imported From(string path, string? password = null, string? keyFile = null, string? format = null)
    {
        using var source = new ImportSource(path, () => password ?? throw FoostoreException.Locked("No password."))
        {
            KeyFile = keyFile,
        };
        return From(source, format);
    }

    public static Imported FromTable(string text, string columns, bool? hasHeader = null)
    {
        using var source = new ImportSource("export", () => "")
        {
            Content = Encoding.UTF8.GetBytes(text),
            Columns = columns,
            HasHeader = hasHeader,
        };
        return From(source, format: null);
    }

    public static Imported From(ImportSource source, string? format)
    {
        var (found, records) = ForeignFormats.Read(source, format);
        var entries = new ImportPlanner(store: null)
            .Plan(records, "")
            .ToDictionary(
                item => item.Name!,
                item =>
                {
                    using var content = item.Record.Open();
                    return content.ReadAllUpTo(1 << 24)!;
                }
            );
        return new Imported(found.Title, entries, source.Omissions, source.Warnings) { Doubts = source.Doubts };
    }

    public static Imported FromText(string text, string? password = null) =>
        FromBytes(Encoding.UTF8.GetBytes(text), password);

    public static Imported FromBytes(byte[] bytes, string? password = null)
    {
        using var folder = new TempFolder();
        return From(folder.Write("export", bytes), password);
    }

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var file = zip.CreateEntry(name).Open();
                file.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    public static void Fails(Failure failure, string saying, Func<object> import)
    {
        var error = Assert.Throws<FoostoreException>(import);
        Assert.Contains(saying, error.Message, StringComparison.Ordinal);
        Assert.Equal(failure, error.Failure);
    }

    public string? Password(string name) => PasswordRule.Find(Entries[name]);

    public string? Field(string name, string key) => TextFields.Get(Entries[name], key);

    public string[] LeftOut(string reason) =>
        [.. Omissions.Where(omission => omission.Reason == reason).Select(omission => omission.Name)];

    public void Is(string format, params (string Name, string Text)[] entries)
    {
        Assert.Equal(format, Format);
        Assert.Equal(entries, Texts.Select(entry => (entry.Key, entry.Value)));
    }
}
