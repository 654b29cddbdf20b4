namespace Foostore;

/// <summary>Why an operation stopped. The values are the program's exit codes.</summary>
internal enum Failure
{
    NotFound = 1,
    Refused = 2,
    Failed = 3,
    Locked = 4,
    Damaged = 5,
    SyncIncomplete = 6,
}
