using Foostore.Entries;

namespace Foostore.Cli.Commands.Files;

/// <summary>Keeps binary content off a terminal, judging by the first write.</summary>
internal sealed class TextOnlyStream(Stream terminal) : SequentialStream
{
    private bool judged;

    public override bool CanWrite => true;

    public static FoostoreException Refusal() =>
        FoostoreException.Refused(
            "The output is binary, and would garble the terminal. Give -o FILE or --in-place, or redirect it."
        );

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!judged && !ContentKind.IsText(buffer, isWhole: false))
        {
            throw Refusal();
        }

        judged |= !buffer.IsEmpty;
        terminal.Write(buffer);
    }
}
