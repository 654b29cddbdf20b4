using System.Diagnostics;
using Foostore.Cli.Configuration;
using Foostore.Cli.Desktop;
using Foostore.Cli.Terminals;
using Foostore.Text;

namespace Foostore.Cli.Unlocking;

/// <summary>Runs the command in <c>pin_cmd</c>, whose first line of output is the PIN.</summary>
internal static class PinProgram
{
    private const int OutputLimit = 64 * 1024;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>After the exit, a child that the program has left behind may keep the output open for ever.</summary>
    private static readonly TimeSpan WaitForLine = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan WaitForRest = TimeSpan.FromMilliseconds(50);

    public static string Run(string command, string? storeName)
    {
        var words = Platform.Current.ProgramIn(command, "pin_cmd");
        using var program = ChildProgram.Start(words, "Install it, or correct the setting 'pin_cmd'.", Prepare);
        using var ending = new Cleanup(() => ChildProgram.Stop(program));
        program.StandardInput.Close();
        var output = Await(program);
        if (program.ExitCode != 0)
        {
            throw NoPin($"it ended with exit {program.ExitCode}");
        }

        var pin = SavedText.TryDecode(output)?.Split('\n')[0].TrimEnd('\r');
        return string.IsNullOrEmpty(pin) ? throw NoPin("its first line is empty, or is no text") : pin;

        void Prepare(ProcessStartInfo start)
        {
            // Our standard input may be a secret to store, which is not for it to use up.
            start.RedirectStandardInput = true;
            start.RedirectStandardOutput = true;
            start.Environment["FOOSTORE_PIN_STORE"] = storeName ?? "";

            // It may be foostore itself, which would run it again.
            start.Environment[Unattended.Variable] = "1";
        }
    }

    private static byte[] Await(Process program)
    {
        var running = Task.Run(() => Collect(program));
        try
        {
            return running.WaitAsync(Patience, Interruption.Token).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw NoPin($"it did not end within {Patience.Minutes} minutes");
        }
    }

    private static async Task<byte[]> Collect(Process program)
    {
        var output = new byte[OutputLimit + 1];
        var length = 0;
        var exit = program.WaitForExitAsync();
        while (length <= OutputLimit)
        {
            var reading = program.StandardOutput.BaseStream.ReadAsync(output.AsMemory(length)).AsTask();
            await Task.WhenAny(reading, exit);
            var hasLine = output.AsSpan(0, length).Contains((byte)'\n');
            await Task.WhenAny(reading, Task.Delay(hasLine ? WaitForRest : WaitForLine));
            var count = reading.IsCompleted ? await reading : 0;
            if (count == 0)
            {
                await exit;
                return output[..length];
            }

            length += count;
        }

        throw NoPin($"it prints more than {OutputLimit >> 10} KiB");
    }

    private static FoostoreException NoPin(string cause) =>
        FoostoreException.Locked($"The command in pin_cmd gave no PIN: {cause}.");
}
