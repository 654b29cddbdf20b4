using System.Text;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Exchange.OpenSsl;
using Foostore.Files;
using Foostore.Text;

namespace Foostore.Exchange.Sources;

/// <summary>
/// A file given to <c>decrypt</c>: tells its format by its start, and undoes armor, base64, hex and UTF-16.
/// </summary>
internal sealed class EncryptedInput : SequentialStream
{
    private const int HeadLength = 4096;

    private readonly Stream source;
    private readonly byte[] head;

    /// <summary>The start as text, or null if it is not ASCII in some Unicode encoding.</summary>
    private readonly string? text;

    private int replayed;

    /// <param name="source">May be a pipe. It stays the caller's.</param>
    public EncryptedInput(Stream source)
    {
        this.source = source;
        head = new byte[HeadLength];
        head = head[..source.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)];
        text =
            SavedText.TryDecode(head) is { } decoded
            && decoded.All(c => c is (>= ' ' and <= '~') or '\t' or '\r' or '\n')
                ? decoded
                : null;
    }

    public override bool CanRead => true;

    public bool IsAge => AgeFile.IsBinary(head) || IsArmored;

    /// <summary>Unsalted OpenSSL files have no mark, so false proves nothing.</summary>
    public bool IsMarkedAsEncrypted =>
        IsAge || head.AsSpan().StartsWith(OpenSslFile.Mark) || TextStartsWith("U2FsdGVkX1");

    private bool IsArmored => TextStartsWith(Encoding.ASCII.GetString(Armor.Begin));

    /// <summary>The bytes as they are, from the first.</summary>
    public override int Read(Span<byte> buffer)
    {
        if (replayed == head.Length)
        {
            return head.Length < HeadLength ? 0 : source.Read(buffer);
        }

        var count = Math.Min(buffer.Length, head.Length - replayed);
        head.AsSpan(replayed, count).CopyTo(buffer);
        replayed += count;
        return count;
    }

    public Stream OpenAge() => IsArmored ? Armor.Decode(AsUtf8()) : this;

    /// <summary>
    /// The binary form, able to seek: the source itself, or a copy of the ciphertext that is gone once it is disposed.
    /// </summary>
    public Stream OpenOpenSsl()
    {
        if (text is null && source.CanSeek)
        {
            return source;
        }

        var path = Path.Combine(Path.GetTempPath(), $"foostore-{Random.Shared.NextInt64():x16}.tmp");
        var copy = PrivateFiles.CreateNew(path);
        try
        {
            File.Delete(path);
            if (text is null)
            {
                CopyTo(copy);
            }
            else
            {
                TextForms.Decode(AsUtf8(), text, copy);
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private bool TextStartsWith(string mark) =>
        text is not null && text.TrimStart().StartsWith(mark, StringComparison.Ordinal);

    private Stream AsUtf8() =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Transcoded(Encoding.UTF32),
            [0, 0, 0xFE, 0xFF, ..] => Transcoded(new UTF32Encoding(bigEndian: true, byteOrderMark: false)),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Transcoded(Encoding.Unicode),
            [0xFE, 0xFF, ..] or [0, ..] => Transcoded(Encoding.BigEndianUnicode),
            _ => this,
        };

    private Stream Transcoded(Encoding saved) => Encoding.CreateTranscodingStream(this, saved, Encoding.UTF8);
}
