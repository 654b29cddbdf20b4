using Foostore.Cli.Desktop;
using Foostore.Files;

namespace Foostore.Cli.Commands.Files;

/// <summary>
/// One file on its way to another. Both ends are checked before a password is asked, and a file appears only whole.
/// </summary>
internal sealed class Conversion : IDisposable
{
    private const string StandardStream = "-";

    private readonly Session session;
    private readonly bool force;
    private readonly FileStamp? replaced;

    public Conversion(Session session, string file, string? output, bool inPlace, bool force)
    {
        this.session = session;
        this.force = force;
        var path = file == StandardStream ? null : Parameters.LocalPath(file);
        Name = path is null ? "standard input" : $"'{file}'";
        if (path is not null && !File.Exists(path))
        {
            throw FoostoreException.Refused(
                Directory.Exists(path)
                    ? $"{Name} is a folder. "
                        + "Pack it first, as with tar, or move it into the store with 'foostore safe close'."
                    : $"{Name} does not exist. Check the path."
            );
        }

        Destination =
            inPlace ? CheckInPlace(path, output)
            : output is null or StandardStream ? null
            : CheckOutput(Parameters.LocalPath(output));
        replaced = inPlace ? FileStamp.Of(Destination!) : null;
        Input = path is null
            ? session.Input
            : new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
    }

    /// <summary>The input, as a message calls it.</summary>
    public string Name { get; }

    public Stream Input { get; }

    /// <summary>Null for standard output.</summary>
    public string? Destination { get; }

    public bool IsInPlace => replaced is not null;

    public bool GoesToTerminal => Destination is null && session.Output.IsTerminal;

    /// <param name="shredReplaced">The file that is replaced in place is plaintext.</param>
    public void Write(Action<Stream> write, bool shredReplaced)
    {
        if (Destination is null)
        {
            write(GoesToTerminal ? new TextOnlyStream(session.Output) : session.Output);
        }
        else if (replaced is { } stamp)
        {
            Replace(Destination, stamp, write, shredReplaced);
        }
        else if (FileStatus.IsDevice(Destination))
        {
            using var device = new FileStream(
                Destination,
                FileMode.Append,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            );
            write(device);
        }
        else
        {
            using var output = new OutputFile(Destination);
            write(output);
            output.Commit(force);
        }
    }

    public void Dispose()
    {
        if (Input != session.Input)
        {
            Input.Dispose();
        }
    }

    private string CheckOutput(string path) =>
        FileStatus.Of(path).Kind switch
        {
            _ when Directory.Exists(path) || Path.EndsInDirectorySeparator(path) => throw FoostoreException.Refused(
                $"'{path}' is a folder. Give -o the name of a file."
            ),
            FileKind.Missing => path,
            _ when force || FileStatus.IsDevice(path) => path,
            _ => throw FoostoreException.Refused(
                $"'{path}' exists. Choose another name, or add --force to overwrite it."
            ),
        };

    private string CheckInPlace(string? path, string? output)
    {
        if (output is not null)
        {
            throw FoostoreException.Refused("--in-place and -o both say where to write. Give one of them.");
        }

        if (path is null || FileStatus.RealPath(path) is var real && FileStatus.Of(real).Kind != FileKind.Regular)
        {
            throw FoostoreException.Refused($"--in-place needs a regular file, and {Name} is none. Use -o.");
        }

        // A killed run may have left the old plaintext here.
        foreach (var pile in ShredPile.LeftIn(Path.GetDirectoryName(real)!))
        {
            Shredder.Shred(pile);
        }

        return real;
    }

    private void Replace(string path, FileStamp before, Action<Stream> write, bool shred)
    {
        using var output = new OutputFile(path) { Mode = before.Mode };
        write(output);
        Input.Dispose();
        if (FileStamp.Of(path) != before)
        {
            throw FoostoreException.Failed(
                $"{Name} changed while it was being read, so it was left alone. Try again when nothing writes to it."
            );
        }

        if (!shred)
        {
            output.Commit(overwrite: true);
            return;
        }

        if (FileStatus.Of(path).HasOtherNames)
        {
            session.Messages.Warn($"{Name} has a hard link, under which its content stays readable.");
        }

        var pile = new ShredPile(Path.GetDirectoryName(path)!);
        output.Commit(overwrite: true, keepOldAs: pile.PlaceFor(path));
        Shredder.Shred(pile.Root);
    }
}
