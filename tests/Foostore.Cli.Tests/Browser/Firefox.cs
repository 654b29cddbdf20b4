using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Browser;

/// <summary>A real, headless Firefox with Debian's build of the extension, in a device's home folder.</summary>
internal sealed class Firefox : IDisposable
{
    public const string Extension = "/usr/share/webext/keepassxc-browser/manifest.json";

    private const string Uuid = "0f005701-0000-4000-8000-000000000001";

    private const string SendToExtension = """
        const [action, args, done] = arguments;
        browser.runtime.sendMessage({action, args}).then(done, () => done(null));
        """;

    /// <summary>The extension keeps what it draws in closed shadow roots.</summary>
    private const string FindMiddle = """
        const roots = [document, ...[...document.querySelectorAll('*')].map(node => node.openOrClosedShadowRoot)];
        const found = roots.map(root => root?.querySelector(arguments[0])).find(node => node);
        const box = found?.getBoundingClientRect();
        if (!box?.width || found.getRootNode().getAnimations().length > 0) return null;
        if ([...found.getRootNode().querySelectorAll('link')].some(link => !link.sheet)) return null;
        const [x, y] = [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
        return found.contains(found.getRootNode().elementFromPoint(x, y)) ? [x, y] : null;
        """;

    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LastPatience = TimeSpan.FromSeconds(160);

    private readonly PageProxy proxy = new();
    private readonly Process process;
    private readonly Marionette marionette;
    private int loads;

    public Firefox(Device device)
    {
        var profile = Path.GetDirectoryName(device.Home.Write("profile/user.js", Preferences()))!;
        var extension = device.Home["extension"];
        device.Tool("cp", "-rL", Path.GetDirectoryName(Extension)!, extension).Succeeds();
        MakePatient(Path.Combine(extension, "background", "client.js"), "messageTimeout = 500");
        MakePatient(Path.Combine(extension, "background", "init.js"), "reconnect(null, 5000");
        File.WriteAllText(Path.Combine(extension, "empty.html"), "<!doctype html>");

        // With the first variable, Firefox would end sooner than connect to another machine.
        var environment = new Dictionary<string, string>(device.Environment)
        {
            ["MOZ_DISABLE_NONLOCAL_CONNECTIONS"] = "1",
            ["MOZ_CRASHREPORTER_DISABLE"] = "1",
        };
        string[] arguments =
        [
            "--headless",
            "--marionette",
            "--remote-allow-system-access",
            "--no-remote",
            "--profile",
            profile,
        ];
        process = Programs.Start(device.Home.Root, environment, "firefox-esr", arguments);
        try
        {
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            var (note, port) = (Path.Combine(profile, "MarionetteActivePort"), 0);
            Programs.WaitUntil(() => File.Exists(note) && int.TryParse(File.ReadAllText(note), out port), "Firefox");
            marionette = new Marionette(port);
            marionette.Call("WebDriver:NewSession", []);
            marionette.Call("WebDriver:SetTimeouts", new() { ["script"] = 120_000 });
            marionette.Call("Addon:Install", new() { ["path"] = extension, ["temporary"] = true });
        }
        catch
        {
            End();
            throw;
        }
    }

    /// <summary>
    /// Loads a page, and repeats each step until it says that it is done. The extension can lose track of a page for
    /// good, as when news of the store arrives during the loading. So, like a user, this then loads the page again.
    /// </summary>
    public void OnPage(string url, Func<bool> isAchieved, params Func<bool>[] steps)
    {
        for (var patience = FirstPatience; ; patience *= 2)
        {
            // The extension answers only once for one address.
            Open($"{url}?{++loads}");
            var done = steps.TakeWhile(step => ComesTrue(step, patience)).Count();
            if (ComesTrue(isAchieved, done == steps.Length ? patience : TimeSpan.Zero))
            {
                return;
            }

            Assert.True(patience < LastPatience, $"Gave up on {url}, after {done} of {steps.Length} steps.");
        }
    }

    /// <summary>Its own pages would send requests of their own, in a race with the test's.</summary>
    public void EnterExtension() => Open($"moz-extension://{Uuid}/empty.html");

    /// <summary>After <see cref="EnterExtension"/>, sends what its buttons send. Null while nobody listens.</summary>
    public JsonNode? Tell(string action, params JsonNode?[] arguments) =>
        marionette.Call(
            "WebDriver:ExecuteAsyncScript",
            new() { ["script"] = SendToExtension, ["args"] = new JsonArray(action, new JsonArray(arguments)) }
        );

    public string ValueOf(string id) => (string)Run("return document.getElementById(arguments[0]).value", id)!;

    /// <returns>False if the extension has filled the field meanwhile.</returns>
    public bool Type(string id, string text)
    {
        var field = marionette.Call("WebDriver:FindElement", new() { ["using"] = "id", ["value"] = id });
        var handle = (string)field!.AsObject().Single().Value!;
        marionette.Call("WebDriver:ElementClear", new() { ["id"] = handle });
        marionette.Call("WebDriver:ElementSendKeys", new() { ["id"] = handle, ["text"] = text });
        return ValueOf(id) == text;
    }

    public bool Shows(string selector) => Run(FindMiddle, selector) is not null;

    /// <summary>With the mouse, since the extension ignores a click that a script makes.</summary>
    /// <returns>False if it is not there yet.</returns>
    public bool Click(string selector)
    {
        if (Run(FindMiddle, selector) is not { } middle)
        {
            return false;
        }

        var mouse = $$"""
            {"actions": [{"type": "pointer", "id": "mouse", "actions": [
              {"type": "pointerMove", "x": {{middle[0]}}, "y": {{middle[1]}}},
              {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}]}]}
            """;
        marionette.Call("WebDriver:PerformActions", JsonNode.Parse(mouse)!.AsObject());
        return true;
    }

    public void Dispose()
    {
        marionette.Dispose();
        End();
    }

    /// <summary>Multiplies by a thousand a wait for the host, which is too short for a busy machine.</summary>
    private static void MakePatient(string script, string timeout)
    {
        var text = File.ReadAllText(script);
        Assert.Contains(timeout, text);
        File.WriteAllText(script, text.Replace(timeout, timeout + "000", StringComparison.Ordinal));
    }

    private static bool ComesTrue(Func<bool> condition, TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed >= patience)
            {
                return false;
            }

            Thread.Sleep(100);
        }

        return true;
    }

    private void Open(string url) => marionette.Call("WebDriver:Navigate", new() { ["url"] = url });

    private void End()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        proxy.Dispose();
    }

    private JsonNode? Run(string script, string argument) =>
        marionette.Call(
            "WebDriver:ExecuteScript",
            new()
            {
                ["script"] = script,
                ["args"] = new JsonArray(argument),
                ["sandbox"] = "system",
            }
        );

    private string Preferences()
    {
        var preferences = new JsonObject
        {
            ["marionette.port"] = 0,
            ["extensions.enabledScopes"] = 1,
            ["extensions.webextensions.uuids"] = new JsonObject
            {
                ["keepassxc-browser@keepassxc.org"] = Uuid,
            }.ToJsonString(),
            ["network.proxy.type"] = 1,
            ["network.proxy.http"] = "127.0.0.1",
            ["network.proxy.http_port"] = proxy.Port,
            ["network.proxy.ssl"] = "127.0.0.1",
            ["network.proxy.ssl_port"] = proxy.Port,
            ["network.proxy.failover_direct"] = false,
            ["network.proxy.allow_bypass"] = false,
            ["network.dns.disabled"] = true,
            ["network.trr.mode"] = 5,
            ["network.captive-portal-service.enabled"] = false,
            ["network.connectivity-service.enabled"] = false,
            ["browser.safebrowsing.malware.enabled"] = false,
            ["browser.safebrowsing.phishing.enabled"] = false,
            ["extensions.update.enabled"] = false,
            ["dom.security.https_first"] = false,
            ["security.insecure_field_warning.contextual.enabled"] = false,
            ["signon.rememberSignons"] = false,
            ["fission.autostart"] = false,
            ["dom.ipc.processPrelaunch.enabled"] = false,
        };
        return string.Concat(preferences.Select(one => $"user_pref(\"{one.Key}\", {one.Value!.ToJsonString()});\n"));
    }
}
