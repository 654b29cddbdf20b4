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
        var running = Task.Run(() =>
        {
            var output = program.StandardOutput.BaseStream.ReadAllUpTo(OutputLimit)
                ?? throw NoPin($"it prints more than {OutputLimit >> 10} KiB");
            program.WaitForExit();
            return output;
        });
        try
        {
            return running.WaitAsync(Patience, Interruption.Token).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw NoPin($"it did not end within {Patience.Minutes} minutes");
        }
    }

    private static FoostoreException NoPin(string cause) =>
        FoostoreException.Locked($"The command in pin_cmd gave no PIN: {cause}.");
}
