using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Foostore.Files;

namespace Foostore.Git.Running;

/// <summary>
/// The only code that starts git. <see cref="GitEnvironment"/> says what git sees of the user's set-up.
/// </summary>
/// <param name="folders">Null where there is no repository yet.</param>
internal class GitProgram(string workTree, GitFolders? folders = null)
{
    private const int EndedByCtrlC = 130;
    private const int PollMilliseconds = 100;

    private bool isTrusted;
    private string[]? knownKeys;

    /// <summary>Fails early, before a write has changed anything, where git is missing.</summary>
    public static string Locate() =>
        Executables.Find("git")
        ?? throw FoostoreException.Failed(
            "The program 'git' is not on PATH. Install git; until then entries can be read but not changed."
        );

    /// <param name="what">What foostore cannot read by itself.</param>
    public static void RequireForReading(string what)
    {
        if (Executables.Find("git") is null)
        {
            throw FoostoreException.Failed($"{what} cannot be read without the program 'git', which is not on PATH.");
        }
    }

    public GitResult Run(params string[] arguments) => Run(arguments, null);

    public GitResult Run(string[] arguments, Action<Stream>? input)
    {
        var result = Try(arguments, input);
        if (result.ExitCode != 0)
        {
            throw FoostoreException.Failed(
                $"git failed in {workTree}: {result.Complaint} Mend that, then run the command again."
            );
        }

        return result;
    }

    /// <param name="silence">Stops git when it has reported no progress for this long.</param>
    public virtual GitResult Try(string[] arguments, Action<Stream>? input = null, SilenceLimit? silence = null)
    {
        Interruption.ThrowIfRequested();
        var command = new GitCommand(arguments);
        using var transport = command.Reach == GitReach.Transport ? ReadTransportSettings() : null;
        var start = Prepare(command, transport);
        using var note = folders is not null && command.TakesLocks ? RunNote.Begin(folders, command.Name) : null;
        var result = Finish(start, input, silence);
        if (!result.WasKilled)
        {
            note?.Withdraw();
        }

        // Ctrl-C reaches git too, which may end before our own handler has run. That is no fault to report.
        if (result.ExitCode == EndedByCtrlC)
        {
            Interruption.Request();
        }

        if (result.ExitCode != 0)
        {
            Interruption.ThrowIfRequested();
        }

        return result;
    }

    /// <summary>
    /// Starts git and does not wait. It holds none of our caller's pipes, so must be told to be quiet.
    /// </summary>
    public void StartInBackground(params string[] arguments)
    {
        using var git = Start(Prepare(new GitCommand(arguments), transport: null));
        git.StandardInput.Close();
    }

    /// <summary>Starts a git that takes no lock, for the caller to talk to.</summary>
    /// <param name="mayFetch">Whether it may need a remote, as in a partial clone.</param>
    public GitConversation Converse(bool mayFetch, params string[] arguments)
    {
        var transport = mayFetch ? ReadTransportSettings() : null;
        return new GitConversation(Start(Prepare(new GitCommand(arguments), transport)), transport);
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw FoostoreException.Failed(
                $"git could not be started in {start.WorkingDirectory}: {error.Message}",
                error
            );
        }
    }

    private static GitResult Finish(ProcessStartInfo start, Action<Stream>? input = null, SilenceLimit? silence = null)
    {
        using var git = Start(start);
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        var activity = Stopwatch.StartNew();
        var outputReader = Drain(git.StandardOutput.BaseStream, output, activity);
        var errorReader = Drain(git.StandardError.BaseStream, error, activity);
        Feed(git, input);
        while (!git.WaitForExit(silence is null ? Timeout.Infinite : PollMilliseconds))
        {
            if (silence!.IsPaused())
            {
                activity.Restart();
            }
            else if (activity.Elapsed > silence.Limit)
            {
                git.Kill(entireProcessTree: true);
                git.WaitForExit();
                var complaint = $"no answer for {silence.Limit.TotalSeconds:0} seconds (sync_timeout_seconds)";
                return new GitResult(-1, [], complaint);
            }
        }

        // A shared ssh connection may outlive git and keep standard error open.
        outputReader.Join();
        errorReader.Join(git.ExitCode == 0 ? 0 : 1000);
        lock (error)
        {
            return new GitResult(git.ExitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
        }
    }

    private static Thread Drain(Stream pipe, MemoryStream collected, Stopwatch activity)
    {
        var thread = new Thread(() =>
        {
            var buffer = new byte[16 * 1024];
            try
            {
                for (var read = pipe.Read(buffer); read > 0; read = pipe.Read(buffer))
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
        {
            IsBackground = true,
        };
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

    private static bool IsOwn(string folder) =>
        OperatingSystem.IsLinux() && FileStatus.Of(Path.Join(folder, ".")).Owner == Libc.UserId();

    private ProcessStartInfo Prepare(GitCommand command, TransportSettings? transport)
    {
        var start = Describe(command.Arguments);
        if (command.Reach == GitReach.UsersSettings)
        {
            GitEnvironment.KeepUsersSettings(start.Environment);
        }
        else
        {
            GitEnvironment.Isolate(start.Environment, transport, ReadStoresOverrides());
        }

        return Aimed(start);
    }

    /// <summary>
    /// Git has no <c>safe.directory</c> of the user's to go by, but asks for none where it is told the folder.
    /// </summary>
    private ProcessStartInfo Aimed(ProcessStartInfo start)
    {
        if (folders is null)
        {
            return start;
        }

        isTrusted = isTrusted || (IsOwn(workTree) && IsOwn(folders.Own)) || DoesUsersGitAccept();
        if (isTrusted)
        {
            start.Environment["GIT_DIR"] = Path.GetFullPath(folders.Own);
            start.Environment["GIT_WORK_TREE"] = Path.GetFullPath(workTree);
        }

        return start;
    }

    private bool DoesUsersGitAccept()
    {
        var start = Describe(["rev-parse", "--git-dir"]);
        GitEnvironment.KeepUsersSettings(start.Environment);
        return Finish(start).ExitCode == 0;
    }

    private TransportSettings ReadTransportSettings()
    {
        var settings = GitSetting.ParseList(Run(GitSetting.ListCommand));
        knownKeys ??= Try(["help", "--config"]).Lines;
        return new TransportSettings(settings, knownKeys);
    }

    private IEnumerable<GitSetting> ReadStoresOverrides()
    {
        if (folders is null || !StoreSettings.MayNeedOverrides(folders))
        {
            return [];
        }

        var start = Describe(GitSetting.ListCommand);
        GitEnvironment.Isolate(start.Environment, transport: null, overrides: []);
        return StoreSettings.Overrides(GitSetting.ParseList(Finish(Aimed(start))));
    }

    private ProcessStartInfo Describe(string[] arguments)
    {
        var start = new ProcessStartInfo(Locate(), arguments)
        {
            WorkingDirectory = workTree,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        GitEnvironment.DropRepositoryVariables(start.Environment);

        // A damaged .git must not make git work on a repository further up.
        if (Path.Exists(Path.Combine(workTree, ".git")))
        {
            start.Environment["GIT_CEILING_DIRECTORIES"] = Path.GetDirectoryName(workTree);
        }

        return start;
    }
}
