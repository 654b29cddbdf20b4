namespace Foostore.Cli.Screens.Browsing;

/// <summary>The notices for one picture.</summary>
/// <param name="NoteSeen">To be called for each that the picture has in full.</param>
internal sealed record FreshNotices(IReadOnlyList<Notice> Items, Action<Notice> NoteSeen);
