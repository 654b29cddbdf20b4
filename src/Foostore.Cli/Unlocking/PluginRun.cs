using System.Diagnostics;
using System.Text;
using Foostore.Age.Plugins;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Unlocking;

/// <summary>One plugin's process. No wait for it is endless, and it does not outlive the conversation.</summary>
internal sealed class PluginRun : IPluginRun
{
    private const int LongestComplaint = 4096;

    /// <summary>Most plugins wait for a touch without a word.</summary>
    private static readonly TimeSpan BeforeHint = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(1);

    private readonly Process process;
    private readonly PluginDialogue dialogue;
    private readonly TimeSpan patience;
    private readonly Cleanup ending;
    private readonly Task<string> errors;

    /// <summary>Since our last message, so that a trickle of bytes gains no time.</summary>
    private readonly Stopwatch turn = new();

    private Task sending = Task.CompletedTask;

    public PluginRun(Process process, PluginDialogue dialogue, TimeSpan patience)
    {
        (this.process, this.dialogue, this.patience) = (process, dialogue, patience);
        ending = new Cleanup(End);
        errors = Task.Run(ReadErrors);
        Output = new PatientStream(this);
    }

    public Stream Output { get; }

    public string? Complaint =>
        errors.Wait(TimeToEnd)
            ? errors
                .Result.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .FirstOrDefault()
            : null;

    /// <summary>It does not wait, since a plugin may talk before it has read a long request.</summary>
    public void Send(byte[] message)
    {
        turn.Restart();
        Enqueue(input =>
        {
            input.Write(message);
            input.Flush();
        });
    }

    public void Show(string text) => dialogue.Show(text);

    public string? Ask(string prompt, bool isSecret) => dialogue.Ask(prompt, isSecret);

    public bool? Confirm(string question, string yes, string? no) => dialogue.Confirm(question, yes, no);

    public void Dispose()
    {
        dialogue.Dispose();
        ending.Dispose();
        process.Dispose();
    }

    private void Enqueue(Action<Stream> use)
    {
        var input = process.StandardInput.BaseStream;
        sending = sending.ContinueWith(
            _ =>
            {
                try
                {
                    use(input);
                }
                catch (Exception error) when (error is IOException or ObjectDisposedException)
                {
                    // Its output tells whether it ended in good order.
                }
            },
            TaskScheduler.Default
        );
    }

    private async Task<string> ReadErrors()
    {
        var start = new byte[LongestComplaint];
        var length = 0;
        try
        {
            var stream = process.StandardError.BaseStream;
            length = await stream.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false);
            await stream.CopyToAsync(Stream.Null);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // The conversation is over.
        }

        return Encoding.UTF8.GetString(start, 0, length);
    }

    private int Read(Span<byte> buffer)
    {
        var piece = new byte[buffer.Length];
        var reading = process.StandardOutput.BaseStream.ReadAsync(piece, 0, piece.Length);
        if (!EndsWithin(reading, BeforeHint < patience ? BeforeHint : patience))
        {
            dialogue.Hint();
        }

        if (!EndsWithin(reading, patience) || turn.Elapsed > patience)
        {
            throw new TimeoutException();
        }

        piece.AsSpan(0, reading.Result).CopyTo(buffer);
        Array.Clear(piece);
        return reading.Result;
    }

    private bool EndsWithin(Task task, TimeSpan limit) =>
        task.Wait((int)Math.Max(0, (limit - turn.Elapsed).TotalMilliseconds), Interruption.Token);

    private void End()
    {
        Enqueue(input => input.Dispose());
        if (!process.WaitForExit(TimeToEnd))
        {
            // A script's children would keep the token busy.
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeToEnd);
        }
    }

    private sealed class PatientStream(PluginRun run) : SequentialStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer) => run.Read(buffer);
    }
}
