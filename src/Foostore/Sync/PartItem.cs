using Foostore.Stores;

namespace Foostore.Sync;

/// <summary>A commit, with the part of the tree whose history has it.</summary>
internal sealed record PartItem(IStore Part, LogItem Item);
