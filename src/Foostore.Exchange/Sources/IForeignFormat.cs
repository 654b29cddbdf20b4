namespace Foostore.Exchange.Sources;

/// <summary>Reads another tool's store or export. <c>ForeignFormats</c> lists them all.</summary>
internal interface IForeignFormat
{
    /// <summary>The word for <c>--format</c>. Several formats of one maker may share it.</summary>
    string Name { get; }

    /// <summary>What the summary calls it, such as "Bitwarden JSON".</summary>
    string Title { get; }

    /// <summary>Whether a file with no entries is surely empty. Of most formats it is more likely misread.</summary>
    bool MayBeEmpty => false;

    /// <summary>Judges by content, without a password. The source may be any file or folder.</summary>
    bool Recognises(ImportSource source);

    /// <summary>
    /// Every record, read before the store is locked or written. It also gets sources that it did not recognise, when
    /// <c>--format</c> insists. A wrong password is <see cref="Failure.Locked"/>; bad input is refused or damaged.
    /// </summary>
    IEnumerable<ForeignRecord> Read(ImportSource source);
}
