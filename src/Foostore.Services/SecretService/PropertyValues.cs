using Foostore.Services.Bus;

namespace Foostore.Services.SecretService;

internal static class PropertyValues
{
    /// <summary>Null for one that is missing, as Emacs leaves out the attributes.</summary>
    public static T? Get<T>(Dictionary<string, Variant> properties, string name)
        where T : class =>
        properties.GetValueOrDefault(name) is { } variant
            ? variant.Value as T ?? throw BusError.InvalidArgs($"{name} has the wrong type.")
            : null;

    public static ulong Seconds(DateTimeOffset time) => (ulong)Math.Max(0, time.ToUnixTimeSeconds());
}
