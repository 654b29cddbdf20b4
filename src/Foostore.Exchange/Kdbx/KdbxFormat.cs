using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Kdbx;

internal sealed class KdbxFormat : IForeignFormat
{
    public string Name => "kdbx";

    public string Title => "KeePass database";

    public bool MayBeEmpty => true;

    public bool Recognises(ImportSource source) => source.Head.StartsWith(KdbxHeader.Family);

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        using var stream = source.Open();
        var file = KdbxReader.Load(stream, source.Path);
        return new KeePassEntries(
            KdbxReader.Read(file, KdbxKey.Candidates(() => source.Password, source.KeyFile)).Document
        ).Import(source);
    }
}
