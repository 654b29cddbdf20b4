namespace Foostore.Sync;

/// <summary>A remote's head itself failed verification, as opposed to damage on this side.</summary>
internal sealed class RefusedHeadException(string reason) : Exception(reason);
