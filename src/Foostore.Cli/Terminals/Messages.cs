using Foostore.Text;

namespace Foostore.Cli.Terminals;

/// <summary>Standard error: status, warnings and errors.</summary>
internal sealed class Messages(Stream destination, bool isTerminal, Output output)
{
    private volatile Action<MessageKind, string>? diverted;
    private volatile Func<string, string>? rewording;

    public static bool ColourIsWanted =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public bool IsTerminal => isTerminal || diverted is not null;

    /// <summary>Whether a message stays, whole, before a person's eyes. A full screen may cut or drop it.</summary>
    public bool AreSeen => isTerminal && diverted is null;

    /// <summary>Whether standard error is known to lead nowhere.</summary>
    public bool IsDiscarded =>
        !IsTerminal && OperatingSystem.IsLinux() && new FileInfo("/proc/self/fd/2").LinkTarget == "/dev/null";

    public void Status(string text) => Write(MessageKind.Status, ">", 2, text);

    public void Warn(string text) => Write(MessageKind.Warning, "WARN", 33, text);

    public void Fatal(string text) => Write(MessageKind.Fatal, "FATAL", 31, text);

    /// <summary>
    /// Until the result is disposed, a full screen gets the messages, and nothing is written over it.
    /// </summary>
    public IDisposable Divert(Action<MessageKind, string> receiver)
    {
        diverted = receiver;
        return new Undoing(() => diverted = null);
    }

    /// <summary>Until the result is disposed, each message passes through <paramref name="reword"/>.</summary>
    public IDisposable Reword(Func<string, string> reword)
    {
        var before = rewording;
        rewording = reword;
        return new Undoing(() => rewording = before);
    }

    /// <summary>Text exactly as given, for progress and questions.</summary>
    public void Raw(string text)
    {
        if (diverted is not null)
        {
            return;
        }

        try
        {
            destination.Write(LosslessUtf8.Encode(text));
        }
        catch (Exception error) when (error is IOException or PipeClosedException)
        {
            // A message that cannot be shown must not stop the work.
        }
    }

    private void Write(MessageKind kind, string label, int colour, string text)
    {
        text = rewording?.Invoke(text) ?? text;
        if (diverted is { } receiver)
        {
            receiver(kind, text);
            return;
        }

        // Where both streams go to one place, the order must hold.
        output.Flush();
        var prefix = isTerminal && ColourIsWanted ? $"\e[{colour}m{label}\e[0m" : label;
        Raw($"{prefix} {SafeText.Escape(text, keepLayout: true)}\n");
    }
}
