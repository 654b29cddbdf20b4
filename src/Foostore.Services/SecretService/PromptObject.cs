using Foostore.Services.Bus;

namespace Foostore.Services.SecretService;

/// <summary>A question for the PIN that a client starts, and whose outcome comes as a signal.</summary>
internal sealed class PromptObject(SessionBus bus, Func<Client, Task<bool>> unlock) : IBusObject
{
    public string Interface => Protocol.Prompt;

    public object[] Answer(Call call)
    {
        if (call is not ({ Member: "Prompt", Values: [string] } or { Member: "Dismiss", Values: [] }))
        {
            throw BusError.UnknownMethod();
        }

        return call.Client.Prompts.Find(call.Path) is null ? throw BusError.UnknownObject() : [];
    }

    /// <summary>Comes after the reply to <see cref="Answer"/>, since some clients listen only from then on.</summary>
    public async Task CompleteAsync(Call call)
    {
        var isUnlocked = call.Member == "Prompt" && await unlock(call.Client);
        if (call.Client.Prompts.Take(call.Path) is { } paths)
        {
            var result = new Variant(isUnlocked ? paths : paths[..0]);
            bus.Signal(call.Client.Name, call.Path, $"{Protocol.Prompt}.Completed", !isUnlocked, result);
        }
    }
}
