using Foostore.Age;

namespace Foostore.Keys;

/// <summary>This device's unlocked identity, held here or by the agent.</summary>
internal interface IDeviceKey : IIdentity, IDisposable
{
    /// <summary>The public keys. An identity file that foostore made has one.</summary>
    IReadOnlyList<string> Recipients { get; }
}
