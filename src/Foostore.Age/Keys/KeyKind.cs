namespace Foostore.Age.Keys;

internal enum KeyKind
{
    X25519,

    /// <summary>ML-KEM-768 with X25519, which also resists a quantum computer.</summary>
    Hybrid,
}
