using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Foostore.Cli.Tests.Browser;

/// <summary>A real, headless Firefox with Debian's build of the extension, in a device's home folder.</summary>
internal sealed class Firefox : IDisposable
{
    public const string Extension = "/usr/share/webext/keepassxc-browser/manifest.json";

    private const string Uuid = "0f005701-0000-4000-8000-000000000001";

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

    private readonly PageProxy proxy = new();
    private readonly Process process;
    private readonly Marionette marionette;

    public Firefox(Device device)
    {
        var profile = Path.GetDirectoryName(device.Home.Write("profile/user.js", Preferences()))!;
        var extension = device.Home["extension"];
        device.Tool("cp", "-rL", Path.GetDirectoryName(Extension)!, extension).Succeeds();
        MakePatient(Path.Combine(extension, "background", "client.js"));

        // With this variable, Firefox would end sooner than connect to another machine.
        var environment = new Dictionary<string, string>(device.Environment)
        {
            ["MOZ_DISABLE_NONLOCAL_CONNECTIONS"] = "1",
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

    public void Open(string url) => marionette.Call("WebDriver:Navigate", new() { ["url"] = url });

    public void OpenOptions() => Open($"moz-extension://{Uuid}/options/options.html");

    /// <summary>On the options page, sends what the extension's own buttons and page scripts send.</summary>
    public JsonNode? Tell(string action, params JsonNode?[] arguments) =>
        marionette.Call(
            "WebDriver:ExecuteAsyncScript",
            new()
            {
                ["script"] =
                    "browser.runtime.sendMessage({action: arguments[0], args: arguments[1]}).then(arguments[2])",
                ["args"] = new JsonArray(action, new JsonArray(arguments)),
            }
        );

    public string ValueOf(string id) => (string)Run("return document.getElementById(arguments[0]).value", id)!;

    public void Type(string id, string text)
    {
        var field = marionette.Call("WebDriver:FindElement", new() { ["using"] = "id", ["value"] = id });
        var handle = (string)field!.AsObject().Single().Value!;
        marionette.Call("WebDriver:ElementClear", new() { ["id"] = handle });
        marionette.Call("WebDriver:ElementSendKeys", new() { ["id"] = handle, ["text"] = text });
    }

    public JsonNode WaitFor(string selector)
    {
        JsonNode? middle = null;
        Programs.WaitUntil(() => (middle = Run(FindMiddle, selector)) is not null, selector);
        return middle!;
    }

    /// <summary>With the mouse, since the extension ignores a click that a script makes.</summary>
    public void Click(string selector)
    {
        var middle = WaitFor(selector);
        var mouse = $$"""
            {"actions": [{"type": "pointer", "id": "mouse", "actions": [
              {"type": "pointerMove", "x": {{middle[0]}}, "y": {{middle[1]}}},
              {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}]}]}
            """;
        marionette.Call("WebDriver:PerformActions", JsonNode.Parse(mouse)!.AsObject());
    }

    public void Dispose()
    {
        marionette.Dispose();
        End();
    }

    /// <summary>The one change to the extension, which gives a host half a second: too little on a busy machine.</summary>
    private static void MakePatient(string script)
    {
        const string Usual = "messageTimeout = 500;";
        var text = File.ReadAllText(script);
        Assert.Contains(Usual, text);
        File.WriteAllText(script, text.Replace(Usual, "messageTimeout = 120000;", StringComparison.Ordinal));
    }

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
