using Foostore.Entries;
using Foostore.Git.Objects;
using Foostore.Stores.Content;
using Foostore.Stores.Transactions;
using Foostore.Text;

namespace Foostore.Stores.Classic;

/// <summary>Turns an entry into its files and back, whether they lie in the work tree or in a commit.</summary>
internal sealed class ClassicFiles(ClassicCipher cipher)
{
    public ClassicCipher Cipher => cipher;

    public IEnumerable<KeyValuePair<string, TreeItem?>> Write(
        Transaction transaction,
        string stem,
        string name,
        Stream content,
        EntryInfo? info
    )
    {
        var start = ContentStart.Read(content);
        var data = start.Rest is null
            ? transaction.AddFile(cipher.Encrypt(start.Bytes))
            : transaction.AddFile(file => cipher.Encrypt(start.Rejoin(), file));
        TreeItem? meta = info?.Origin is null
            ? null
            : transaction.AddFile(cipher.Encrypt(new EntryHeader(name, !start.IsText, info).ToJson()));
        var index = transaction.AddFile(cipher.Encrypt(LosslessUtf8.Encode(name)));
        return
        [
            new(stem + ClassicPaths.Data, data),
            new(stem + ClassicPaths.Meta, meta),
            new(stem + ClassicPaths.Index, index),
        ];
    }

    public string ReadName(string stem, byte[] index) =>
        LosslessUtf8.Decode(
            cipher.TryDecrypt(index)
                ?? throw FoostoreException.Damaged(IndexScan.Unreadable(stem, "is truncated or damaged"))
        );

    /// <summary>Owns <paramref name="data"/>. What can be seen of damage is seen before a byte is given out.</summary>
    public EntryContent Read(string stem, string name, Stream? data, long length, byte[]? meta)
    {
        if (data is null)
        {
            throw Damaged(stem + ClassicPaths.Data, name, "is missing");
        }

        var stream = Decrypt(data, length);
        if (stream is null)
        {
            data.Dispose();
            throw Damaged(stem + ClassicPaths.Data, name, "is truncated or damaged");
        }

        return new EntryContent(ReadInfo(meta), stream);
    }

    /// <summary>A damaged note of where a file belongs must not hold back the file itself.</summary>
    public EntryInfo ReadInfo(byte[]? meta)
    {
        try
        {
            return meta is not null && cipher.TryDecrypt(meta) is { } json
                ? EntryHeader.Parse(json).Info
                : EntryInfo.None;
        }
        catch (InvalidDataException)
        {
            return EntryInfo.None;
        }
    }

    private static FoostoreException Damaged(string path, string name, string why) =>
        FoostoreException.Damaged(
            $"The data file of '{name}' {why}: {path}. Get it back with 'foostore reset' or 'foostore restore'."
        );

    private Stream? Decrypt(Stream data, long length)
    {
        if (length > ContentKind.SampleLength)
        {
            var looksWhole = data is FileStream file ? cipher.EndsWell(file) : ClassicCipher.IsPossibleLength(length);
            return looksWhole ? cipher.Decrypt(data) : null;
        }

        using (data)
        {
            var ciphertext = new byte[length];
            data.ReadExactly(ciphertext);
            return cipher.TryDecrypt(ciphertext) is { } plaintext ? new MemoryStream(plaintext, writable: false) : null;
        }
    }
}
