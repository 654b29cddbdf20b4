namespace Foostore.Files;

internal enum FileKind
{
    Missing,
    Regular,
    Folder,
    Link,

    /// <summary>A pipe, socket or device.</summary>
    Special,
}
