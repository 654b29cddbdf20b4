using System.Runtime.InteropServices;
using Foostore.Files;

namespace Foostore.Cli.Terminals;

/// <summary>
/// One process's turn at the terminal. The commands of a pipeline would else share the keys, and restore each other's
/// raw mode. Job control already keeps jobs apart, so a job locks only its own byte of the lock file, and one that is
/// suspended holds up no other.
/// </summary>
internal sealed partial class TerminalTurn : IDisposable
{
    private const int NoFile = -1;
    private const int TryLock = 2;
    private const int NoAccess = 13;
    private const int PollMs = 30;

    private static readonly TerminalTurn Nothing = new(NoFile);
    private static bool isHeld;

    private readonly int descriptor;

    private TerminalTurn(int descriptor) => this.descriptor = descriptor;

    /// <summary>Waits for the turn, unless we have it or there is no place for the lock.</summary>
    public static TerminalTurn Take()
    {
        if (isHeld || OperatingSystem.IsWindows())
        {
            return Nothing;
        }

        using var terminal = UnixTerminal.TryOpen();
        if (terminal is null)
        {
            return Nothing;
        }

        terminal.JoinForegroundJob();
        var descriptor = OpenLockFile();
        if (descriptor < 0)
        {
            return Nothing;
        }

        var turn = new TerminalTurn(descriptor);
        try
        {
            turn.Wait();
            return turn;
        }
        catch (OperationCanceledException)
        {
            turn.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        if (descriptor != NoFile)
        {
            isHeld = false;
            _ = Libc.Close(descriptor);
        }
    }

    private static int OpenLockFile()
    {
        const int ReadWrite = 2;
        try
        {
            var folder = RuntimeFolder.Current;
            if (!RuntimeFolder.TryMakePrivate(folder))
            {
                return NoFile;
            }

            var path = Path.Combine(folder, "terminal-turns");
            CreateIfMissing(path);
            return Libc.Open(path, Libc.ReadOnly | ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return NoFile;
        }
    }

    private static void CreateIfMissing(string path)
    {
        try
        {
            PrivateFiles.CreateNew(path).Dispose();
        }
        catch (IOException) when (File.Exists(path))
        {
            // An earlier command made it.
        }
    }

    [LibraryImport("libc", EntryPoint = "lseek")]
    private static partial nint Seek(int descriptor, nint offset, int origin);

    [LibraryImport("libc", EntryPoint = "lockf", SetLastError = true)]
    private static partial int Lock(int descriptor, int operation, nint length);

    private void Wait()
    {
        _ = Seek(descriptor, UnixJobs.OwnGroup(), origin: 0);
        while (Lock(descriptor, TryLock, length: 1) != 0 && IsTaken(Marshal.GetLastPInvokeError()))
        {
            Interruption.ThrowIfRequested();
            Thread.Sleep(PollMs);
        }

        isHeld = true;

        static bool IsTaken(int error) => error == NoAccess || error == (OperatingSystem.IsMacOS() ? 35 : 11);
    }
}
