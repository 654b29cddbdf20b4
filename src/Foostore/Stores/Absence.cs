namespace Foostore.Stores;

/// <summary>Something that the user may expect in a listing, and that is rightly not there.</summary>
/// <param name="Name">An entry, or a folder with its slash.</param>
internal sealed record Absence(string Name, AbsenceKind Kind);
