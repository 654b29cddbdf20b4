namespace Foostore.Git.Objects;

internal sealed record OpenedObject(ObjectKind Kind, long Length, Stream Content) : IDisposable
{
    public byte[] ReadAll()
    {
        var bytes = Length <= Array.MaxLength ? GC.AllocateUninitializedArray<byte>((int)Length) : throw new InvalidDataException("An object is too large.");
        Content.ReadExactly(bytes);

        // Reading past the end makes zlib check its checksum.
        return Content.Read(stackalloc byte[1]) == 0 ? bytes : throw new InvalidDataException("An object is longer than it says.");
    }

    public void Dispose() => Content.Dispose();
}
