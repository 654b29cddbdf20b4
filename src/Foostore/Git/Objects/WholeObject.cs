namespace Foostore.Git.Objects;

internal sealed record WholeObject(ObjectKind Kind, byte[] Bytes);
