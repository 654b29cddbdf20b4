using Foostore.Services.Bus;

namespace Foostore.Services.SecretService;

internal sealed class SessionObject : IBusObject
{
    public string Interface => Protocol.Session;

    public object[] Answer(Call call)
    {
        if (call is not { Member: "Close", Values: [] })
        {
            throw BusError.UnknownMethod();
        }

        return call.Client.Sessions.Take(call.Path) is null ? throw BusError.UnknownObject() : [];
    }
}
