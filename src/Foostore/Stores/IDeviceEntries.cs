namespace Foostore.Stores;

/// <summary>Small entries, by name, that no commit holds and no remote gets.</summary>
internal interface IDeviceEntries
{
    /// <summary>Differs after every write.</summary>
    string Stamp { get; }

    /// <summary>Damage is an error, so that it is neither taken for emptiness nor overwritten.</summary>
    Dictionary<string, DeviceEntry> Read();

    void Update(Action<Dictionary<string, DeviceEntry>> change);
}
