namespace Foostore.Services.Bus;

/// <summary>An error reply. Its message goes to the client.</summary>
internal sealed class BusError(string name, string message) : Exception(message)
{
    private const string Prefix = "org.freedesktop.DBus.Error.";

    public string Name => name;

    public static BusError AccessDenied(string message) => new(Prefix + "AccessDenied", message);

    public static BusError Failed(string message) => new(Prefix + "Failed", message);

    public static BusError InvalidArgs(string message) => new(Prefix + "InvalidArgs", message);

    public static BusError LimitsExceeded(string message) => new(Prefix + "LimitsExceeded", message);

    public static BusError NotSupported(string message) => new(Prefix + "NotSupported", message);

    public static BusError UnknownMethod() => new(Prefix + "UnknownMethod", "There is no method with these arguments.");

    public static BusError UnknownObject() => new(Prefix + "UnknownObject", "There is no such object.");

    public static BusError UnknownProperty() => new(Prefix + "UnknownProperty", "There is no such property.");

    public static BusError PropertyReadOnly() =>
        new(Prefix + "PropertyReadOnly", "There is no such property that can be set to this type.");
}
