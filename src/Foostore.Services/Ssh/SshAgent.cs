using System.Security.Cryptography;
using Foostore.Keys.Ssh;
using Foostore.Services.Hosting;

namespace Foostore.Services.Ssh;

/// <summary>Answers the two requests of the SSH agent protocol that use keys, and refuses all others.</summary>
/// <param name="lent">The store as a sync lends it to the programs that it starts.</param>
/// <param name="confirmer">Null signs unasked.</param>
internal sealed class SshAgent(IServedStore store, Func<IServedStore> lent, IConfirmer? confirmer, Action<string> warn)
{
    private const byte Refusal = 5;
    private const byte ListRequest = 11;
    private const byte ListAnswer = 12;
    private const byte SigningRequest = 13;
    private const byte SigningAnswer = 14;

    private readonly ServedKeys ownKeys = new(store, warn);
    private readonly Lazy<ServedKeys> lentKeys = new(() => new ServedKeys(lent(), warn));

    /// <param name="request">A message without its length.</param>
    /// <param name="watchClient">Gives a token that is set when the client hangs up.</param>
    public async Task<byte[]> AnswerAsync(byte[] request, Lazy<SshClient> client, Func<CancellationToken> watchClient)
    {
        try
        {
            return request switch
            {
                [ListRequest] => List(await KeysForAsync(client)),
                [SigningRequest, ..] when SignRequest.TryParse(request.AsSpan(1)) is { } wanted => await SignAsync(
                    wanted,
                    client,
                    watchClient
                ),
                _ => [Refusal],
            };
        }
        catch (Exception error) when (error is FoostoreException or IOException or CryptographicException)
        {
            var isLocked = error is FoostoreException { Failure: Failure.Locked };
            warn(
                isLocked ? error.Message
                : error is CryptographicException ? $"The system's library refused to sign: {error.Message}"
                : "The keys could not be read. 'foostore ssh ls' says why."
            );
            return [Refusal];
        }
    }

    private static byte[] List(ServedKeys served)
    {
        var keys = served.List();
        var answer = new SshWriter().Raw(ListAnswer).Number(keys.Count);
        foreach (var key in keys)
        {
            answer.Bytes(key.Public.Blob).Text(key.Entry.Name);
        }

        return answer.ToArray();
    }

    private async Task<ServedKeys> KeysForAsync(Lazy<SshClient> client)
    {
        if (store.IsUnlocked)
        {
            return ownKeys;
        }

        if (client.Value.IsUnattended || (client.Value.IsOfSync && lentKeys.Value.Store.IsUnlocked))
        {
            return lentKeys.Value;
        }

        // After a cancel there are no keys, and ssh goes on to its other ways.
        _ = await store.UnlockAsync();
        return ownKeys;
    }

    private async Task<byte[]> SignAsync(
        SignRequest wanted,
        Lazy<SshClient> client,
        Func<CancellationToken> watchClient
    )
    {
        var keys = await KeysForAsync(client);
        if (keys.List().FirstOrDefault(key => key.Public.Is(wanted.KeyBlob)) is not { } key)
        {
            return [Refusal];
        }

        if (confirmer is not null && !await confirmer.ConfirmAsync(Question(wanted, key, client.Value), watchClient()))
        {
            return [Refusal];
        }

        return keys.Sign(key, wanted.Data, wanted.RsaHash) is { } signature
            ? new SshWriter().Raw(SigningAnswer).Bytes(signature).ToArray()
            : [Refusal];
    }

    private static string Question(SignRequest wanted, StoredKey key, SshClient client)
    {
        var who = client.Program is { } program ? $"The program {SignRequest.Quote(program)}" : "A program";
        return $"{who} asks for {wanted.Purpose}.\nAllow it, with the key '{key.Entry.Name}'?";
    }
}
