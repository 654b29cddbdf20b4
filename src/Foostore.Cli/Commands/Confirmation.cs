using System.Text;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Commands;

/// <summary>Asks a question with a yes or no answer, which may also be piped in.</summary>
internal static class Confirmation
{
    private const int LongestAnswer = 1024;

    /// <summary>
    /// Null if the input ends before an answer. Lines before the last of the question are shown as status.
    /// </summary>
    public static bool? Ask(Session session, string question)
    {
        var lastLine = question.LastIndexOf('\n') + 1;
        if (lastLine > 0)
        {
            session.Messages.Status(question[..(lastLine - 1)]);
        }

        var prompt = $"{SafeText.Escape(question[lastLine..])} (y/n): ";
        while ((session.InputIsTerminal ? session.Prompter.Ask(prompt) : ReadLine(session.Input)) is { } answer)
        {
            if (YesOrNo.Parse(answer) is { } isYes)
            {
                return isYes;
            }
        }

        return null;
    }

    /// <summary>A byte at a time, so that what follows stays for whoever reads next.</summary>
    private static string? ReadLine(Stream input)
    {
        var line = new List<byte>();
        int next;
        while ((next = input.ReadByte()) is not (-1 or '\n') && line.Count < LongestAnswer)
        {
            line.Add((byte)next);
        }

        return (next == -1 && line.Count == 0) || line.Count == LongestAnswer
            ? null
            : Encoding.UTF8.GetString([.. line]);
    }
}
