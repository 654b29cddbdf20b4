namespace Foostore.Sync;

/// <summary>What a sync tells and asks the person who runs it.</summary>
internal interface ISyncDialogue
{
    void Status(string text);

    void Warn(string text);

    // A dialogue that nobody watches tells these apart from the other messages.

    void UpToDate(string text) => Status(text);

    /// <summary>A remote did not answer, or did not let us in.</summary>
    void Unreachable(string text) => Warn(text);

    void Conflict(string name) => Warn(Conflicts.WarningFor(name));

    /// <summary>A remote's commits have been taken in.</summary>
    void Received() { }

    /// <summary>Whether to merge a head that was sealed with a key which a removed member also holds.</summary>
    Consent Accepts(string remote, MergePlan plan);

    /// <summary>
    /// Whether git or ssh is asking the person for something, such as a passphrase. Null if there is no terminal.
    /// </summary>
    bool? IsPrompting { get; }
}
