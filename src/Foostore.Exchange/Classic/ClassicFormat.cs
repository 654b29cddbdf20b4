using Foostore.Exchange.Sources;
using Foostore.Stores.Classic;

namespace Foostore.Exchange.Classic;

/// <summary>Another store of geheim.rb or Go foostore. The file password is its PIN.</summary>
internal sealed class ClassicFormat : IForeignFormat
{
    public string Name => "classic";

    public string Title => "classic store";

    public bool Recognises(ImportSource source) =>
        source.IsFolder
        && Directory
            .EnumerateFileSystemEntries(source.Path)
            .Any(path =>
                Path.GetFileNameWithoutExtension(path) is { Length: 64 } stem && stem.All(char.IsAsciiHexDigitLower)
            );

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var keyFile = source.KeyFile ?? source.Classic?.KeyFile;
        if (!File.Exists(keyFile))
        {
            throw FoostoreException.Refused(
                $"The key of '{source.Path}' was not found. Name its file with --key-file."
            );
        }

        var store = source.Own(
            new ClassicStore(
                Path.GetFullPath(source.Path),
                (source.Classic ?? new(keyFile)) with
                {
                    KeyFile = keyFile,
                },
                _ => source.Password
            )
        );
        var export = new StoreExport(store);
        List<ForeignRecord> records = [];
        foreach (var entry in export.Entries)
        {
            export.Try(entry, content =>
                records.Add(
                    new ForeignRecord(entry.Name.Split('/'), () => store.Open(entry).Stream)
                    {
                        Info = content.Info,
                        HasExactName = true,
                    }
                )
            );
        }

        foreach (var (reason, name) in export.Omissions)
        {
            source.LeaveOut(reason, name);
        }

        return records;
    }
}
