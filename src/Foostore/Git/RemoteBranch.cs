using Foostore.Git.Objects;

namespace Foostore.Git;

/// <param name="Head">Null on a remote that is still empty.</param>
internal sealed record RemoteBranch(string Name, ObjectId? Head);
