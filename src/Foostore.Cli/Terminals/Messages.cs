using Foostore.Text;

namespace Foostore.Cli.Terminals;

/// <summary>Standard error: status, warnings and errors.</summary>
internal sealed class Messages(Stream destination, bool isTerminal, Output output)
{
    public static bool ColourIsWanted =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public bool IsTerminal => isTerminal;

    public void Status(string text) => Write(">", 2, text);

    public void Warn(string text) => Write("WARN", 33, text);

    public void Fatal(string text) => Write("FATAL", 31, text);

    /// <summary>Text exactly as given, for progress and questions.</summary>
    public void Raw(string text)
    {
        try
        {
            destination.Write(LosslessUtf8.Encode(text));
        }
        catch (Exception error) when (error is IOException or PipeClosedException)
        {
            // A message that cannot be shown must not stop the work.
        }
    }

    private void Write(string label, int colour, string text)
    {
        // Where both streams go to one place, the order must hold.
        output.Flush();
        var prefix = isTerminal && ColourIsWanted ? $"\e[{colour}m{label}\e[0m" : label;
        Raw($"{prefix} {SafeText.Escape(text, keepLayout: true)}\n");
    }
}
