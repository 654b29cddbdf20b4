using System.Buffers;
using System.Text;
using Foostore.Age.Crypto;

namespace Foostore.Age.Format;

/// <summary>Parses a header strictly, within <see cref="AgeLimits"/>.</summary>
internal sealed class HeaderReader(InputBuffer input)
{
    private readonly ArrayBufferWriter<byte> text = new(256);

    public Header Read()
    {
        ReadVersion();
        var stanzas = new List<Stanza>(1);
        var line = ReadLine();
        for (; line.StartsWith("-> ", StringComparison.Ordinal); line = ReadLine())
        {
            stanzas.Add(
                stanzas.Count < AgeLimits.Stanzas
                    ? ReadStanza(line)
                    : throw AgeException.PastLimit($"the header is past the limit of {AgeLimits.Stanzas} recipients")
            );
        }

        if (
            stanzas.Count == 0
            || !line.StartsWith("--- ", StringComparison.Ordinal)
            || UnpaddedBase64.Decode(line[4..]) is not { Length: Primitives.HashSize } mac
        )
        {
            throw Malformed();
        }

        // Otherwise a file that seems to prove knowledge of the passphrase could come from any other recipient.
        if (stanzas.Count > 1 && stanzas.Exists(stanza => stanza.Type == Header.ScryptStanzaType))
        {
            throw Bad("the header has a passphrase beside other recipients");
        }

        var afterDashes = line.Length - "---".Length + 1;
        return new Header(stanzas, text.WrittenMemory[..^afterDashes], mac);
    }

    /// <summary>A stanza outside any header, as a plugin sends it. The limit on bytes counts all of them.</summary>
    public Stanza ReadStanza()
    {
        var line = ReadLine();
        return line.StartsWith("-> ", StringComparison.Ordinal) ? ReadStanza(line) : throw Malformed();
    }

    private static AgeException Bad(string message) => new(AgeFailure.Header, message);

    private static AgeException Malformed() => Bad("the header is malformed");

    private void ReadVersion()
    {
        var line = input.AppendLine(text, Header.Version.Length + 1);
        if (!Ascii.Equals(line, Header.Version + "\n"))
        {
            throw Bad(
                Ascii.Equals(line, Header.Version + "\r\n")
                    ? "the line endings were changed to CRLF, as a transfer in text mode does"
                : Header.Begins(line) ? "the file is cut short, or of an unknown age version"
                : "this is not an age file"
            );
        }
    }

    private Stanza ReadStanza(string line)
    {
        var words = line[3..].Split(' ', AgeLimits.StanzaArguments + 2);
        if (words.Length > AgeLimits.StanzaArguments + 1 || Array.IndexOf(words, "") >= 0)
        {
            throw Malformed();
        }

        var body = new StringBuilder(Header.Columns);
        do
        {
            line = ReadLine();
            body.Append(line.Length <= Header.Columns ? line : throw Malformed());
        } while (line.Length == Header.Columns);

        return new Stanza(words[0], words[1..], UnpaddedBase64.Decode(body.ToString()) ?? throw Malformed());
    }

    private string ReadLine()
    {
        var line = input.AppendLine(text, AgeLimits.HeaderBytes);
        if (text.WrittenCount > AgeLimits.HeaderBytes)
        {
            throw AgeException.PastLimit($"the header is past the limit of {AgeLimits.HeaderBytes >> 20} MiB");
        }

        return line is not [.. var content, (byte)'\n'] ? throw Bad("the header is cut short")
            : content.ContainsAnyExceptInRange((byte)' ', (byte)'~') ? throw Malformed()
            : Encoding.ASCII.GetString(content);
    }
}
