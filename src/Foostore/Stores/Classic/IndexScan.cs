using System.Buffers;
using System.Collections.Concurrent;
using System.IO.Enumeration;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Stores.Classic;

/// <summary>
/// Reads every index file. The time goes into system calls, so folders and runs of files are spread over the cores.
/// </summary>
internal sealed class IndexScan
{
    private const int RunLength = 128;
    private const int LongestIndex = 8192;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly string root;
    private readonly ClassicCipher cipher;
    private readonly ConcurrentQueue<Action> steps = new();
    private readonly ScannedEntries entries = new();
    private readonly List<string> problems = [];
    private int unfinished;

    private IndexScan(string root, ClassicCipher cipher) => (this.root, this.cipher) = (root, cipher);

    /// <summary>Index files of a possible length that did not decrypt, as happens with a wrong PIN or key.</summary>
    public int Undecryptable { get; private set; }

    public Listing Listing => new(entries, problems);

    public static IndexScan Run(string root, ClassicCipher cipher)
    {
        var scan = new IndexScan(root, cipher);
        scan.Queue(() => scan.ScanFolder(""));
        var helpers = Enumerable
            .Range(1, Math.Min(Environment.ProcessorCount, 8) - 1)
            .Select(_ => new Thread(scan.TakeSteps))
            .ToList();
        helpers.ForEach(helper => helper.Start());
        scan.TakeSteps();
        helpers.ForEach(helper => helper.Join());
        scan.entries.Sort();
        scan.problems.Sort(StringComparer.Ordinal);
        return scan;
    }

    public static bool FindsAny(string root) =>
        Directory.Exists(root)
        && Children(root, "").Any(child => !child.IsFolder || FindsAny(Path.Join(root, child.Stem)));

    public static string Unreadable(string stem, string why) =>
        $"The index file {stem}{ClassicPaths.Index} {why}. Get it back with 'foostore reset' "
        + "or from git's history, or delete it.";

    private static FileSystemEnumerable<(string Stem, bool IsFolder)> Children(string root, string prefix) =>
        new(
            Path.Join(root, prefix),
            (ref file) =>
                (
                    string.Concat(prefix, file.FileName[..ClassicPaths.PartLength]),
                    file.FileName.Length == ClassicPaths.PartLength
                ),
            Everything
        )
        {
            ShouldIncludePredicate = (ref file) =>
                file.FileName.EndsWith(ClassicPaths.Index)
                    ? ClassicPaths.IsPart(file.FileName[..^ClassicPaths.Index.Length])
                    : ClassicPaths.IsPart(file.FileName) && file.IsDirectory,
        };

    private void Queue(Action step)
    {
        Interlocked.Increment(ref unfinished);
        steps.Enqueue(step);
    }

    private void TakeSteps()
    {
        for (var wait = default(SpinWait); Volatile.Read(ref unfinished) > 0; )
        {
            if (steps.TryDequeue(out var step))
            {
                try
                {
                    step();
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    Report($"A folder of the store cannot be read: {error.Message}");
                }

                Interlocked.Decrement(ref unfinished);
                wait.Reset();
            }
            else
            {
                wait.SpinOnce(sleep1Threshold: 2000);
            }
        }
    }

    private void ScanFolder(string prefix)
    {
        var run = new List<string>();
        try
        {
            foreach (var (stem, isFolder) in Children(root, prefix))
            {
                if (isFolder)
                {
                    Queue(() => ScanFolder(stem + "/"));
                    continue;
                }

                run.Add(stem);
                if (run.Count == RunLength)
                {
                    var full = run;
                    Queue(() => ReadRun(prefix, full));
                    run = [];
                }
            }
        }
        catch (DirectoryNotFoundException)
        {
            // A writer removed its last entry meanwhile.
        }

        if (run.Count > 0)
        {
            ReadRun(prefix, run);
        }
    }

    private void ReadRun(string prefix, List<string> stems)
    {
        using var folder = new FolderReader(Path.Join(root, prefix));
        var run = new ArrayBufferWriter<byte>(LongestIndex + (stems.Count * 64));
        var places = new List<(string Stem, int Start, int Length)>(stems.Count);
        foreach (var stem in stems)
        {
            var room = run.GetSpan(ClassicCipher.BlockLength + LongestIndex);
            if (ReadIndex(folder, stem, room.Slice(ClassicCipher.BlockLength, LongestIndex)) is { } length)
            {
                cipher.CopyIvTo(room);
                places.Add((stem, run.WrittenCount + ClassicCipher.BlockLength, length));
                run.Advance(ClassicCipher.BlockLength + length);
            }
        }

        var plaintext = cipher.DecryptRun(run.WrittenSpan);
        lock (entries)
        {
            foreach (var (stem, start, length) in places)
            {
                if (ClassicCipher.UnpaddedLength(plaintext.AsSpan(start, length)) is { } nameLength)
                {
                    entries.Add(LosslessUtf8.Decode(plaintext.AsSpan(start, nameLength)), prefix, stem);
                }
                else
                {
                    Undecryptable++;
                    Report(Unreadable(stem, "does not decrypt: it is damaged, or was written with another PIN or key"));
                }
            }
        }
    }

    private int? ReadIndex(FolderReader folder, string stem, Span<byte> room)
    {
        var fileName = string.Concat(stem.AsSpan()[^ClassicPaths.PartLength..], ClassicPaths.Index);
        try
        {
            var length = folder.TryReadStart(fileName, room);
            if (length is not { } read)
            {
                return null;
            }

            var fits = read < room.Length;
            if (fits && ClassicCipher.IsPossibleLength(read))
            {
                return read;
            }

            Report(Unreadable(stem, fits ? "is truncated" : "is too long to hold a name"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Report(Unreadable(stem, $"cannot be read ({error.Message})"));
        }

        return null;
    }

    private void Report(string problem)
    {
        lock (problems)
        {
            problems.Add(problem);
        }
    }
}
