using Foostore.Stores;

namespace Foostore.Cli.Screens.Picking;

/// <summary>The very entry that was picked, and the action asked for; none for Enter.</summary>
internal sealed record Pick(Entry Entry, PickAction? Action);
