using Foostore.Exchange.Sources;

namespace Foostore.Exchange.Pass;

/// <summary>A store of pass, or of gopass with gpg.</summary>
internal sealed class PassFormat : IForeignFormat
{
    public string Name => "pass";

    public string Title => "pass store";

    public bool Recognises(ImportSource source) => PassFolder.Holds(source, ".gpg-id", ".gpg");

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var gpg = new Gpg(source.Terminal, source.GivenPassword);
        return PassFolder.Read(source, ".gpg", file =>
        {
            var (text, note) = gpg.Decrypt(file);
            return PassNote.Import(text, note);
        });
    }
}
