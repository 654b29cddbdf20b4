using System.Globalization;
using Foostore.Exchange.Sources;
using Foostore.Files;
using Foostore.Safes;
using Foostore.Stores.Content;
using Foostore.Text;

namespace Foostore.Exchange.Sia;

/// <summary>
/// A safe of the Ruby gem Sia. Its closed files become closed files here, which <c>safe open</c> puts back.
/// </summary>
internal sealed class SiaFormat : IForeignFormat
{
    public string Name => "sia";

    public string Title => "Sia safe";

    public static bool IsConfig(ImportSource source) =>
        Path.GetFileName(source.Path) == SiaConfig.FileName
        || (
            source.StartsWith('-')
            && SavedText.TryDecode(source.Head)?.Contains(":digest_iterations:", StringComparison.Ordinal) == true
        );

    public bool Recognises(ImportSource source)
    {
        if (!source.IsFolder)
        {
            return IsConfig(source) || Path.GetFileName(source.Path) == SiaSafe.UsualIndex;
        }

        try
        {
            return File.Exists(Path.Combine(source.Path, SiaSafe.UsualIndex))
                || File.Exists(Path.Combine(source.Path, SiaConfig.FileName))
                || SiaSafe.At(source).Count > 0;
        }
        catch (FoostoreException)
        {
            // A broken configuration in the home folder must not stop the import of another tool's folder.
            return false;
        }
    }

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        var safe = source.PickByName(SiaSafe.At(source), "Sia safe", safe => safe.Name);
        var key = source.Own(new SiaLock(safe, source.Password));
        foreach (var (clear, details) in key.ReadIndex()[":files"]?.Pairs ?? [])
        {
            if (clear.Path is not { Length: > 0 } path || details[":secure_file"]?.Path is not { } recorded)
            {
                throw FoostoreException.Damaged(
                    "A record in the safe's index lacks a path, so nothing was imported. "
                        + "Restore the index from a backup."
                );
            }

            if (details[":safe"]?.Text == "false")
            {
                source.LeaveOut(
                    "open in Sia, so the only copy is the file itself; close it with 'foostore safe close'",
                    path
                );
            }
            else if (safe.FindCiphertext(recorded) is { } ciphertext)
            {
                key.Check(ciphertext);
                yield return Record(safe.Config.FollowHome(path), details, ciphertext, key);
            }
            else
            {
                source.LeaveOut("closed in Sia, but the encrypted file is missing", path);
            }
        }
    }

    // Sia records neither the mode nor the time of a file.
    private static ForeignRecord Record(string path, RubyYaml details, string ciphertext, SiaLock key)
    {
        var closed = DateTimeOffset.TryParse(
            details[":last_closed"]?.Text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : File.GetLastWriteTimeUtc(ciphertext);
        return new ForeignRecord(SafePaths.EntryPath(path), () => key.Open(ciphertext))
        {
            Info = new EntryInfo
            {
                Modified = closed,
                Origin = new FileOrigin(path, (int)PrivateFiles.FileMode, closed),
            },
        };
    }
}
