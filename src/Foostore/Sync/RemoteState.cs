using System.Globalization;
using System.Text;
using Foostore.Files;
using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;

namespace Foostore.Sync;

/// <summary>How things stand with a remote. It is known without a key, and without asking the remote.</summary>
/// <param name="LastSync">When a sync with it last went through; null if none has.</param>
/// <param name="Problem">Why the latest did not. It names no entry.</param>
internal sealed record RemoteState(string Name, bool HasEveryCommit, DateTimeOffset? LastSync, string? Problem)
{
    public static RemoteState Of(Repository repository, string remote)
    {
        var (lastSync, problem) = Read(repository, remote);
        var hasEveryCommit =
            repository.ReadRef(repository.Branch) is not { } head || SharedCommit(repository, remote, head) == head;
        return new RemoteState(RemoteUrl.WithoutPasswords(remote), hasEveryCommit, lastSync, problem);
    }

    /// <summary>The newest commit at or below <paramref name="head"/> that the remote was last seen to have.</summary>
    public static ObjectId? SharedCommit(Repository repository, string remote, ObjectId head)
    {
        var seen = new SeenHeads(repository).Of(remote);
        if ((new Remotes(repository).LastFetched(remote, seen?.Name) ?? seen?.Head) is not { } there)
        {
            return null;
        }

        if (IsShortlyBefore(repository, there, head))
        {
            return there;
        }

        return repository.MergeBases(head, there) is [var common, ..] ? common : null;
    }

    public static void NoteSuccess(Repository repository, string remote) =>
        Write(repository, remote, DateTimeOffset.UtcNow, problem: "");

    public static void NoteProblem(Repository repository, string remote, string problem) =>
        Write(repository, remote, Read(repository, remote).LastSync, problem);

    public static void Forget(Repository repository, string remote) => new Marker(PathOf(repository, remote)).Clear();

    /// <summary>Spares a start of git where some writes have followed the last sync.</summary>
    private static bool IsShortlyBefore(Repository repository, ObjectId earlier, ObjectId commit)
    {
        const int MostSteps = 64;
        for (var step = 0; step < MostSteps && commit != earlier; step++)
        {
            if (repository.Objects.ReadCommit(commit).Parents is not [var parent])
            {
                return false;
            }

            commit = parent;
        }

        return commit == earlier;
    }

    private static (DateTimeOffset? LastSync, string? Problem) Read(Repository repository, string remote)
    {
        if (SmallFiles.TryReadText(PathOf(repository, remote))?.Split('\n', 2) is not [var first, .. var rest])
        {
            return (new SeenHeads(repository).NotedAt(remote), null);
        }

        var isKnown = DateTimeOffset.TryParseExact(first, "u", CultureInfo.InvariantCulture, default, out var time);
        return (isKnown ? time : null, rest.FirstOrDefault());
    }

    /// <summary>Not flushed: a note that is lost only makes the last sync look older.</summary>
    private static void Write(Repository repository, string remote, DateTimeOffset? lastSync, string problem)
    {
        try
        {
            var time = lastSync?.ToString("u", CultureInfo.InvariantCulture) ?? "never";
            AtomicFile.WriteUnflushed(PathOf(repository, remote), Encoding.UTF8.GetBytes($"{time}\n{problem}"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // No reason to fail a sync.
        }
    }

    private static string PathOf(Repository repository, string remote) =>
        Path.Combine(repository.StatePath("synced"), Remotes.TrackingName(remote));
}
