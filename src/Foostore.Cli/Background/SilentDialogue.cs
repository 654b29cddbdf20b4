using Foostore.Sync;

namespace Foostore.Cli.Background;

/// <summary>Stands in for the person: it consents to nothing, and keeps what they must hear.</summary>
internal sealed class SilentDialogue(News news) : ISyncDialogue
{
    public bool? IsPrompting => null;

    /// <summary>What a sync remarks on may matter too, such as a key that another device made.</summary>
    public void Status(string text) => news.Add(text);

    public void Warn(string text) => news.Add(text);

    public Consent Accepts(string remote, MergePlan plan) => Consent.NotAsked;

    public void Received() => news.Arrival.Set();

    public void UpToDate(string text) { }

    /// <summary>Being offline is no error, and <c>status</c> has the cause.</summary>
    public void Unreachable(string text) { }

    /// <summary>The report of the arrival names those that are still open then.</summary>
    public void Conflict(string name) { }
}
