using System.Text;
using System.Text.Json.Nodes;
using Foostore.Services.Browser.WebAuthn;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;

namespace Foostore.Services.Browser;

/// <summary>Decides whether a request may touch the store: that is unlocked, and the browser connected.</summary>
/// <param name="browser">Such as <c>firefox</c>.</param>
/// <param name="storeName">Null for the default store.</param>
internal sealed class Gatekeeper(
    IServedStore served,
    IConfirmer confirmer,
    Connections connections,
    string browser,
    string? storeName
)
{
    /// <summary>The extension files its key under this, so each store has its own.</summary>
    private readonly string hash = Convert.ToHexStringLower(
        Ceremony.Sha256(Encoding.UTF8.GetBytes($"foostore store {storeName}"))
    );

    /// <summary>A browser that had access was refused.</summary>
    public event Action? Revoked;

    public JsonObject Identify() => new() { ["hash"] = hash };

    public void RequireUnlocked()
    {
        if (!served.IsUnlocked)
        {
            throw new RefusalException(
                ErrorCode.Locked,
                served.Exists
                    ? "foostore is locked. Unlock it here, or run 'foostore unlock'."
                    : "foostore has no store yet. 'foostore init' makes one, and 'foostore clone URL' fetches yours."
            );
        }
    }

    /// <summary>Some requests carry the browser's keys. The others rest on the last that it showed.</summary>
    public void RequireAccess(Channel channel, Message request)
    {
        RequireUnlocked();
        var shown = request["keys"].Items.Append(request).Where(item => item["key"].Text.Length > 0).ToList();
        var proofs = shown.Select(item => (Name: item["id"].Text, Key: item["key"].Bytes() ?? []));
        var claims = shown.Count == 0 && channel.Proof is { } last ? [last] : proofs;
        var wasConnected = channel.Proof is not null;
        if (claims.Where(claim => connections.Has(claim.Name, claim.Key)).ToList() is [var proof, ..])
        {
            channel.Proof = proof;
            return;
        }

        channel.Proof = null;
        if (wasConnected)
        {
            Revoked?.Invoke();
        }

        throw new RefusalException(ErrorCode.NotConnected, "This browser is not connected to foostore.");
    }

    public JsonObject Test(Message request) => WithName(request["id"].Text);

    public async Task<JsonObject> ConnectAsync(Channel channel, Message request, CancellationToken withdrawn)
    {
        var isOfChannel = request["key"].Bytes().AsSpan().SequenceEqual(channel.ClientKey);
        if (!isOfChannel || request["idKey"].Bytes(CryptoBox.KeyLength) is not { } key)
        {
            throw new RefusalException(ErrorCode.NotConnected, "The request to connect has no valid key.");
        }

        var question =
            $"Connect {browser} to {(storeName is null ? "foostore" : $"the store '{storeName}'")}?\n"
            + "While the store is unlocked, the browser can then read and change the logins of all web sites.\n"
            + "Say yes only if you have just clicked Connect.";
        if (!await confirmer.ConfirmAsync(question, withdrawn))
        {
            throw new RefusalException(ErrorCode.Denied, "The connection was not confirmed in a pinentry.");
        }

        var name = connections.Add(browser, key);
        channel.Proof = (name, key);
        return WithName(name);
    }

    private JsonObject WithName(string name) => new() { ["hash"] = hash, ["id"] = name };
}
