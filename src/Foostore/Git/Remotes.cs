using Foostore.Git.Objects;
using Foostore.Git.Running;

namespace Foostore.Git;

/// <summary>The repository's remotes, and talking to them. No lock of ours is held meanwhile.</summary>
internal sealed class Remotes(Repository repository, SilenceLimit? silence = null)
{
    private const string TrackingRoot = "refs/remotes";

    /// <summary>
    /// Keeping the pack makes git report progress on a large file, so that it is not taken for a hang.
    /// With no filter, a partial clone gets the new files too.
    /// </summary>
    private static readonly string[] FetchCommand =
    [
        "-c",
        "fetch.unpackLimit=1",
        "-c",
        "fetch.fsckObjects=true",
        "-c",
        "fetch.writeCommitGraph=false",
        "fetch",
        "--progress",
        "--prune",
        "--no-tags",
        "--no-filter",
        "--no-recurse-submodules",
        "--no-write-fetch-head",
        "--no-auto-gc",
        "--refmap=",
    ];

    private static readonly string[] PushCommand =
    [
        "push",
        "--progress",
        "--porcelain",
        "--no-verify",
        "--no-signed",
        "--no-follow-tags",
        "--recurse-submodules=no",
    ];

    private GitProgram Git => repository.Git;

    private string OwnBranch => repository.Branch[Repository.BranchPrefix.Length..];

    /// <summary>A name that is safe in a ref and in a path, also for a remote that is given only by its URL.</summary>
    public static string TrackingName(string remote)
    {
        if (IsPlainName(remote))
        {
            return remote;
        }

        Span<byte> hash = stackalloc byte[32];
        Age.Crypto.Primitives.Sha256(System.Text.Encoding.UTF8.GetBytes(remote), hash);
        return "url-" + Convert.ToHexStringLower(hash[..8]);
    }

    public static bool IsPlainName(string name) =>
        name.Length is > 0 and <= 100
        && char.IsLetterOrDigit(name[0])
        && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.')
        && !name.Contains("..", StringComparison.Ordinal)
        && !name.EndsWith('.')
        && !name.EndsWith(".lock", StringComparison.Ordinal);

    public IReadOnlyList<(string Name, string Url)> List()
    {
        var urls = PlainConfig.TryReadRemotes(repository, out var plain) ? plain : AskGitForUrls();
        return [.. urls.DistinctBy(remote => remote.Name)];
    }

    /// <summary>Whether git may run a credential helper for these names or URLs.</summary>
    public bool MayAskForPassword(IEnumerable<string> remotes) =>
        List()
            .Select(remote => remote.Url)
            .Concat(remotes)
            .Any(url => url.StartsWith("http", StringComparison.Ordinal));

    public void Add(string name, string url)
    {
        var others = List();
        if (!IsPlainName(name))
        {
            throw FoostoreException.Refused(
                $"'{name}' cannot name a remote. "
                    + "Use letters, digits, '-', '_' and '.', and put the name before the URL."
            );
        }

        if (others.Any(remote => remote.Name == name))
        {
            throw FoostoreException.Refused(
                $"There is already a remote '{name}'. Remove it first, or choose another name."
            );
        }

        StaleLocks.ClearBelow(repository, $"{TrackingRoot}/{name}", "config");
        Git.Run("remote", "add", "--", name, RemoteUrl.Anchored(url));
    }

    public void Remove(string name)
    {
        if (List().All(remote => remote.Name != name))
        {
            throw FoostoreException.NotFound($"There is no remote '{name}'. 'foostore remote ls' lists them.");
        }

        StaleLocks.ClearBelow(repository, $"{TrackingRoot}/{name}", "config");

        // Git 2.36 takes no "--" here.
        Git.Run(name.StartsWith('-') ? ["remote", "remove", "--", name] : ["remote", "remove", name]);
    }

    /// <summary>The caller keeps other syncs out.</summary>
    public void ClearStaleLocks() => StaleLocks.ClearBelow(repository, TrackingRoot);

    /// <summary>
    /// Fetches, and gives the branch there that holds the store: ours if it exists, else the only one, else the usual
    /// one.
    /// </summary>
    public RemoteBranch Fetch(string remote)
    {
        var tracking = $"{TrackingRoot}/{TrackingName(remote)}/";
        var refspec = $"+{Repository.BranchPrefix}*:{tracking}*";
        Require(Git.Try([.. FetchCommand, "--", remote, refspec], silence: silence));
        if (repository.ReadRef(tracking + OwnBranch) is { } head)
        {
            return new RemoteBranch(OwnBranch, head);
        }

        var branches = Git.Run("for-each-ref", "--format=%(refname)", tracking)
            .Lines.Select(name => name[tracking.Length..])
            .Where(name => name != "HEAD")
            .ToList();
        var chosen = branches is [var only] ? only : branches.Intersect(["master", "main"]).LastOrDefault();
        return chosen is null
            ? new RemoteBranch(OwnBranch, null)
            : new RemoteBranch(chosen, repository.ReadRef(tracking + chosen));
    }

    /// <summary>Throws if the remote did not answer.</summary>
    public PushAnswer Push(string remote, string branch, ObjectId commit)
    {
        var began = DateTime.UtcNow;
        var refspec = $"{commit}:{Repository.BranchPrefix}{branch}";
        var result = Git.Try([.. PushCommand, "--", remote, refspec], silence: silence);
        if (result.ExitCode != 0 && Array.Find(result.Lines, line => line[0] == '!') is { } rejected)
        {
            return PushAnswer.Rejected(rejected.Split('\t')[^1], result.Error);
        }

        Require(result);
        LocalRemote.Flush(result, repository.WorkTree, began);
        return PushAnswer.Taken;
    }

    /// <summary>What git last saw on a remote's branch, without asking it.</summary>
    public ObjectId? LastFetched(string remote, string? branch) =>
        repository.ReadRef($"{TrackingRoot}/{TrackingName(remote)}/{branch ?? OwnBranch}");

    private static void Require(GitResult result)
    {
        if (result.ExitCode != 0)
        {
            var isOtherHash =
                result.Error.Contains("algorithm", StringComparison.Ordinal)
                && !result.Error.Contains("ssh", StringComparison.Ordinal);
            var advice = isOtherHash ? " The remote must be made with 'git init --bare --object-format=sha1'." : "";
            throw FoostoreException.Failed(result.Complaint + advice);
        }
    }

    private IEnumerable<(string Name, string Url)> AskGitForUrls() =>
        Git.Try(["config", "--local", "--includes", "-z", "--get-regexp", @"^remote\..*\.url$"])
            .Records.Select(record => record.Split('\n', 2))
            .Select(pair => (Name: pair[0]["remote.".Length..^".url".Length], Url: pair[^1]));
}
