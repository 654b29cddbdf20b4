namespace Foostore.Stores;

internal enum AbsenceKind
{
    /// <summary>A shared folder that only the user's other devices have.</summary>
    NotJoined,

    /// <summary>An entry of a shared folder, whose name an entry of the user's own has too.</summary>
    Hidden,
}
