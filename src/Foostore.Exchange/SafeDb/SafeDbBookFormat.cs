using System.Security.Cryptography;
using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.SafeDb;

/// <summary>
/// The committed content of a SafeDb book. Edits that wait in a shell's branch are named, and not imported.
/// </summary>
internal sealed class SafeDbBookFormat : IForeignFormat
{
    public string Name => "safedb";

    public string Title => "SafeDb book";

    public bool Recognises(ImportSource source) => Book.IndexesAt(source.Path).Count > 0;

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var books = Book.IndexesAt(source.Path).SelectMany(Book.MastersIn).ToList();
        var master = source.PickByName(
            books,
            Title,
            book => book.Section.Name,
            source.Name is null ? null : Book.IdOf(source.Name)
        );
        var key = BookKey.Unwrap(master.Section, () => source.Password);
        try
        {
            var verses = master.Read(key);
            ReportUncommitted(source, master, verses, key);
            return [.. verses.Select(verse => verse.ToRecord(source))];
        }
        finally
        {
            CryptographicOperations.ZeroMemory(key);
        }
    }

    private static void ReportUncommitted(ImportSource source, Book master, List<Verse> committed, byte[] key)
    {
        var byName = committed.ToLookup(verse => (verse.Chapter, verse.Name));
        var omissions = master
            .Branches()
            .SelectMany(branch =>
                TryRead(branch, key)
                    .Where(verse =>
                        !byName[(verse.Chapter, verse.Name)]
                            .Any(known => JsonElement.DeepEquals(known.Lines, verse.Lines))
                    )
                    .Select(verse => new Omission(
                        branch.Section["commit.identifier"] == master.Section["commit.identifier"]
                            ? "edits never committed; run 'safe commit', or import a 'safe export'"
                            : "versions in a shell that is out of date, which may hold edits never committed",
                        verse.FullName
                    ))
            );
        foreach (var (reason, name) in omissions.Distinct())
        {
            source.LeaveOut(reason, name);
        }
    }

    private static List<Verse> TryRead(Book branch, byte[] key)
    {
        try
        {
            return branch.Read(key);
        }
        catch (FoostoreException)
        {
            // SafeDb replaces the book key after a reboot, and then cannot read older branches either.
            return [];
        }
    }
}
