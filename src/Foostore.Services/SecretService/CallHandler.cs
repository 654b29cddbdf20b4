using System.Collections.Concurrent;
using Foostore.Services.Bus;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>
/// Takes every call off the thread that receives, lets only this user's through, and turns each fault into an error
/// reply: one that escaped would close the connection for all clients.
/// </summary>
internal sealed class CallHandler : IPathMethodHandler
{
    private const string NoPromptVariable = "FOOSTORE_NO_PROMPT";

    private readonly ConcurrentDictionary<string, Client> clients = new();
    private readonly SessionBus bus;
    private readonly Shelves shelves;
    private readonly Action<string> warn;
    private readonly PromptObject prompts;
    private readonly ObjectTree objects;

    public CallHandler(SessionBus bus, Shelves shelves, Action<string> warn)
    {
        this.bus = bus;
        this.shelves = shelves;
        this.warn = warn;
        prompts = new PromptObject(bus, UnlockAsync);
        objects = new ObjectTree(shelves, prompts);
    }

    public string Path => "/";

    public bool HandlesChildPaths => true;

    public void Forget(string client) => clients.TryRemove(client, out _);

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        var request = context.Request;
        try
        {
            var client = clients.GetOrAdd(request.SenderAsString!, name => new Client(name));
            var (values, size) = BusReader.Read(request);
            var call = new Call(
                client,
                request.PathAsString!,
                request.InterfaceAsString,
                request.MemberAsString!,
                values
            );
            context.DisposesAsynchronously = true;
            client.Enqueue(size + call.Path.Length, () => ReplyAsync(context, call));
        }
        catch (Exception error)
        {
            ReplyError(context, error);
            context.Dispose();
        }

        return ValueTask.CompletedTask;
    }

    private async Task ReplyAsync(MethodContext context, Call call)
    {
        try
        {
            var values = await AnswerAsync(call);
            context.Reply(BusWriter.Reply(context, values));
            if (call is { Target.Kind: TargetKind.Prompt, Member: "Prompt" or "Dismiss" })
            {
                _ = prompts.CompleteAsync(call);
            }
        }
        catch (Exception error)
        {
            ReplyError(context, error);
        }
        finally
        {
            context.Dispose();
        }
    }

    private async Task<object[]> AnswerAsync(Call call)
    {
        if (!call.Client.IsOwnUser)
        {
            call.Client.IsOwnUser = await bus.IsOwnUserAsync(call.Client.Name);

            // The answer came on the thread that receives.
            await Task.Yield();
        }

        if (!call.Client.IsOwnUser)
        {
            throw BusError.AccessDenied("This keyring serves only its own user.");
        }

        try
        {
            return objects.Answer(call);
        }
        catch (FoostoreException error) when (error.Failure == Failure.Locked)
        {
            await UnlockAsync(call.Client);
            return objects.Answer(call with { IsLastTry = true });
        }
    }

    /// <summary>
    /// The background sync and <c>pin_cmd</c> run with the variable set. The first must open no window, and the second
    /// would wait for the very question that it is to answer.
    /// </summary>
    private async Task<bool> UnlockAsync(Client client)
    {
        var peer = await bus.PeerAsync(client.Name);
        await Task.Yield();
        var mayAsk = clients.ContainsKey(client.Name) && peer?.Has(NoPromptVariable) != true;
        return mayAsk ? await shelves.Store.UnlockAsync() : shelves.Store.IsUnlocked;
    }

    private void ReplyError(MethodContext context, Exception error)
    {
        var reply = error switch
        {
            BusError known => known,
            FoostoreException { Failure: Failure.Locked } => Protocol.IsLocked(),
            FoostoreException { Failure: Failure.NotFound } => BusError.UnknownObject(),
            FoostoreException { Failure: Failure.Refused } => BusError.LimitsExceeded(error.Message),
            DBusReadException => BusError.InvalidArgs("The arguments cannot be read."),
            DBusConnectionException or ObjectDisposedException => BusError.Failed("The service is ending."),
            _ => Logged(error),
        };
        context.ReplyError(reply.Name, reply.Message.Replace('\0', ' '));
    }

    /// <summary>The message about damage may name an entry outside the keyring, so nobody gets it.</summary>
    private BusError Logged(Exception error)
    {
        var message = error switch
        {
            FoostoreException { Failure: Failure.Damaged } => "The vault is damaged. Run 'foostore check'.",
            FoostoreException or IOException or UnauthorizedAccessException => error.Message,
            _ => $"Unexpected {error.GetType().Name}.",
        };
        warn(message);
        return BusError.Failed(message);
    }
}
