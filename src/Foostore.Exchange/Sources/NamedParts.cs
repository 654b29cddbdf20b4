namespace Foostore.Exchange.Sources;

internal static class NamedParts
{
    /// <summary>
    /// The one safe or book that <c>--name</c> means, which need not be given where there is only one.
    /// </summary>
    /// <param name="alias">Another name that the given one may be stored under.</param>
    public static T PickByName<T>(
        this ImportSource source,
        IReadOnlyList<T> parts,
        string kind,
        Func<T, string> nameOf,
        string? alias = null
    )
    {
        var names = string.Join(", ", parts.Select(part => $"'{nameOf(part)}'"));
        return parts
            .Where(part => source.Name is null || nameOf(part) == source.Name || nameOf(part) == alias)
            .ToList() switch
        {
            [var only] => only,
            _ when parts.Count == 0 => throw FoostoreException.Refused(
                $"There is no {kind} at '{source.Path}'. Give the folder that holds it."
            ),
            [] => throw FoostoreException.Refused(
                $"There is no {kind} named '{source.Name}' at '{source.Path}'. It has {names}."
            ),
            _ => throw FoostoreException.Refused(
                $"There is more than one {kind} at '{source.Path}': {names}. Pick one with --name."
            ),
        };
    }
}
