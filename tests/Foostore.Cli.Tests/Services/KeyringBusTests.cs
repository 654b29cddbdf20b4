using Foostore.Services.Bus;
using Foostore.Services.SecretService;
using Tmds.DBus.Protocol;

namespace Foostore.Cli.Tests.Services;

/// <summary>The Secret Service's answers to single calls, bad ones too.</summary>
public sealed class KeyringBusTests
{
    private const string Default = Target.Root + "/aliases/default";

    [FactNeeding("dbus-daemon")]
    public async Task A_bad_call_gets_an_error_and_harms_nobody()
    {
        using var desktop = new KeyringDesktop();
        desktop.Device.Add("bank", "password: outside\nattribute.user: kim\n");
        using var one = await Caller.Open(desktop);
        using var other = await Caller.Open(desktop);
        byte[] bytes = [0, 255, 10, 13];
        var item = await one.Create(Default, "kim", bytes);

        await Fails("NoSession", other.Call(item, $"{Protocol.Item}.GetSecret", one.Session));
        await Fails("LimitsExceeded", other.Create(Default, "big", new byte[(1 << 20) + 1]));
        await Fails("LimitsExceeded", other.Create(Default, "huge", new byte[5 << 20]));
        await Fails("UnknownMethod", other.Service("SearchItems", "no map"));
        await Fails("NotSupported", other.Service("OpenSession", "rot13", new Variant("")));
        await Fails("InvalidArgs", other.Service("OpenSession", KeyExchange.Algorithm, new Variant(new byte[] { 1 })));
        await Fails("UnknownObject", other.Get("/bank", Protocol.Item, "Label"));
        await Fails("PropertyReadOnly", other.Set(item, Protocol.Item, "Label", true));
        var outside = $"{Target.Root}/collection/login/{Foostore.Services.SecretItems.ItemNames.IdOf("bank")}";
        await Fails("UnknownObject", other.Call(outside, $"{Protocol.Item}.GetSecret", other.Session));
        await Fails("UnknownObject", other.Call(outside, $"{Protocol.Item}.Delete"));

        Assert.Equal([item], await other.Search());
        Assert.Equal(bytes, await other.Read(item));
        var largest = new byte[1 << 20];
        Assert.Equal(largest, await one.Read(await one.Create(Default, "largest", largest)));
        Assert.Empty(desktop.Bus.Stop(desktop.Service).Succeeds().Error);
    }

    [FactNeeding("dbus-daemon")]
    public async Task Many_clients_share_one_question_and_the_others_are_served_meanwhile()
    {
        using var desktop = new KeyringDesktop();
        var callers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Caller.Open(desktop)));
        desktop.Pinentry.Hold();

        var searches = callers[1..].Select(caller => caller.Search()).ToList();
        Programs.WaitUntil(() => desktop.Pinentry.PinQuestions > 0, "the question");
        callers[1].Dispose();
        Assert.Equal(true, await callers[0].Get(Default, Protocol.Collection, "Locked"));
        await Fails("IsLocked", callers[0].Create(Default, "kim", []));
        desktop.Pinentry.Release();

        Assert.All(await Task.WhenAll(searches[1..]), Assert.Empty);
        Assert.Equal(1, desktop.Pinentry.PinQuestions);
        await callers[0].Service("Lock", new[] { new ObjectPath(Default) });
        Assert.Equal(true, await callers[0].Get(Default, Protocol.Collection, "Locked"));
        Array.ForEach(callers, caller => caller.Dispose());
    }

    [FactNeeding("dbus-daemon")]
    public async Task A_collection_keeps_its_items_label_and_alias_until_it_is_deleted()
    {
        using var desktop = new KeyringDesktop();
        using var caller = await Caller.Open(desktop);
        var label = new Dictionary<string, Variant> { [$"{Protocol.Collection}.Label"] = new("Büro / ../x") };
        var work = (ObjectPath)(await caller.Service("CreateCollection", label, "work"))[0];
        var item = await caller.Create($"{Target.Root}/aliases/work", "kim", [1]);
        var usual = await caller.Create(Default, "kim", [2]);
        await caller.Set(work, Protocol.Collection, "Label", "Office");
        desktop.Lock();

        Assert.Contains(work, (ObjectPath[])(await caller.Get(Target.Root, Protocol.Service, "Collections"))!);
        Assert.Equal("Office", await caller.Get(work, Protocol.Collection, "Label"));
        Assert.Equal([item], (ObjectPath[])(await caller.Get(work, Protocol.Collection, "Items"))!);
        Assert.All(desktop.Device.Names(), name => Assert.Matches("^keyring/[^/]+$", name));

        await Fails("NotSupported", caller.Call(Default, $"{Protocol.Collection}.Delete"));
        await caller.Call(work, $"{Protocol.Collection}.Delete");
        Assert.Equal([usual], await caller.Search());
        Assert.Equal([Protocol.Nothing], await caller.Service("ReadAlias", "work"));
        Assert.Single(desktop.Device.Names());
    }

    [FactNeeding("dbus-daemon", "dbus-send", "setpriv", "root")]
    public void Another_user_is_refused_even_on_a_bus_that_is_open_to_all()
    {
        using var desktop = new KeyringDesktop(isOpenToAll: true);
        string[] search =
        [
            "dbus-send",
            "--print-reply",
            $"--dest={Protocol.BusName}",
            Target.Root,
            $"{Protocol.Service}.SearchItems",
            "dict:string:string:user,kim",
        ];

        desktop
            .Device.Tool("setpriv", ["--reuid=65534", "--regid=65534", "--clear-groups", .. search])
            .Exits(1, "serves only its own user");
        Assert.Equal(0, desktop.Pinentry.PinQuestions);
        desktop.Device.Tool("setpriv", search).Succeeds();
    }

    private static async Task Fails(string error, Task call)
    {
        var reply = await Assert.ThrowsAsync<DBusErrorReplyException>(() => call);
        Assert.Equal(error, reply.ErrorName.Split('.')[^1]);
    }

    private sealed class Caller(SessionBus bus) : IDisposable
    {
        public ObjectPath Session { get; private set; }

        public static async Task<Caller> Open(KeyringDesktop desktop)
        {
            var caller = new Caller(await SessionBus.ConnectAsync(desktop.Bus.Address));
            caller.Session = (ObjectPath)(await caller.Service("OpenSession", "plain", new Variant("")))[1];
            return caller;
        }

        public Task<object[]> Call(string path, string method, params object[] values) =>
            bus.CallAsync(Protocol.BusName, path, method, values).WaitAsync(TimeSpan.FromMinutes(3));

        public Task<object[]> Service(string member, params object[] values) =>
            Call(Target.Root, $"{Protocol.Service}.{member}", values);

        public async Task<object?> Get(string path, string face, string name) =>
            ((Variant)(await Call(path, $"{SessionBus.Properties}.Get", face, name))[0]).Value;

        public Task<object[]> Set(string path, string face, string name, object value) =>
            Call(path, $"{SessionBus.Properties}.Set", face, name, new Variant(value));

        public async Task<ObjectPath[]> Search() =>
            (ObjectPath[])(await Service("SearchItems", new Dictionary<string, string>()))[0];

        public async Task<byte[]> Read(string item) =>
            ((WireSecret)(await Call(item, $"{Protocol.Item}.GetSecret", Session))[0]).Value;

        public async Task<ObjectPath> Create(string collection, string user, byte[] secret)
        {
            var properties = new Dictionary<string, Variant>
            {
                [$"{Protocol.Item}.Attributes"] = new(new Dictionary<string, string> { ["user"] = user }),
            };
            var sent = new WireSecret(Session, [], secret, "application/octet-stream");
            return (ObjectPath)(await Call(collection, $"{Protocol.Collection}.CreateItem", properties, sent, true))[0];
        }

        public void Dispose() => bus.Dispose();
    }
}
