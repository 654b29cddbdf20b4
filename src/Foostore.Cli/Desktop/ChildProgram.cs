using System.ComponentModel;
using System.Diagnostics;
using Foostore.Cli.Terminals;
using Foostore.Files;

namespace Foostore.Cli.Desktop;

/// <summary>
/// Starts the desktop's programs: found on PATH, with their arguments kept apart, and never through a shell.
/// </summary>
internal static class ChildProgram
{
    private const int OutputLimit = 16 * 1024 * 1024;

    /// <param name="advice">The next step, should the program be missing.</param>
    public static Process Start(IReadOnlyList<string> command, string advice, Action<ProcessStartInfo>? prepare = null)
    {
        var path = Executables.Find(command[0])
            ?? throw FoostoreException.Failed($"The program '{command[0]}' was not found. {advice}");
        var start = new ProcessStartInfo(path, command.Skip(1));
        prepare?.Invoke(start);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw FoostoreException.Failed(
                $"The program '{path}' could not be started: "
                    + $"{new Win32Exception(error.NativeErrorCode).Message}. {advice}",
                error
            );
        }
    }

    public static void RedirectAll(ProcessStartInfo start) =>
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

    /// <summary>
    /// Runs a program away from our streams. Null if it fails or takes too long; else its output, which is awaited
    /// only if wanted, since a program such as xclip leaves a child that holds the pipe.
    /// </summary>
    public static byte[]? Run(
        IReadOnlyList<string> command,
        byte[] input,
        TimeSpan patience,
        bool wantsOutput = false,
        string advice = "Install it.",
        Action<ProcessStartInfo>? prepare = null
    )
    {
        using var child = Start(command, advice, prepare + RedirectAll);
        var (outputPipe, errorPipe) = (child.StandardOutput.BaseStream, child.StandardError.BaseStream);
        _ = errorPipe.CopyToAsync(Stream.Null);
        var output = wantsOutput ? Task.Run(() => outputPipe.ReadAllUpTo(OutputLimit)) : Task.FromResult<byte[]?>([]);
        var fed = Task.Run(() => Feed(child, input));
        if (!child.WaitForExit(patience))
        {
            child.Kill(entireProcessTree: true);
            return null;
        }

        return child.ExitCode == 0 && Task.WaitAll([fed, output], patience) && fed.Result ? output.Result : null;
    }

    /// <summary>Ends a child, first asking it to, so that it can put the terminal back.</summary>
    public static void Stop(Process child)
    {
        if (
            !child.HasExited
            && (
                OperatingSystem.IsWindows()
                || UnixSignals.Send(child.Id, UnixSignals.Terminate) != 0
                || !child.WaitForExit(TimeSpan.FromSeconds(3))
            )
        )
        {
            child.Kill(entireProcessTree: true);
            child.WaitForExit();
        }
    }

    /// <summary>Writes a child's whole input. False if it stopped reading.</summary>
    public static bool Feed(Process child, byte[] input)
    {
        try
        {
            using var pipe = child.StandardInput.BaseStream;
            pipe.Write(input);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
