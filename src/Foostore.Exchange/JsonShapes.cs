using System.Text.Json;

namespace Foostore.Exchange;

/// <summary>The questions by which a JSON export is recognised.</summary>
internal static class JsonShapes
{
    /// <summary>Whether the member is there, even as null.</summary>
    public static bool Has(this JsonElement element, params ReadOnlySpan<string> path) =>
        element.At(path).ValueKind != JsonValueKind.Undefined;

    public static bool HasList(this JsonElement element, params ReadOnlySpan<string> path) =>
        element.At(path).ValueKind == JsonValueKind.Array;

    /// <summary>A later version may give the same members another meaning.</summary>
    public static void RefuseLaterVersion(this JsonElement element, string member, int known, string what)
    {
        if (element.Number(member) is var version && version > known)
        {
            throw FoostoreException.Refused(
                $"{what} has version {version}, and foostore reads up to {known}. Nothing was imported. "
                    + "Update foostore, or export in another format."
            );
        }
    }
}
