namespace Foostore.Entries.Comparing;

/// <summary>What became of a field from one version of an entry to another.</summary>
internal enum FieldChange
{
    Same,
    Added,
    Removed,
    Changed,
}
