using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Foostore.Files;

/// <summary>
/// An exclusive lock between processes. The system drops it when its holder dies, so it is never stale.
/// </summary>
internal sealed class FileLock : IDisposable
{
    private const int ReadWrite = 2;
    private const int Unlock = 8;
    private const int SharingViolation = unchecked((int)0x80070020);

    private readonly SafeFileHandle handle;

    private FileLock(SafeFileHandle handle) => this.handle = handle;

    public static FileLock Wait(string path)
    {
        while (true)
        {
            if (Take(path, wait: true) is { } taken)
            {
                return taken;
            }

            Interruption.ThrowIfRequested();
            Thread.Sleep(10);
        }
    }

    public static FileLock? TryTake(string path) => Take(path, wait: false);

    public void Dispose()
    {
        // A child between fork and exec shares the descriptor, so closing alone might not release it yet.
        if (!OperatingSystem.IsWindows() && !handle.IsClosed)
        {
            _ = Libc.Flock((int)handle.DangerousGetHandle(), Unlock);
        }

        handle.Dispose();
    }

    private static FileLock? Take(string path, bool wait)
    {
        Create(path);
        if (OperatingSystem.IsWindows())
        {
            try
            {
                return new FileLock(File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None));
            }
            catch (IOException error) when (error.HResult == SharingViolation)
            {
                return null;
            }
        }

        var descriptor = Libc.Open(path, Libc.ReadOnly | ReadWrite);
        var handle = descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw Libc.LastError(path);
        var blocks = wait && !Interruption.IsPossible;
        if (Libc.Flock(descriptor, Libc.LockExclusive | (blocks ? 0 : Libc.LockWithoutWaiting)) == 0)
        {
            return new FileLock(handle);
        }

        var cause = Marshal.GetLastPInvokeError();
        var mayPass = cause == Libc.Interrupted || cause == (OperatingSystem.IsMacOS() ? 35 : 11);
        var failure = wait && !mayPass ? Libc.LastError(path) : null;
        handle.Dispose();
        return failure is null ? null : throw failure;
    }

    private static void Create(string path)
    {
        try
        {
            if (!File.Exists(path))
            {
                PrivateFiles.CreateFolder(Path.GetDirectoryName(path)!);
                PrivateFiles.CreateNew(path).Dispose();
            }
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another process made it first.
        }
    }
}
