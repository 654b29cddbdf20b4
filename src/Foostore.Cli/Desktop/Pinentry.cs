using System.Diagnostics;
using System.Text;
using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Desktop;

/// <summary>Asks the person through a pinentry program, which speaks lines of the Assuan protocol.</summary>
internal sealed class Pinentry : IDisposable
{
    private const string Advice = "Install it, or correct the setting 'pinentry'.";

    /// <summary>A line has at most 1,000 bytes, and a character takes up to three.</summary>
    private const int LongestText = 300;

    private const int TimedOut = 62;
    private const int Cancelled = 99;
    private const int NotConfirmed = 114;
    private const int FullyCancelled = 198;

    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan TimeToReact = TimeSpan.FromSeconds(20);

    private readonly Process program;
    private readonly Cleanup ending;

    private Pinentry(Process program)
    {
        this.program = program;
        ending = new Cleanup(End);
        program.BeginErrorReadLine();
    }

    /// <param name="command">As the setting gives it, perhaps with arguments.</param>
    public static Pinentry Start(string command)
    {
        var words = Platform.Current.ProgramIn(command, "pinentry");
        var pinentry = new Pinentry(ChildProgram.Start(words, Advice, ChildProgram.RedirectAll));
        try
        {
            pinentry.Greet();
            return pinentry;
        }
        catch
        {
            pinentry.Dispose();
            throw;
        }
    }

    /// <summary>Null if the person cancelled, or did not answer in time.</summary>
    /// <param name="complaint">What was wrong with the answer before.</param>
    public string? AskHidden(string description, string prompt, string? complaint = null)
    {
        Set("SETDESC", description);
        Set("SETPROMPT", prompt);
        if (complaint is not null)
        {
            Set("SETERROR", complaint);
        }

        return Ask("GETPIN");
    }

    /// <summary>True only for a clear yes.</summary>
    public bool Confirm(string question)
    {
        Set("SETDESC", question);
        Set("SETOK", "_Yes");
        Set("SETCANCEL", "_No");
        return Ask("CONFIRM") is not null;
    }

    /// <summary>Shows a message without waiting. It stays until disposal, and nothing can be asked after it.</summary>
    public void Notify(string message)
    {
        Set("SETDESC", message);
        Send("MESSAGE");
    }

    public void Dispose()
    {
        ending.Dispose();
        program.Dispose();
    }

    private static string Escape(string text)
    {
        var shown = SafeText.Escape(text, keepLayout: true);
        var cut = shown.Length > LongestText ? shown[..LongestText] + "..." : shown;
        return cut.Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);
    }

    private static FoostoreException Broken(string cause) =>
        FoostoreException.Locked($"The pinentry program could not ask: {cause}. Check the setting 'pinentry'.");

    private void Greet()
    {
        if (Receive(TimeToReact).Error is { } error)
        {
            throw Broken(error.Text);
        }

        Set("SETTITLE", "foostore");
        Set("SETTIMEOUT", $"{TimeToAnswer.TotalSeconds:0}");

        // A text pinentry needs to be told where to draw.
        using var terminal = Terminal.Open();
        if (terminal is not null && !OperatingSystem.IsWindows())
        {
            Set("OPTION", "ttyname=/dev/tty");
            Set("OPTION", $"ttytype={UserFolders.Variable("TERM") ?? "dumb"}");
        }
    }

    /// <summary>A setting that the program does not know is no reason to give up.</summary>
    private void Set(string command, string text)
    {
        Send($"{command} {Escape(text)}");
        _ = Receive(TimeToReact);
    }

    private string? Ask(string command)
    {
        Send(command);
        var reply = Receive(TimeToAnswer + TimeToReact);
        return reply.Error switch
        {
            null => reply.Data,
            { Code: Cancelled or FullyCancelled or NotConfirmed or TimedOut } => null,
            var error => throw Broken(error.Text),
        };
    }

    private void Send(string line)
    {
        try
        {
            program.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(line + "\n"));
            program.StandardInput.BaseStream.Flush();
        }
        catch (IOException)
        {
            throw Broken("it ended without an answer");
        }
    }

    private Reply Receive(TimeSpan patience)
    {
        var reading = Task.Run(ReadReply);
        try
        {
            return reading.WaitAsync(patience, Interruption.Token).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw Broken("it does not answer");
        }
    }

    private Reply ReadReply()
    {
        var data = new StringBuilder();
        while (program.StandardOutput.ReadLine() is { } line)
        {
            switch (line.Split(' ', 2))
            {
                case ["OK", ..]:
                    return new Reply(Uri.UnescapeDataString(data.ToString()), Error: null);
                case ["D", var piece]:
                    data.Append(piece);
                    break;
                case ["ERR", var rest]:
                    return new Reply("", Refusal.Parse(rest));
                case ["S" or "D" or "" or ['#', ..], ..]:
                    break;
                default:
                    // The line is not quoted: a program meant for pin_cmd would have printed the PIN.
                    throw Broken("what it prints is not the pinentry protocol");
            }
        }

        throw Broken("it ended without an answer");
    }

    /// <summary>A pinentry ends with its input, unless its window is still open.</summary>
    private void End()
    {
        ChildProgram.Feed(program, "BYE\n"u8.ToArray());
        if (!program.WaitForExit(TimeSpan.FromMilliseconds(200)))
        {
            ChildProgram.Stop(program);
        }
    }

    private sealed record Reply(string Data, Refusal? Error);

    private sealed record Refusal(int Code, string Text)
    {
        /// <summary>The number's upper half only names the program.</summary>
        public static Refusal Parse(string line)
        {
            var words = line.Split(' ', 2);
            _ = uint.TryParse(words[0], out var number);
            return new Refusal((int)(number & 0xFFFF), words[^1]);
        }
    }
}
