using System.Text.Json.Nodes;
using Foostore.Passwords;
using Foostore.Services.Browser.Logins;
using Foostore.Services.Browser.WebAuthn;
using Foostore.Services.Browser.Wire;
using Foostore.Services.Hosting;

namespace Foostore.Services.Browser;

/// <summary>What each sealed request does, and answers.</summary>
internal sealed class Actions
{
    /// <summary>Of a reply's limit, sealing and its base64 take the rest.</summary>
    private const int RoomForLogins = Frames.ReplyLimit / 2;

    private readonly IServedStore served;
    private readonly Gatekeeper gatekeeper;
    private readonly LoginFinder finder;
    private readonly LoginSaver saver;
    private readonly Authenticator authenticator;
    private bool isInCeremony;

    public Actions(
        IServedStore served,
        IConfirmer confirmer,
        Gatekeeper gatekeeper,
        CardIndex index,
        Action<string> warn
    )
    {
        (this.served, this.gatekeeper) = (served, gatekeeper);
        finder = new LoginFinder(served, index, warn);
        saver = new LoginSaver(served, finder, confirmer);
        authenticator = new Authenticator(served, new PasskeyFinder(served, index, warn), confirmer);
    }

    public static Pace PaceOf(string action) =>
        action switch
        {
            "get-logins" => Pace.InTurn,
            "associate" or "set-login" or "get-totp" or "lock-database" => Pace.Apart,
            "passkeys-register" or "passkeys-get" => Pace.Apart,
            _ => Pace.AtOnce,
        };

    public async Task<JsonObject> AnswerAsync(Channel channel, Message request, CancellationToken withdrawn)
    {
        switch (request["action"].Text)
        {
            case "get-databasehash":
                gatekeeper.RequireUnlocked();
                return gatekeeper.Identify();
            case "associate":
                gatekeeper.RequireUnlocked();
                return await gatekeeper.ConnectAsync(channel, request, withdrawn);
        }

        void RequireAccess() => gatekeeper.RequireAccess(channel, request);
        RequireAccess();
        return request["action"].Text switch
        {
            "test-associate" => gatekeeper.Test(request),
            "get-logins" => Logins(new Page(request["url"].Text)),
            "set-login" => await SaveAsync(request, withdrawn),
            "get-totp" => new JsonObject { ["totp"] = finder.Code(request["uuid"].Text, DateTimeOffset.UtcNow) },
            "generate-password" => new JsonObject { ["password"] = NewPassword() },
            "get-database-groups" => new JsonObject
            {
                ["groups"] = new JsonObject { ["groups"] = new JsonArray(Group()) },
            },
            "create-new-group" => Group(),
            "lock-database" => Lock(),
            "passkeys-register" => await AsCeremony(() =>
                authenticator.RegisterAsync(request, RequireAccess, withdrawn)
            ),
            "passkeys-get" => await AsCeremony(() => authenticator.SignInAsync(request, RequireAccess, withdrawn)),
            _ => throw new RefusalException(ErrorCode.UnknownAction, "foostore does not do that."),
        };
    }

    private static string NewPassword() =>
        PasswordGenerator.Characters(PasswordGenerator.DefaultLength, withSymbols: true).Password;

    /// <summary>The only one, whatever is asked for: a browser is not told the names of the store's folders.</summary>
    private static JsonObject Group() =>
        new()
        {
            ["name"] = "web",
            ["uuid"] = "00000000000000000000000000000001",
            ["children"] = new JsonArray(),
        };

    /// <summary>Here a refusal is a sealed reply too, from which the extension makes the page's exception.</summary>
    private async Task<JsonObject> AsCeremony(Func<Task<JsonObject>> run)
    {
        static JsonObject Refusal(ErrorCode code) =>
            new() { ["response"] = new JsonObject { ["errorCode"] = (int)code } };

        // A page can ask as often as it likes. No question may wait to catch a click meant for the one before.
        if (Interlocked.Exchange(ref isInCeremony, true))
        {
            return Refusal(ErrorCode.PasskeyCancelled);
        }

        try
        {
            return new JsonObject { ["response"] = await run() };
        }
        catch (RefusalException refusal)
        {
            return Refusal(refusal.Code);
        }
        finally
        {
            Volatile.Write(ref isInCeremony, false);
        }
    }

    private JsonObject Logins(Page page)
    {
        var room = RoomForLogins;
        var all = finder.For(page).Select(login => login.ToJson());
        var entries = new JsonArray([.. all.TakeWhile(json => (room -= Channel.Encode(json).Length) >= 0)]);
        return entries.Count > 0
            ? new JsonObject { ["count"] = entries.Count, ["entries"] = entries }
            : throw new RefusalException(ErrorCode.NoLogins, "foostore has no login for this page.");
    }

    private async Task<JsonObject> SaveAsync(Message request, CancellationToken withdrawn)
    {
        var page = new Page(request["url"].Text);
        await saver.SaveAsync(page, request["login"].Text, request["password"].Text, request["uuid"].Text, withdrawn);
        return new JsonObject { ["error"] = "success" };
    }

    private JsonObject Lock()
    {
        served.Lock();
        return served.IsUnlocked
            ? throw new RefusalException(ErrorCode.Denied, "The store is still unlocked. Does its key have a PIN?")
            : [];
    }
}
