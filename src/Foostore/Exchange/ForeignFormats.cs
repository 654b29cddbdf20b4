namespace Foostore.Exchange;

/// <summary>Every format that can be imported.</summary>
internal static class ForeignFormats
{
    /// <summary>In the order they are tried: those with a sure mark first.</summary>
    public static IReadOnlyList<IForeignFormat> All { get; } =
    [
    ];

    /// <summary>The format of the source, among those called <paramref name="name"/> if that is given.</summary>
    public static IForeignFormat Choose(ImportSource source, string? name)
    {
        List<IForeignFormat> candidates = [.. All.Where(format => name is null || format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
        return candidates.FirstOrDefault(format => format.Recognises(source))
            ?? (name is null ? null : candidates.LastOrDefault())
            ?? throw FoostoreException.Refused(
                (name is null ? $"'{source.Path}' is in no format that foostore recognises." : $"There is no format '{name}'.")
                + $" --format takes: {string.Join(", ", All.Select(format => format.Name).Distinct().Order())}.");
    }
}
