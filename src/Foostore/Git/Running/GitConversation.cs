using System.Diagnostics;
using System.Text;

namespace Foostore.Git.Running;

/// <summary>A running git, read as a stream. Disposing it ends git.</summary>
internal sealed class GitConversation : SequentialStream
{
    private readonly Process git;
    private readonly TransportSettings? transport;
    private readonly BufferedStream output;
    private bool hasEnded;

    public GitConversation(Process git, TransportSettings? transport)
    {
        this.git = git;
        this.transport = transport;
        output = new BufferedStream(git.StandardOutput.BaseStream);

        // Nobody listens, but a full pipe would stop git.
        git.BeginErrorReadLine();
    }

    public override bool CanRead => true;

    public bool IsAlive => !git.HasExited;

    /// <summary>Sends a line, and gives the line that comes back.</summary>
    public string Ask(string question)
    {
        git.StandardInput.BaseStream.Write(Encoding.ASCII.GetBytes(question + "\n"));
        var answer = new StringBuilder();
        for (var next = output.ReadByte(); next != '\n'; next = output.ReadByte())
        {
            if (next < 0)
            {
                throw new EndOfStreamException();
            }

            answer.Append((char)next);
        }

        return answer.ToString();
    }

    public override int Read(Span<byte> buffer) => output.Read(buffer);

    protected override void Dispose(bool disposing)
    {
        if (disposing && !hasEnded)
        {
            hasEnded = true;
            git.StandardInput.BaseStream.Dispose();
            output.Dispose();
            git.Kill();
            git.Dispose();
            transport?.Dispose();
        }

        base.Dispose(disposing);
    }
}
