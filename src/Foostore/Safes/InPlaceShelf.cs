using Foostore.Age.Files;
using Foostore.Files;
using Foostore.Keys;
using Foostore.Stores;
using Foostore.Stores.Content;

namespace Foostore.Safes;

/// <summary>
/// <c>a.txt.age</c> beside <c>a.txt</c>, holding just its content. There is no index, so a closed file can be moved and
/// renamed like any other.
/// </summary>
internal sealed class InPlaceShelf(SafeFolder folder, FolderPaths paths, IDeviceKey key) : FolderShelf(folder, key)
{
    public override IEnumerable<Entry> List(SafeReport report)
    {
        List<Entry> entries = [];
        Collect(Folder.Root, entries, report);
        return entries;
    }

    public override string? OpensAs(string located) =>
        located.EndsWith(Ending, StringComparison.Ordinal) && AttributeStanza.IsIn(located)
            ? located[..^Ending.Length]
            : null;

    public override string NewName(string recorded)
    {
        var name = recorded + Ending;
        if (!SafePaths.IsPlainPart(Path.GetFileName(name)))
        {
            throw FoostoreException.Refused($"The name '{recorded}' is too long to take '{Ending}'. Shorten it.");
        }

        // Somebody's own 'a.age' may be closed itself, and needs its place back.
        var path = PathOf(name);
        if (FileStatus.Of(path).Kind != FileKind.Missing || OpensAs(path + Ending) is not null)
        {
            throw FoostoreException.Refused(
                $"'{recorded}' was left alone: '{name}' is another file, or a damaged one. Rename one of the two."
            );
        }

        return name;
    }

    protected override EntryContent Decrypt(string name, Stream file)
    {
        var attributes = new AttributeStanza();
        var plaintext = AgeFile.Decrypt(file, [attributes, Identity]);
        if (attributes.Found is not var (mode, time))
        {
            plaintext.Dispose();
            throw new InvalidDataException("its mode and time cannot be read");
        }

        var info = new EntryInfo
        {
            Origin = new FileOrigin(name[..^Ending.Length], mode, time),
            Modified = File.GetLastWriteTimeUtc(PathOf(name)),
        };
        return new EntryContent(info, plaintext);
    }

    protected override void Encrypt(Stream content, FileOrigin origin, Stream file) =>
        AgeFile.Encrypt(content, file, [AttributeStanza.For(origin, Recipient)]);

    private void Collect(string folder, List<Entry> entries, SafeReport report)
    {
        foreach (var path in Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal))
        {
            report.Attempt(NameOf(path), () =>
            {
                if (OpensAs(path) is not null)
                {
                    entries.Add(Require(NameOf(path)));
                }
                else if (
                    FileStatus.Of(path).Kind == FileKind.Folder
                    && paths.WhySkipped(path) is null
                    && !ShredPile.IsPile(path)
                )
                {
                    Collect(path, entries, report);
                }
            });
        }
    }
}
