using Foostore.Files;
using Foostore.Git.Objects;

namespace Foostore.Stores.Transactions;

/// <summary>Renames a file that no commit holds, in place of overwriting it. A check then names it.</summary>
internal static class KeptFiles
{
    /// <summary>The ending comes from the content, so a file can only ever replace its own copy.</summary>
    public static string PathFor(string path, ObjectId content) => $"{path}.kept-{content.Short}";

    public static void SetAside(string path, ObjectId content) => new FileMove(path, PathFor(path, content)).Perform();
}
