using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

internal sealed class ServiceObject(Shelves shelves) : IBusObject
{
    /// <summary>The bus throws out a connection that sends an array of 64 MiB.</summary>
    private const int ReplyLimit = 32 * 1024 * 1024;

    private const int LongestAlias = 255;

    public string Interface => Protocol.Service;

    public object[] Answer(Call call) =>
        (call.Member, call.Values) switch
        {
            ("OpenSession", [string algorithm, Variant input]) => OpenSession(call.Client, algorithm, input),
            ("SearchItems", [Dictionary<string, string> wanted]) => [Search(call, wanted), Array.Empty<ObjectPath>()],
            ("GetSecrets", [ObjectPath[] items, ObjectPath session]) => [Secrets(call.Client, items, session)],
            ("Unlock", [ObjectPath[] paths]) => Unlock(call.Client, paths),
            ("Lock", [ObjectPath[] paths]) => [Lock(paths), Protocol.Nothing],
            ("ReadAlias", [string alias]) => [PathOf(FindAliased(alias))],
            ("SetAlias", [string alias, ObjectPath collection]) => SetAlias(alias, collection),
            ("CreateCollection", [Dictionary<string, Variant> properties, string alias]) =>
            [
                Target.PathOf(CreateCollection(properties, alias)),
                Protocol.Nothing,
            ],
            _ => throw BusError.UnknownMethod(),
        };

    public Dictionary<string, object> Properties(Target target) =>
        new() { ["Collections"] = Collections(isKnown: shelves.Store.IsUnlocked) };

    public object? Property(Call call, string name) =>
        name == "Collections" ? Collections(isKnown: !call.IsLastTry || shelves.Store.IsUnlocked) : null;

    private static ObjectPath PathOf(string? collection) =>
        collection is null ? Protocol.Nothing : Target.PathOf(collection);

    private static object[] OpenSession(Client client, string algorithm, Variant input)
    {
        if (algorithm == SessionCipher.PlainAlgorithm)
        {
            return [new Variant(""), client.Sessions.Add(SessionCipher.Plain)];
        }

        if (algorithm != KeyExchange.Algorithm)
        {
            throw BusError.NotSupported(
                $"The algorithms are {SessionCipher.PlainAlgorithm} and {KeyExchange.Algorithm}."
            );
        }

        var exchange = new KeyExchange();
        var cipher = exchange.Agree(input.Value as byte[] ?? throw BusError.InvalidArgs("The public key is missing."));
        return [new Variant(exchange.PublicKey), client.Sessions.Add(cipher)];
    }

    private static void RequireUsable(string alias)
    {
        if (alias.Length is 0 or > LongestAlias || !alias.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        {
            throw BusError.InvalidArgs("An alias is made of letters, digits and underscores.");
        }
    }

    private ObjectPath[] Collections(bool isKnown)
    {
        var stored = isKnown ? shelves.Vault.Index.Collections : [CollectionList.Default];
        return [.. stored.Append(CollectionList.Session).Select(Target.PathOf)];
    }

    /// <summary>A locked vault cannot say what matches, and an empty answer would be taken for "none".</summary>
    private ObjectPath[] Search(Call call, Dictionary<string, string> wanted)
    {
        var inMemory = shelves.Memory.Index.Search(wanted, collection: null);
        if (inMemory.Count > 0 && call.IsLastTry && !shelves.Store.IsUnlocked)
        {
            return Target.PathsOf(inMemory);
        }

        return Target.PathsOf([.. inMemory, .. shelves.Vault.Index.Search(wanted, collection: null)]);
    }

    private Dictionary<string, WireSecret> Secrets(Client client, ObjectPath[] items, string session)
    {
        _ = client.CipherOf(session);
        var secrets = new Dictionary<string, WireSecret>();
        var size = 0L;
        foreach (var path in items.Select(item => item.ToString()).Distinct())
        {
            var target = Target.Parse(path);
            if (shelves.FindItem(target) is null)
            {
                continue;
            }

            var secret = shelves.SecretOf(target, client, session);
            secrets[path] = secret;
            size += secret.Value.Length + secret.ContentType.Length;
            if (size > ReplyLimit)
            {
                throw BusError.LimitsExceeded(
                    $"These secrets take over {ReplyLimit >> 20} MiB. Ask for fewer at once."
                );
            }
        }

        return secrets;
    }

    /// <summary>The paths come back as they were given, since some clients compare them.</summary>
    private object[] Unlock(Client client, ObjectPath[] paths)
    {
        var isLocked = !shelves.Store.IsUnlocked;
        var open = Array.FindAll(paths, path =>
            Target.Parse(path) is { IsInMemory: true } || (!isLocked && IsInVault(path))
        );
        var closed = isLocked ? Array.FindAll(paths, IsInVault) : [];
        return [open, closed.Length == 0 ? Protocol.Nothing : client.Prompts.Add(closed)];
    }

    /// <summary>A vault whose key has no PIN stays unlocked, and the answer says so.</summary>
    private ObjectPath[] Lock(ObjectPath[] paths)
    {
        var stored = Array.FindAll(paths, IsInVault);
        if (stored.Length > 0)
        {
            shelves.Store.Lock();
        }

        return shelves.Store.IsUnlocked ? [] : stored;
    }

    private static bool IsInVault(ObjectPath path) => Target.Parse(path).IsInVault;

    private string? FindAliased(string alias) => shelves.FindCollection(Target.Parse($"{Target.Root}/aliases/{alias}"));

    private object[] SetAlias(string alias, string path)
    {
        RequireUsable(alias);
        var collection = path == Protocol.Nothing.ToString() ? null : shelves.CollectionOf(Target.Parse(path));
        if (collection == FindAliased(alias))
        {
            return [];
        }

        // They must be known while the vault is locked.
        if (alias is Protocol.DefaultAlias or CollectionList.Session || collection == CollectionList.Session)
        {
            throw BusError.NotSupported("The default collection and the session collection keep their aliases.");
        }

        shelves.Vault.ChangeCollections(list => list.WithAlias(alias, collection));
        return [];
    }

    /// <summary>A label that is in use gives that collection, as it must if two devices make the same one.</summary>
    private string CreateCollection(Dictionary<string, Variant> properties, string alias)
    {
        if (alias.Length > 0)
        {
            RequireUsable(alias);
            if (FindAliased(alias) is { } aliased)
            {
                return aliased;
            }
        }

        var label = PropertyValues.Get<string>(properties, $"{Protocol.Collection}.Label") ?? "";
        var id = CollectionList.IdOf(label.Length > 0 ? label : "unnamed");
        var exists = shelves.Vault.Index.Collections.Contains(id);
        shelves.Vault.ChangeCollections(list =>
        {
            var labelled = exists ? list : list.WithLabel(id, label);
            return alias.Length > 0 ? labelled.WithAlias(alias, id) : labelled;
        });
        return id;
    }
}
