namespace Foostore.Exchange.Kdbx;

/// <summary>An opened database, with the key that saves it again.</summary>
internal sealed record KdbxDatabase(KdbxHeader Header, KeePassDocument Document, KdbxKey Key)
{
    /// <summary>An empty database under Argon2id with 64 MiB, which phones can still open.</summary>
    public static KdbxDatabase New(KdbxKey key) =>
        new(KdbxHeader.New(KdbxKey.Argon2Settings(64 << 20, passes: 6)), KeePassDocument.New(), key);
}
