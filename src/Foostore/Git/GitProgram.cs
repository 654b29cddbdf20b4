using System.Diagnostics;
using System.Text;
using Foostore.Files;
using Foostore.Git.Objects;

namespace Foostore.Git;

/// <summary>
/// The only code that starts git. The user's transport and credential set-up applies; their hooks, signing,
/// line-end conversion, identity and repository variables do not.
/// </summary>
internal sealed class GitProgram(string workTree)
{
    private static readonly string[] Overrides =
    [
        "core.hooksPath=/dev/null", "core.attributesFile=/dev/null", "core.fsmonitor=false", "core.autocrlf=false", "core.longpaths=true",
        "core.fsync=committed,reference,pack-metadata", "core.compression=0", "core.bigFileThreshold=8m", "gc.auto=0", "maintenance.auto=false",
        "pack.packSizeLimit=0", "pack.indexVersion=2",
    ];

    private static readonly string[] RepositoryVariables =
    [
        "GIT_DIR", "GIT_WORK_TREE", "GIT_IMPLICIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY",
        "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_NAMESPACE", "GIT_PREFIX", "GIT_GRAFT_FILE", "GIT_SHALLOW_FILE", "GIT_QUARANTINE_PATH",
        "GIT_CONFIG", "GIT_TEMPLATE_DIR", "GIT_COMMITTER_DATE",
    ];

    /// <summary>Fails early, before a write has changed anything, where git is missing.</summary>
    public static string Locate() => Executables.Find("git")
        ?? throw FoostoreException.Failed("The program 'git' is not on PATH. Install git; until then entries can be read but not changed.");

    public GitResult Run(params string[] arguments) => Run(arguments, null);

    public GitResult Run(string[] arguments, Action<Stream>? input)
    {
        var result = Try(arguments, input);
        return result.ExitCode == 0 ? result
            : throw FoostoreException.Failed($"git failed in {workTree}: {result.Complaint} Mend that, then run the command again.");
    }

    /// <param name="silence">Stops git when it has reported no progress for this long.</param>
    public GitResult Try(string[] arguments, Action<Stream>? input = null, SilenceLimit? silence = null)
    {
        using var git = Start(arguments);
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        var activity = Stopwatch.StartNew();
        Thread[] readers = [Drain(git.StandardOutput.BaseStream, output, activity), Drain(git.StandardError.BaseStream, error, activity)];
        Feed(git, input);
        while (!git.WaitForExit(silence is null ? Timeout.Infinite : 100))
        {
            if (silence!.IsPaused())
            {
                activity.Restart();
            }
            else if (activity.Elapsed > silence.Limit)
            {
                git.Kill(entireProcessTree: true);
                git.WaitForExit();
                return new GitResult(-1, [], $"no answer for {silence.Limit.TotalSeconds:0} seconds (sync_timeout_seconds)");
            }
        }

        // A shared ssh connection may outlive git and keep standard error open.
        readers[0].Join();
        readers[1].Join(git.ExitCode == 0 ? 0 : 1000);
        lock (error)
        {
            return new GitResult(git.ExitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
        }
    }

    /// <summary>Starts git and does not wait. It holds none of our caller's pipes, so must be told to be quiet.</summary>
    public void StartInBackground(params string[] arguments)
    {
        using var git = Start(arguments);
        git.StandardInput.Close();
    }

    private static Thread Drain(Stream pipe, MemoryStream collected, Stopwatch activity)
    {
        var thread = new Thread(() =>
        {
            var buffer = new byte[16 * 1024];
            try
            {
                while (pipe.Read(buffer) is > 0 and var read)
                {
                    lock (collected)
                    {
                        collected.Write(buffer, 0, read);
                        activity.Restart();
                    }
                }

                pipe.Dispose();
            }
            catch (Exception stopped) when (stopped is IOException or ObjectDisposedException)
            {
                // The result was taken without waiting for the end.
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void Feed(Process git, Action<Stream>? input)
    {
        try
        {
            using var pipe = new BufferedStream(git.StandardInput.BaseStream, 16 * 1024);
            input?.Invoke(pipe);
        }
        catch (IOException)
        {
            // Git stopped reading; its exit code and message say why.
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(Locate(), [.. Overrides.SelectMany(setting => new[] { "-c", setting }), .. arguments])
        {
            WorkingDirectory = workTree,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var environment = start.Environment;
        Array.ForEach(RepositoryVariables, name => environment.Remove(name));
        environment["GIT_COMMITTER_NAME"] = Commit.FixedName;
        environment["GIT_COMMITTER_EMAIL"] = Commit.FixedEmail;
        environment["GIT_NO_REPLACE_OBJECTS"] = "1";
        environment["GIT_DEFAULT_HASH"] = "sha1";
        environment["GIT_DEFAULT_REF_FORMAT"] = "files";
        environment["LANGUAGE"] = "C";

        // A damaged .git must not make git work on a repository further up.
        if (Path.Exists(Path.Combine(workTree, ".git")))
        {
            environment["GIT_CEILING_DIRECTORIES"] = Path.GetDirectoryName(workTree);
        }

        return Process.Start(start)!;
    }
}
