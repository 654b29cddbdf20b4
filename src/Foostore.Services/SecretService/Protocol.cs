using Foostore.Services.Bus;
using Tmds.DBus.Protocol;

namespace Foostore.Services.SecretService;

/// <summary>The names that the Secret Service API fixes.</summary>
internal static class Protocol
{
    public const string BusName = "org.freedesktop.secrets";
    public const string Service = "org.freedesktop.Secret.Service";
    public const string Collection = "org.freedesktop.Secret.Collection";
    public const string Item = "org.freedesktop.Secret.Item";
    public const string Session = "org.freedesktop.Secret.Session";
    public const string Prompt = "org.freedesktop.Secret.Prompt";
    public const string DefaultAlias = "default";

    /// <summary>Stands for no prompt, and for no collection.</summary>
    public static ObjectPath Nothing => new("/");

    public static BusError IsLocked() =>
        new("org.freedesktop.Secret.Error.IsLocked", "The vault is locked. 'foostore unlock' unlocks it.");

    public static BusError NoSession() => new("org.freedesktop.Secret.Error.NoSession", "There is no such session.");
}
