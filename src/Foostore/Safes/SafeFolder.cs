using System.Text;
using Foostore.Files;

namespace Foostore.Safes;

/// <summary>
/// A folder that is a safe of its own. All that it needs lies in one hidden folder, as plain files: there is no
/// repository, setting or link in it, so one that came from someone else has nothing that could act here.
/// </summary>
internal sealed record SafeFolder(string Root)
{
    public const string HiddenName = ".foostore-safe";

    private const string Portable = "portable";
    private const string InPlace = "in-place";

    public string Hidden => Path.Combine(Root, HiddenName);

    public string IdentityFile => IdentityIn(Hidden);

    /// <summary>The closed files of a portable safe.</summary>
    public string Closed => Path.Combine(Hidden, "closed");

    /// <summary>The closed files that a newer version has replaced.</summary>
    public string Earlier => Path.Combine(Hidden, "earlier");

    /// <summary>The <see cref="SafeLedger"/>.</summary>
    public string Opened => Path.Combine(Hidden, "opened");

    public bool Exists => FileStatus.Of(Hidden).Kind != FileKind.Missing;

    public bool IsInPlace =>
        SmallFiles.TryReadText(Path.Combine(Hidden, "kind")) switch
        {
            Portable => false,
            InPlace => true,
            _ => throw FoostoreException.Damaged(
                $"The file 'kind' in {Hidden} says neither '{Portable}' nor '{InPlace}'. "
                    + "It is damaged, or a later foostore made the safe."
            ),
        };

    /// <summary>The safes that hold this absolute path, the nearest first.</summary>
    public static IEnumerable<SafeFolder> Around(string path)
    {
        for (var folder = path; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (new SafeFolder(folder) is { Exists: true } safe)
            {
                yield return safe;
            }
        }
    }

    /// <summary>Whether a path leads into a safe's hidden folder, or one that is being made.</summary>
    public static bool IsHiddenPart(string path) => path.Split(Path.DirectorySeparatorChar).Any(IsHiddenName);

    /// <summary>Why a safe here would catch files that were never meant for it; null if it would not.</summary>
    public string? WhyUnfit(string home)
    {
        if (SafePaths.IsWithin(FileStatus.RealPath(home), Root))
        {
            return "it is or holds the home folder";
        }

        var isCommon =
            !OperatingSystem.IsWindows()
            && Directory.Exists(Root)
            && File.GetUnixFileMode(Root).HasFlag(UnixFileMode.StickyBit);
        return isCommon ? "all users share it" : null;
    }

    /// <summary>Refuses a safe that another user controls, or through whose files a write could get out.</summary>
    public void Inspect()
    {
        if (FileStatus.Of(Hidden).Kind != FileKind.Folder)
        {
            throw Unsound($"'{Hidden}', which is no folder");
        }

        if (Ownership.IsAnothers(Hidden))
        {
            throw FoostoreException.Refused(
                $"The safe in {Root} belongs to another user, so nothing was done. "
                    + "If it is yours, as on a drive from another machine, take it over with 'sudo chown -R \"$USER\"'."
            );
        }

        _ = FileTree.RegularFiles(Hidden, leaveOut: "", skipped: what => throw Unsound(what));
        _ = IsInPlace;
    }

    /// <summary>Waits for other commands in this safe.</summary>
    public FileLock Lock() => FileLock.Wait(Path.Combine(Hidden, "lock"));

    /// <summary>The hidden folder appears whole or not at all, and never over another.</summary>
    /// <param name="writeKey">Writes the identity file at the path that it is given.</param>
    public void Create(bool inPlace, Action<string> writeKey)
    {
        var draft = $"{Hidden}-{Random.Shared.NextInt64():x16}";
        try
        {
            writeKey(IdentityIn(draft));
            AtomicFile.Write(
                Path.Combine(draft, "kind"),
                Encoding.ASCII.GetBytes($"{(inPlace ? InPlace : Portable)}\n")
            );

            // For a safe in a git work tree.
            AtomicFile.Write(Path.Combine(draft, ".gitignore"), "/lock\n/opened/\n"u8);
            AtomicFile.Write(Path.Combine(draft, ".gitattributes"), "* -text\n"u8);
            Directory.Move(draft, Hidden);
            Durability.Flush(Root);
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }
    }

    private static bool IsHiddenName(string name) =>
        name.StartsWith(HiddenName, StringComparison.OrdinalIgnoreCase)
        && name[HiddenName.Length..].TrimEnd('.', ' ') is "" or ['-', .. { Length: 16 }];

    private static string IdentityIn(string hidden) => Path.Combine(hidden, "identity.age");

    private FoostoreException Unsound(string what) =>
        FoostoreException.Refused(
            $"The safe in {Root} has {what}. foostore puts no such thing there, so nothing was done. "
                + "If you trust the safe, move that out of it."
        );
}
