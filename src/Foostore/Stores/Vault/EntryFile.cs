using System.Numerics;
using Foostore.Age;
using Foostore.Age.Crypto;
using Foostore.Age.Files;
using Foostore.Entries;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Transactions;

namespace Foostore.Stores.Vault;

/// <summary>One entry as an age file: a line of JSON, padded with spaces, then the content untouched.</summary>
internal static class EntryFile
{
    private const int LeastPadded = 512;
    private const int MostPadded = 64 * 1024;
    private const int LongestHeader = 128 * 1024;

    public static (Entry Entry, TreeItem File) Write(
        Transaction transaction,
        StoreKey key,
        string name,
        Stream content,
        EntryInfo info
    )
    {
        var start = ContentStart.Read(content);
        var header = new EntryHeader(name, !start.IsText, info);
        var json = header.ToJson();
        if (json.Length >= LongestHeader)
        {
            throw FoostoreException.Refused(
                $"What is recorded about '{name}' is longer than {LongestHeader >> 10} KiB. "
                    + "Store it without its origin."
            );
        }

        var length = json.Length + 1 + start.Bytes.Length;
        var paddedLength =
            length > MostPadded ? length : Math.Max(LeastPadded, (int)BitOperations.RoundUpToPowerOf2((uint)length));
        var plaintext = new byte[paddedLength];
        var line = plaintext.AsSpan()[..^start.Bytes.Length];
        line.Fill((byte)' ');
        json.CopyTo(line);
        line[^1] = (byte)'\n';
        start.Bytes.CopyTo(plaintext, line.Length);
        IRecipient[] recipients = [key.Identity.Recipient];
        var file = start.Rest is null
            ? transaction.AddFile(AgeFile.Encrypt(plaintext, recipients))
            : transaction.AddFile(output =>
                AgeFile.Encrypt(new JoinedStream(plaintext, start.Rest), output, recipients)
            );
        Primitives.Wipe(plaintext);
        Primitives.Wipe(start.Bytes);
        return (new Entry(name, key.IdOf(name), header.IsBinary), file);
    }

    /// <summary>Owns <paramref name="file"/>. Gives out no byte unless the name inside belongs at this id.</summary>
    /// <param name="name">For messages, where the caller knows it.</param>
    public static (EntryHeader Header, Stream Content) Read(Stream file, StoreKey key, string id, string? name = null)
    {
        Stream? plaintext = null;
        try
        {
            plaintext = AgeFile.Decrypt(file, [key.Identity]);
            var (header, firstContent) = ReadHeader(plaintext);
            if (key.IdOf(header.Name) != id)
            {
                throw new InvalidDataException("it holds another entry");
            }

            return (header, new Content(new JoinedStream(firstContent, plaintext), id, header.Name));
        }
        catch (Exception error) when (error is AgeException or InvalidDataException)
        {
            plaintext?.Dispose();
            throw Damaged(id, name, error.Message);
        }
    }

    /// <summary>
    /// The header of a committed entry. A large file is not hashed for it: the id vouches for the name.
    /// </summary>
    public static EntryHeader Describe(ObjectDatabase objects, TreeItem file, StoreKey key, string id)
    {
        var (header, content) = Read(objects.Peek(file.Id).Content, key, id);
        content.Dispose();
        return header;
    }

    /// <summary>
    /// Whether a header that could be read can also be written again, with room for a conflict copy's name.
    /// </summary>
    public static bool CanBeWrittenAgain(EntryHeader header)
    {
        const int Room = 256;
        var isOrdinary =
            header.Name.Length <= EntryName.MostBytes && header.Info is { Origin: null, UnknownMembers.Count: 0 };
        return isOrdinary || header.ToJson().Length + Room < LongestHeader;
    }

    public static FoostoreException Damaged(string id, string? name, string why)
    {
        var ofName = name is null ? "" : $" of '{name}'";
        return FoostoreException.Damaged(
            $"The file {VaultLayout.PathOf(id)}{ofName} is damaged or was tampered with: {why}. "
                + "'foostore reset' puts back the verified one."
        );
    }

    public static (EntryHeader Header, ReadOnlyMemory<byte> FirstContent) ReadHeader(Stream plaintext)
    {
        var buffer = new byte[LeastPadded];
        for (var length = 0; ; )
        {
            length += plaintext.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            var end = buffer.AsSpan(0, length).IndexOf((byte)'\n');
            if (end >= 0)
            {
                return (EntryHeader.Parse(buffer.AsSpan(0, end)), buffer.AsMemory((end + 1)..length));
            }

            if (length < buffer.Length || length >= LongestHeader)
            {
                throw new InvalidDataException("it has no header line");
            }

            Array.Resize(ref buffer, length * 4);
        }
    }

    /// <summary>Reports damage further into a large file in the store's terms.</summary>
    private sealed class Content(Stream plaintext, string id, string name) : SequentialStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return plaintext.Read(buffer);
            }
            catch (Exception error) when (error is AgeException or InvalidDataException)
            {
                throw Damaged(id, name, error.Message);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                plaintext.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
