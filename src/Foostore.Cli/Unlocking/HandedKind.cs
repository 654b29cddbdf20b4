namespace Foostore.Cli.Unlocking;

/// <summary>The first byte of what a command hands to the background sync; the secret follows it.</summary>
internal enum HandedKind : byte
{
    Nothing,
    Identity,

    /// <summary>What <see cref="KnownStanzas"/> holds, from a command that used the agent.</summary>
    Stanzas,

    ClassicPin,
}
