using Foostore.Files;
using Foostore.Stores;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Exchange.Pass;

/// <summary>
/// Writes every entry into a store that <c>pass init</c> has set up, encrypted to the keys that it names.
/// A failure leaves that store as it was.
/// </summary>
internal sealed class PassExporter
{
    private const string KeyList = ".gpg-id";

    private readonly string root;
    private readonly Gpg gpg = new();

    public PassExporter(string folder)
    {
        root = FileStatus.RealPath(folder);
        if (!File.Exists(Path.Combine(root, KeyList)))
        {
            throw FoostoreException.Refused(
                $"'{folder}' is not a pass store: it has no {KeyList}. "
                    + "First run 'pass init YOUR-GPG-KEY' with PASSWORD_STORE_DIR set to it."
            );
        }
    }

    /// <returns>The number of entries written.</returns>
    public int Write(StoreExport export, bool overwrite)
    {
        StagedFiles.Recover(root);
        var names = new NameCounter(
            [],
            OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );
        List<(Entry Entry, string File)> targets =
        [
            .. export.Entries.Select(entry =>
                (entry, Path.Combine(root, names.Take(RelativePath(entry.Name)) + ".gpg"))
            ),
        ];
        foreach (var (_, file) in targets)
        {
            if (!FileStatus.RealPath(file).StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            {
                throw FoostoreException.Refused(
                    $"A link leads '{file}' out of the pass store, so nothing was written. Export into a new one."
                );
            }

            if (!overwrite && Path.Exists(file))
            {
                throw FoostoreException.Refused(
                    $"'{file}' already exists, so nothing was written. "
                        + "Add --force to overwrite, or export into a new pass store."
                );
            }
        }

        foreach (var (entry, file) in targets)
        {
            export.RemarkOnName(
                entry.Name,
                Path.GetRelativePath(root, file)[..^".gpg".Length].Replace(Path.DirectorySeparatorChar, '/')
            );
        }

        using var staged = new StagedFiles(root);
        var count = targets
            .AsParallel()
            .WithDegreeOfParallelism(4)
            .Count(target =>
                export.Try(target.Entry, content => WriteOne(export, target.Entry, content, target.File, staged))
            );
        staged.Commit(overwrite);
        return count;
    }

    private static string RelativePath(string name)
    {
        var parts = ForeignNames.Join([.. name.Split('/').Where(part => part != ".")]).Split('/');
        return string.Join(
            '/',
            parts.Select(part =>
                PassFolder.IsOwnFolder(part)
                    ? "_" + part[1..]
                    : string.Join('_', part.Split(Path.GetInvalidFileNameChars()))
            )
        );
    }

    private static (byte[] Text, string Note) ForPass(StoreExport export, string name, byte[] content)
    {
        var text = PassText.Export(content);
        if (PassOtp.WithLine(text, name) is { } withLine)
        {
            text = withLine;
        }
        else
        {
            export.Remark(PassOtp.Unreadable, name);
        }

        var note = PassNote.For(content, text);
        if (note is null)
        {
            export.Remark(StoreExport.OtherLayout, name);
        }

        return (text, note ?? "");
    }

    private void WriteOne(StoreExport export, Entry entry, EntryContent content, string path, StagedFiles staged)
    {
        Interruption.ThrowIfRequested();
        var small = content.Stream.ReadAllUpTo(ExchangeLimits.FieldLength);
        export.NoteDoubt(entry, content.Info, small);
        var note = PassNote.AsItIs;
        if (small is not null && StoreExport.FitsFields(small, content.Info))
        {
            (small, note) = ForPass(export, entry.Name, small);
        }

        using var plaintext = small is null ? export.Store.Open(entry).Stream : new MemoryStream(small);
        staged.Add(path, file => gpg.Encrypt(plaintext, note, Recipients(Path.GetDirectoryName(path)!), file));
    }

    /// <summary>As in pass, the nearest list at or above the folder counts.</summary>
    private static List<string> Recipients(string folder) =>
        !File.Exists(Path.Combine(folder, KeyList)) ? Recipients(Path.GetDirectoryName(folder)!)
        : SavedText
            .ReadFile(Path.Combine(folder, KeyList), 1 << 20)
            .Split('\n', '\r')
            .Select(line => line.Split('#')[0].Trim())
            .Where(key => key.Length > 0)
            .ToList()
            is [_, ..] keys
            ? keys
        : throw FoostoreException.Refused(
            $"'{Path.Combine(folder, KeyList)}' names no key. Run 'pass init YOUR-GPG-KEY' for that store."
        );
}
