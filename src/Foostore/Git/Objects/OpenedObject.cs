namespace Foostore.Git.Objects;

internal sealed record OpenedObject(ObjectKind Kind, long Length, Stream Content) : IDisposable
{
    /// <summary>Null unless the description is a kind and a length, such as <c>blob 12</c>.</summary>
    public static OpenedObject? Described(string description, Stream content)
    {
        if (description.Split(' ') is not [var word, var size] || !long.TryParse(size, out var length) || length < 0)
        {
            return null;
        }

        return ObjectKinds.TryParse(word) is { } kind ? new OpenedObject(kind, length, content) : null;
    }

    public byte[] ReadAll()
    {
        if (Length > Array.MaxLength)
        {
            throw new InvalidDataException("An object is too large.");
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)Length);
        Content.ReadExactly(bytes);

        // Reading past the end makes zlib check its checksum.
        if (Content.Read(stackalloc byte[1]) != 0)
        {
            throw new InvalidDataException("An object is longer than it says.");
        }

        return bytes;
    }

    public void Dispose() => Content.Dispose();
}
