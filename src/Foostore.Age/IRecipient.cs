namespace Foostore.Age;

/// <summary>Someone that a file can be encrypted to. Safe to use from several threads.</summary>
internal interface IRecipient
{
    Wrapping Wrap(ReadOnlySpan<byte> fileKey);
}
