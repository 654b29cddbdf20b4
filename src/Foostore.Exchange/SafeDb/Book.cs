using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Foostore.Exchange.SafeDb;

/// <summary>One copy of a book, the master or a shell's branch, in the layout of SafeDb 0.7, 0.10 or 0.12.</summary>
/// <param name="Crypts">The folder of its crypt files.</param>
internal sealed record Book(IniSection Section, string Crypts, string DataFolder)
{
    private const string NewIndex = "book-master-index.ini";
    private const string OldIndex = "safedb-master-keys.ini";
    private const string NewMasters = "safe-master-books";
    private const string OldMasters = "safedb-master-crypts";

    /// <summary>
    /// The master indexes at a path: the file itself, or those of a data folder, a folder of books or one book.
    /// </summary>
    public static List<string> IndexesAt(string path)
    {
        path = Path.GetFullPath(path);
        if (!Directory.Exists(path))
        {
            return Path.GetFileName(path) is NewIndex or OldIndex ? [path] : [];
        }

        var books = new[] { path, Path.Join(path, NewMasters) }
            .Where(Directory.Exists)
            .SelectMany(Directory.GetDirectories)
            .Order(StringComparer.Ordinal)
            .Prepend(path);
        return
        [
            .. books
                .Select(book => Path.Join(book, NewIndex))
                .Concat([Path.Join(path, OldIndex), Path.Join(path, OldMasters, OldIndex)])
                .Where(File.Exists),
        ];
    }

    public static IEnumerable<Book> MastersIn(string index)
    {
        var folder = Path.GetDirectoryName(index)!;
        var isNew = Path.GetFileName(index) == NewIndex;
        var masters =
            isNew || !Directory.Exists(Path.Join(folder, OldMasters)) ? folder : Path.Join(folder, OldMasters);
        return IniSection
            .ReadBooks(index)
            .Select(section =>
                isNew
                    ? new Book(section, Path.Join(folder, "chapter-crypts"), Path.Join(folder, "..", ".."))
                    : new Book(section, Path.Join(masters, $"safedb.book.{section.Name}"), Path.Join(masters, ".."))
            );
    }

    /// <summary>What 0.7 and 0.10 call a book in place of its name.</summary>
    public static string IdOf(string name)
    {
        byte[] hashes =
        [
            .. SHA512.HashData(Encoding.UTF8.GetBytes(name.Trim())),
            .. SHA512.HashData(BookKey.Reversed(name.Trim())),
        ];
        var letters = string.Concat(
            Y64.Encode(hashes)[..170].ToLowerInvariant().Where("bcdehkmnrtvwxz0123456789".Contains)
        );
        return $"{letters[..6]}-{letters[6..12]}";
    }

    public IEnumerable<Book> Branches()
    {
        const string OldPrefix = "safedb-indices-";
        var (newer, older) = (Path.Join(DataFolder, "safe-branch-books"), Path.Join(DataFolder, "safedb-branch-keys"));
        var places = (Directory.Exists(newer) ? Directory.GetDirectories(newer) : [])
            .Select(branch =>
                (
                    Index: Path.Join(branch, "book-branch-index.ini"),
                    Crypts: Path.Join(branch, Section.Name, "chapter-crypts")
                )
            )
            .Concat(
                (Directory.Exists(older) ? Directory.GetFiles(older, OldPrefix + "*.ini") : []).Select(index =>
                    (
                        Index: index,
                        Crypts: Path.Join(
                            DataFolder,
                            "safedb-branch-crypts",
                            $"safedb-branch-{Section.Name}-"
                                + $"{Path.GetFileNameWithoutExtension(index)[OldPrefix.Length..]}"
                        )
                    )
                )
            );
        return places
            .Where(place => File.Exists(place.Index))
            .SelectMany(place =>
                IniSection
                    .ReadBooks(place.Index)
                    .Where(section => section.Name == Section.Name)
                    .Select(section => new Book(section, place.Crypts, DataFolder))
            );
    }

    public List<Verse> Read(byte[] bookKey)
    {
        var index = CryptFile.Read(Crypts, Section["content.id"], Section["content.iv"], bookKey);
        if (index.At("book.chapter.keys") is not { ValueKind: JsonValueKind.Object } chapters)
        {
            throw CryptFile.Damaged($"The index of the book in '{Crypts}' lists no chapters");
        }

        return
        [
            .. chapters
                .Members()
                .SelectMany(chapter =>
                {
                    var secret = Y64.Decode(chapter.Value.Text("crypt.cipher"), 48)
                        ?? throw CryptFile.Damaged($"The key of the chapter '{chapter.Name}' is malformed");
                    var verses = CryptFile.Read(
                        Crypts,
                        chapter.Value.Text("content.id"),
                        chapter.Value.Text("content.iv"),
                        SHA256.HashData(secret)
                    );
                    return Verse.In(chapter.Name, verses);
                }),
        ];
    }
}
