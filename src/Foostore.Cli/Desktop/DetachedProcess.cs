using System.Diagnostics;
using System.Runtime.InteropServices;
using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>
/// Starts a hidden command of this program that outlives it. The parent calls <see cref="Start"/>. The child reads
/// its standard input to the end, gets ready, and calls <see cref="Detach"/>.
/// </summary>
internal static partial class DetachedProcess
{
    private const int ReadyMark = 6;
    private const int CloseOnExec = 1;
    private const int GetDescriptorFlags = 1;
    private const int ReadWrite = 2;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <summary>The words that start foostore again.</summary>
    public static string[] ThisProgram =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "foostore.dll")]
            : [Environment.ProcessPath!];

    /// <summary>
    /// Returns when the child has detached. False, with no child left, if it failed or hung before that.
    /// </summary>
    public static bool Start(IEnumerable<string> arguments, ReadOnlySpan<byte> secret)
    {
        using var child = StartWithoutOurStreams(Describe(arguments));
        try
        {
            using (var input = child.StandardInput.BaseStream)
            {
                input.Write(secret);
            }

            var answer = Task.Run(child.StandardOutput.BaseStream.ReadByte);
            if (answer.Wait(Patience) && answer.Result == ReadyMark)
            {
                return true;
            }
        }
        catch (IOException)
        {
            // It ended before it had read its input.
        }

        child.Kill();
        return false;
    }

    /// <summary>
    /// Starts a child without waiting for it; it calls <see cref="LetGo"/>. Closing the terminal before then does not
    /// end it.
    /// </summary>
    public static void Launch(IEnumerable<string> arguments, ReadOnlySpan<byte> secret)
    {
        using var child = UnixSignals.DeafToTerminal(() => StartWithoutOurStreams(Describe(arguments)));
        using var input = child.StandardInput.BaseStream;
        input.Write(secret);
    }

    /// <summary>As <see cref="LetGo"/>, and lets <see cref="Start"/> return.</summary>
    public static void Detach(IUserChannels user)
    {
        LeaveCaller();
        user.Output.Write([ReadyMark]);
        user.Output.Flush();
        DropStandardStreams();
    }

    /// <summary>Lets go of the terminal, the current folder and all that was inherited.</summary>
    public static void LetGo()
    {
        LeaveCaller();
        DropStandardStreams();
    }

    /// <summary>
    /// Waits by the wall clock, so that time asleep counts, and only as long as there is a reason to.
    /// </summary>
    public static void Linger(int seconds, Func<bool> isStillNeeded)
    {
        var due = DateTime.UtcNow.AddSeconds(seconds);
        while (DateTime.UtcNow < due && isStillNeeded())
        {
            Thread.Sleep(250);
        }
    }

    private static ProcessStartInfo Describe(IEnumerable<string> arguments)
    {
        var program = ThisProgram;
        var start = new ProcessStartInfo(program[0], [.. program[1..], .. arguments]) { CreateNoWindow = true };
        ChildProgram.RedirectAll(start);
        return start;
    }

    private static void LeaveCaller()
    {
        Directory.SetCurrentDirectory(Path.GetPathRoot(AppContext.BaseDirectory)!);
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        _ = NewSession();

        // All that .NET opens is marked close-on-exec, so any other descriptor is the caller's,
        // such as a script's 3>&1.
        var inherited = Enumerable
            .Range(3, 1021)
            .Where(descriptor => (Libc.Control(descriptor, GetDescriptorFlags) & CloseOnExec) == 0);
        foreach (var descriptor in inherited)
        {
            _ = Libc.Close(descriptor);
        }
    }

    private static void DropStandardStreams()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        var nothing = Libc.Open("/dev/null", ReadWrite);
        for (var stream = 0; stream < 3; stream++)
        {
            _ = Duplicate(nothing, stream);
        }

        _ = Libc.Close(nothing);
    }

    /// <summary>Windows hands a child our own standard handles even when it gets others.</summary>
    private static Process StartWithoutOurStreams(ProcessStartInfo start)
    {
        nint[] handles = OperatingSystem.IsWindows() ? [GetStdHandle(-10), GetStdHandle(-11), GetStdHandle(-12)] : [];
        Array.ForEach(handles, handle => _ = SetHandleInformation(handle, 1, 0));
        try
        {
            return Process.Start(start)!;
        }
        finally
        {
            Array.ForEach(handles, handle => _ = SetHandleInformation(handle, 1, 1));
        }
    }

    [LibraryImport("libc", EntryPoint = "setsid")]
    private static partial int NewSession();

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int from, int to);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int SetHandleInformation(nint handle, uint mask, uint flags);
}
