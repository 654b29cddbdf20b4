using System.Text.Json.Nodes;
using Foostore.Services.Browser.Logins;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;

namespace Foostore.Services.Browser;

/// <summary>
/// The native messaging host of the KeePassXC-Browser extension. Whatever goes wrong ends one request, never the host.
/// </summary>
internal sealed class BrowserHost : IDisposable
{
    /// <summary>With this many requests open, no more are read.</summary>
    private const int MostOpen = 32;

    private const int LongestAction = 64;

    private readonly Lock writing = new();
    private readonly SemaphoreSlim places = new(MostOpen);
    private readonly CancellationTokenSource ended = new();
    private readonly UsedNonces nonces = new();
    private readonly IServedStore served;
    private readonly CardIndex index;
    private readonly Actions actions;
    private readonly Stream output;
    private readonly Action<string> warn;
    private volatile Channel? channel;
    private Task lastInTurn = Task.CompletedTask;

    /// <param name="browser">Such as <c>firefox</c>.</param>
    /// <param name="storeName">Null for the default store.</param>
    public BrowserHost(
        IServedStore served,
        IConfirmer confirmer,
        Connections connections,
        string browser,
        string? storeName,
        Stream output,
        Action<string> warn
    )
    {
        (this.served, this.output, this.warn) = (served, output, warn);
        var gatekeeper = new Gatekeeper(served, confirmer, connections, browser, storeName);
        index = new CardIndex(served, warn);
        actions = new Actions(served, confirmer, gatekeeper, index, warn);
        served.Locked += OnLocked;
        served.Unlocked += OnUnlocked;

        // Only such news makes the extension drop the logins that it holds, and lets its Connect button work again.
        gatekeeper.Revoked += OnUnlocked;
    }

    /// <summary>Returns when the input ends.</summary>
    public void Serve(Stream input)
    {
        foreach (var (bytes, isWhole) in Frames.Read(input))
        {
            var action = Message.ActionAtStart(bytes);
            try
            {
                var envelope = isWhole
                    ? Message.Parse(bytes)
                    : throw new RefusalException(
                        ErrorCode.Malformed,
                        $"The request is over {Frames.RequestLimit >> 10} KiB."
                    );
                action = envelope["action"].Text;
                Take(action, envelope);
            }
            catch (Exception error)
            {
                Send(ErrorFor(action, error));
            }
        }
    }

    /// <summary>Takes back open questions, and waits for the requests under way. A second call does nothing.</summary>
    public void Dispose()
    {
        if (ended.IsCancellationRequested)
        {
            return;
        }

        served.Locked -= OnLocked;
        served.Unlocked -= OnUnlocked;
        ended.Cancel();
        for (var taken = 0; taken < MostOpen; taken++)
        {
            places.Wait();
        }
    }

    private void Take(string action, Message envelope)
    {
        if (action == Channel.KeyExchange)
        {
            var opened = new Channel(envelope);
            nonces.Spend(Channel.NonceOf(envelope), onlyReads: false);
            Send(opened.Greeting(Channel.NonceOf(envelope)));
            channel = opened;
            return;
        }

        var keys = channel ?? throw new RefusalException(ErrorCode.NoKeyExchange, "No keys have been exchanged.");
        var request = keys.Open(envelope);
        var pace = Actions.PaceOf(action);
        nonces.Spend(Channel.NonceOf(envelope), onlyReads: pace != Pace.Apart);

        places.Wait();
        Task Answer() => AnswerAsync(keys, envelope, request);
        switch (pace)
        {
            case Pace.AtOnce:
                Answer().Wait();
                break;
            case Pace.InTurn:
                lastInTurn = lastInTurn.ContinueWith(_ => Answer(), TaskScheduler.Default).Unwrap();
                break;
            default:
                _ = Task.Run(Answer);
                break;
        }

        // That takes longer than the extension waits. It hears of the outcome as of any other unlocking.
        if (envelope["triggerUnlock"].IsTrue && served.Exists)
        {
            _ = served.UnlockAsync();
        }
    }

    private async Task AnswerAsync(Channel keys, Message envelope, Message request)
    {
        try
        {
            Send(keys.Seal(envelope, await actions.AnswerAsync(keys, request, ended.Token)));
        }
        catch (Exception error)
        {
            Send(ErrorFor(envelope["action"].Text, error));
        }
        finally
        {
            places.Release();
        }
    }

    private byte[] ErrorFor(string action, Exception error)
    {
        // The message of an error that nobody foresaw could quote a secret.
        var (code, text) = error switch
        {
            RefusalException refusal => (refusal.Code, refusal.Message),
            FoostoreException { Failure: Failure.Locked } => (ErrorCode.Locked, error.Message),
            FoostoreException or IOException or UnauthorizedAccessException => (ErrorCode.Unknown, error.Message),
            _ => (ErrorCode.Unknown, $"Unexpected {error.GetType().Name}."),
        };
        if (code == ErrorCode.Unknown)
        {
            warn(text);
        }

        return Channel.Error(action.Length <= LongestAction ? action : "", code, text);
    }

    private void OnLocked()
    {
        index.Forget();
        Announce("database-locked");
    }

    private void OnUnlocked() => Announce("database-unlocked");

    private void Announce(string news)
    {
        if (channel is not null)
        {
            Send(Channel.Encode(new JsonObject { ["action"] = news }));
        }
    }

    private void Send(byte[] message)
    {
        lock (writing)
        {
            try
            {
                Frames.Write(output, message);
            }
            catch (Exception)
            {
                // However the stream says that the browser has gone, the end of the input follows.
            }
        }
    }
}
