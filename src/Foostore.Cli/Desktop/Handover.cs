using System.Collections;
using System.Runtime.InteropServices;
using Foostore.Cli.Terminals;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Cli.Desktop;

/// <summary>Runs the user's program on our standard streams, with more variables in its environment.</summary>
internal static partial class Handover
{
    private const string Advice = "Check its name and PATH, and that a script is executable and starts with #!.";
    private const int TooLong = 7;

    /// <summary>
    /// Replaces this process, so that signals and the exit code need no passing on and no key stays in memory.
    /// Returns only if that fails.
    /// </summary>
    public static FoostoreException Become(string[] command, IReadOnlyDictionary<string, string> variables)
    {
        if (Executables.Find(command[0]) is not { } path)
        {
            return FoostoreException.Failed($"The program '{command[0]}' was not found. {Advice}");
        }

        // The C library's own environment still holds the PIN; .NET's copy does not.
        var inherited = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .Select(pair => KeyValuePair.Create((string)pair.Key, (string)pair.Value!));
        var environment = inherited
            .Where(pair => !variables.ContainsKey(pair.Key))
            .Concat(variables)
            .Select(pair => $"{pair.Key}={pair.Value}");

        // .NET ignores SIGPIPE, and the program would inherit that.
        var ignoring = UnixSignals.SetHandler(UnixSignals.BrokenPipe, UnixSignals.DefaultHandler);
        _ = Execute(path, ToNative(command), ToNative(environment));
        var error = Marshal.GetLastPInvokeError();
        _ = UnixSignals.SetHandler(UnixSignals.BrokenPipe, ignoring);
        return error == TooLong
            ? FoostoreException.Refused(
                "A value is too long for the environment; Linux takes 128 KiB. Pass it through 'render' or 'show'."
            )
            : FoostoreException.Failed(
                $"The program '{path}' could not be started: {Marshal.GetPInvokeErrorMessage(error)}. {Advice}"
            );
    }

    /// <summary>
    /// For the shell, which goes on afterwards, and for Windows. The terminal itself sends Ctrl-C to the child.
    /// </summary>
    public static int RunAndWait(string[] command, IReadOnlyDictionary<string, string> variables)
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, context => context.Cancel = true);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, context => context.Cancel = true);
        using var child = ChildProgram.Start(command, Advice, start =>
        {
            foreach (var (name, value) in variables)
            {
                start.Environment[name] = value;
            }
        });
        using var terminate = PassOn(PosixSignal.SIGTERM, UnixSignals.Terminate, child.Id);
        using var hangup = PassOn(PosixSignal.SIGHUP, UnixSignals.Hangup, child.Id);
        child.WaitForExit();
        return child.ExitCode;
    }

    private static PosixSignalRegistration? PassOn(PosixSignal signal, int number, int process) =>
        OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(signal, context => _ = UnixSignals.Send(process, number));

    /// <summary>C strings that are never freed, since the process is about to end either way.</summary>
    private static nint[] ToNative(IEnumerable<string> texts) =>
        [
            .. texts.Select(text =>
            {
                var bytes = LosslessUtf8.Encode(text + '\0');
                var copy = Marshal.AllocHGlobal(bytes.Length);
                Marshal.Copy(bytes, 0, copy, bytes.Length);
                return copy;
            }),
            0,
        ];

    [LibraryImport("libc", EntryPoint = "execve", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, nint[] arguments, nint[] environment);
}
