namespace Foostore.Stores;

internal sealed record DeviceEntry(byte[] Content, DateTimeOffset Created, DateTimeOffset Modified);
