namespace Foostore.Exchange.Kdbx;

/// <summary>An entry's strings as they are written, under KeePass's own keys.</summary>
/// <param name="Uuid">In hexadecimal; empty where the export has none.</param>
internal sealed record EntryStrings(string Uuid, Dictionary<string, string> Values)
{
    public string this[string key] => Values.GetValueOrDefault(key, "");
}
