using Foostore.Git.Running;

namespace Foostore.Git.Objects;

/// <summary>Has git read objects, unverified. One git serves all the small ones. Safe on several threads.</summary>
internal sealed class CatFile(GitProgram git, string objectFolder) : IDisposable
{
    private readonly Lock gate = new();
    private GitConversation? batch;

    private bool IsShallow => File.Exists(Path.Combine(objectFolder, "..", "shallow"));

    private bool IsPartial
    {
        get
        {
            var packs = Path.Combine(objectFolder, "pack");
            return Directory.Exists(packs) && Directory.EnumerateFiles(packs, "*.promisor").Any();
        }
    }

    /// <summary>Null if git cannot read it either, in a repository that should hold it.</summary>
    public OpenedObject? TryOpen(ObjectId id)
    {
        GitProgram.RequireForReading($"The git object {id}");
        lock (gate)
        {
            // In the shell, Ctrl-C also ends a git that waits for its next question.
            if (batch is { IsAlive: false })
            {
                Dispose();
            }

            if (Ask(id) is { } found)
            {
                return found;
            }
        }

        Interruption.ThrowIfRequested();
        RefuseOtherCauses();
        return null;
    }

    public void Dispose()
    {
        batch?.Dispose();
        batch = null;
    }

    private OpenedObject? Ask(ObjectId id)
    {
        try
        {
            batch ??= git.Converse(IsPartial, "cat-file", "--batch-command");
            var description = batch.Ask($"info {id}").Split(' ', 2)[^1];
            if (OpenedObject.Described(description, Stream.Null) is not { } found)
            {
                return null;
            }

            if (found.Length > ObjectDatabase.LargestVerifiedFirst)
            {
                return found with { Content = git.Converse(IsPartial, "cat-file", found.Kind.Word(), id.ToString()) };
            }

            if (batch.Ask($"contents {id}") != $"{id} {description}")
            {
                throw new EndOfStreamException();
            }

            var contentAndNewline = new byte[found.Length + 1];
            batch.ReadExactly(contentAndNewline);
            return found with { Content = new MemoryStream(contentAndNewline, 0, (int)found.Length) };
        }
        catch (IOException)
        {
            // Git ends at an object that is corrupt.
            Dispose();
            return null;
        }
    }

    /// <summary>An object that is out of reach is not damaged.</summary>
    private void RefuseOtherCauses()
    {
        if (IsShallow)
        {
            throw FoostoreException.Failed(
                "This is a shallow clone, and lacks part of the history. "
                    + "Run 'git fetch --unshallow' in it, or use 'foostore clone'."
            );
        }

        if (IsPartial)
        {
            throw FoostoreException.Failed(
                "This is a partial clone, and its remote did not give a file that it lacks. "
                    + "Try again when the remote can be reached. 'foostore clone' makes a whole copy."
            );
        }

        _ = git.Run("rev-parse", "--git-dir");
    }
}
