using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>Reads every item of the keyring that runs now, as its client. It changes nothing there.</summary>
internal sealed class OtherKeyring
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan TimeToType = TimeSpan.FromMinutes(5);

    private readonly SessionBus bus;
    private readonly List<Found> items = [];
    private readonly List<string> unreadable = [];
    private string owner = Protocol.BusName;
    private SessionCipher cipher = SessionCipher.Plain;
    private ObjectPath session;

    private OtherKeyring(SessionBus bus) => this.bus = bus;

    /// <summary>The program that was read.</summary>
    public string Title { get; private set; } = "Secret Service";

    public IReadOnlyList<Found> Items => items;

    /// <summary>The collections that stayed locked, and the items that were not given out or are too large.</summary>
    public IReadOnlyList<string> Unreadable => unreadable;

    public static async Task<OtherKeyring> ReadAsync(SessionBus bus)
    {
        var keyring = new OtherKeyring(bus);
        try
        {
            await keyring.ReadAllAsync();
            return keyring;
        }
        catch (DBusErrorReplyException error) when (error.ErrorName == "org.freedesktop.DBus.Error.ServiceUnknown")
        {
            throw FoostoreException.Failed("No keyring runs on this session's bus. Start the one to copy from.", error);
        }
        catch (Exception error) when (error is DBusExceptionBase or BusError or TimeoutException)
        {
            throw FoostoreException.Failed($"{keyring.Title} failed, so nothing was imported: {error.Message}", error);
        }
    }

    private static BusError Unexpected() => BusError.Failed("Its answer is not of the type that the API gives.");

    private static DateTimeOffset TimeOf(Dictionary<string, Variant> properties, string name) =>
        properties.GetValueOrDefault(name)?.Value is ulong seconds and > 0 and <= uint.MaxValue
            ? DateTimeOffset.FromUnixTimeSeconds((long)seconds)
            : DateTimeOffset.UtcNow;

    private Task<object[]> CallAsync(string path, string method, params object[] values) =>
        bus.CallAsync(owner, path, method, values).WaitAsync(Patience, Interruption.Token);

    private async Task<Dictionary<string, Variant>> PropertiesAsync(string path, string face) =>
        await CallAsync(path, $"{SessionBus.Properties}.GetAll", face) is [Dictionary<string, Variant> properties]
            ? properties
            : throw Unexpected();

    private async Task ReadAllAsync()
    {
        // The first call starts a keyring that is not running yet.
        var service = await PropertiesAsync(Target.Root, Protocol.Service);
        await IdentifyAsync();
        await OpenSessionAsync();
        var usual = await AliasAsync(Protocol.DefaultAlias);
        var inMemory = await AliasAsync(CollectionList.Session);
        var collections = PropertyValues.Get<ObjectPath[]>(service, "Collections") ?? throw Unexpected();
        foreach (var path in collections.Select(path => path.ToString()).Where(path => path != inMemory))
        {
            await ReadCollectionAsync(path, isDefault: path == usual);
        }
    }

    private async Task IdentifyAsync()
    {
        owner = await bus.AskBusAsync("GetNameOwner", Protocol.BusName) is [string unique] ? unique : owner;
        var peer = await bus.PeerAsync(owner);
        Title = peer?.Program ?? Title;
        if (peer is { IsFoostore: true })
        {
            throw FoostoreException.Refused(
                $"The keyring that runs now is foostore's own (process {peer.ProcessId}). End it, run "
                    + "'foostore secret-service --uninstall' if it is installed, and start the one to copy from."
            );
        }
    }

    private async Task OpenSessionAsync()
    {
        const string Method = $"{Protocol.Service}.OpenSession";
        try
        {
            var exchange = new KeyExchange();
            var reply = await CallAsync(Target.Root, Method, KeyExchange.Algorithm, new Variant(exchange.PublicKey));
            (cipher, session) = reply is [Variant { Value: byte[] key }, ObjectPath path]
                ? (exchange.Agree(key), path)
                : throw Unexpected();
        }
        catch (DBusErrorReplyException error) when (error.ErrorName == "org.freedesktop.DBus.Error.NotSupported")
        {
            var reply = await CallAsync(Target.Root, Method, SessionCipher.PlainAlgorithm, new Variant(""));
            session = reply is [_, ObjectPath path] ? path : throw Unexpected();
        }
    }

    private async Task<string> AliasAsync(string alias) =>
        await CallAsync(Target.Root, $"{Protocol.Service}.ReadAlias", alias) is [ObjectPath path]
            ? path.ToString()
            : throw Unexpected();

    private async Task ReadCollectionAsync(string path, bool isDefault)
    {
        var properties = await UnlockedPropertiesAsync(path, Protocol.Collection);
        var label = PropertyValues.Get<string>(properties, "Label") ?? "";
        if (IsLocked(properties))
        {
            unreadable.Add($"the collection '{label}', which stayed locked");
            return;
        }

        // Programs look in the default collection, whatever it is called.
        var collection = isDefault ? CollectionList.Default : CollectionList.IdOf(label);
        foreach (var item in PropertyValues.Get<ObjectPath[]>(properties, "Items") ?? throw Unexpected())
        {
            await ReadItemAsync(item, collection);
        }
    }

    private async Task ReadItemAsync(string path, string collection)
    {
        var label = path;
        try
        {
            var properties = await UnlockedPropertiesAsync(path, Protocol.Item);
            label = PropertyValues.Get<string>(properties, "Label") ?? "";
            var reply = await CallAsync(path, $"{Protocol.Item}.GetSecret", session);
            var secret = reply is [WireSecret sent] ? sent : throw Unexpected();
            var item = new Item
            {
                Collection = collection,
                Label = label,
                Attributes = PropertyValues.Get<Dictionary<string, string>>(properties, "Attributes") ?? [],
                ContentType = secret.ContentType,
                Secret = cipher.Open(secret),
            };
            items.Add(new Found(item.Checked(), TimeOf(properties, "Created"), TimeOf(properties, "Modified")));
        }
        catch (FoostoreException error) when (error.Failure == Failure.Refused)
        {
            unreadable.Add($"{label}: {error.Message}");
        }
        catch (Exception error) when (error is DBusErrorReplyException or BusError)
        {
            unreadable.Add(label);
        }
    }

    private static bool IsLocked(Dictionary<string, Variant> properties) =>
        properties.GetValueOrDefault("Locked")?.Value is true;

    /// <summary>Has the keyring ask for its password if need be. KeePassXC may ask about single items too.</summary>
    private async Task<Dictionary<string, Variant>> UnlockedPropertiesAsync(string path, string face)
    {
        var properties = await PropertiesAsync(path, face);
        if (!IsLocked(properties))
        {
            return properties;
        }

        ObjectPath[] paths = [new(path)];
        var reply = await CallAsync(Target.Root, $"{Protocol.Service}.Unlock", paths);
        if (reply is [_, ObjectPath prompt] && prompt.ToString() != Protocol.Nothing.ToString())
        {
            var completed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            using var watch = await bus.WatchAsync(owner, prompt, Protocol.Prompt, "Completed", _ =>
                completed.TrySetResult()
            );
            await CallAsync(prompt, $"{Protocol.Prompt}.Prompt", "");
            await completed.Task.WaitAsync(TimeToType, Interruption.Token);
        }

        return await PropertiesAsync(path, face);
    }

    internal sealed record Found(Item Item, DateTimeOffset Created, DateTimeOffset Modified);
}
