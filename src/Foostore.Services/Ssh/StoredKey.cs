using Foostore.Keys.Ssh;
using Foostore.Stores;

namespace Foostore.Services.Ssh;

/// <summary>An entry that holds a usable key, and that key's public half.</summary>
internal sealed record StoredKey(Entry Entry, SshPublicKey Public);
