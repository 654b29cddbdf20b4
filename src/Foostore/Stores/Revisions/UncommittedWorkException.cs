namespace Foostore.Stores.Revisions;

/// <summary>A checkout was not made, because it would have overwritten work that is in no commit.</summary>
internal sealed class UncommittedWorkException(string path)
    : IOException($"The uncommitted file '{path}' is in the way. Move it out of the store");
