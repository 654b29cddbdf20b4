using System.Text.Encodings.Web;
using System.Text.Json;
using Foostore.Text;

namespace Foostore.Cli.Terminals;

/// <summary>Standard output, buffered: the data that a command gives.</summary>
internal sealed class Output(Stream destination, bool isTerminal) : SequentialStream
{
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(64 * 1024);
    private int length;

    public bool IsTerminal => isTerminal;

    public bool UsesColour => isTerminal && Messages.ColourIsWanted;

    public override bool CanWrite => true;

    /// <summary>One line that may hold names; on a terminal, control characters in it are spelled out.</summary>
    public void Line(string text)
    {
        Text(isTerminal ? SafeText.Escape(text) : text);
        Write("\n"u8);
    }

    /// <summary>Text exactly as given.</summary>
    public void Text(ReadOnlySpan<char> text)
    {
        if (text.Length * 3L > buffer.Length - length)
        {
            Write(LosslessUtf8.Encode(text));
        }
        else
        {
            length += LosslessUtf8.Encode(text, buffer.AsSpan(length));
        }
    }

    /// <summary>One JSON document and a newline.</summary>
    public void Json(Action<Utf8JsonWriter> write)
    {
        using (
            var json = new Utf8JsonWriter(
                this,
                new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            write(json);
        }

        Write("\n"u8);
    }

    /// <summary>A JSON array with one object for each item.</summary>
    public void JsonList<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> writeMembers) =>
        Json(json =>
        {
            json.WriteStartArray();
            foreach (var item in items)
            {
                json.WriteStartObject();
                writeMembers(json, item);
                json.WriteEndObject();
                if (json.BytesPending > buffer.Length)
                {
                    json.Flush();
                }
            }

            json.WriteEndArray();
        });

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        Interruption.ThrowIfRequested();
        if (bytes.Length > buffer.Length - length)
        {
            Flush();
        }

        if (bytes.Length >= buffer.Length)
        {
            destination.Write(bytes);
            return;
        }

        bytes.CopyTo(buffer.AsSpan(length));
        length += bytes.Length;
    }

    /// <summary>Forgets what has not gone out yet, so that it does not come before the next command's output.</summary>
    public void Discard()
    {
        buffer.AsSpan(0, length).Clear();
        length = 0;
    }

    public override void Flush()
    {
        var pending = buffer.AsSpan(0, length);
        length = 0;
        destination.Write(pending);
        pending.Clear();
    }
}
