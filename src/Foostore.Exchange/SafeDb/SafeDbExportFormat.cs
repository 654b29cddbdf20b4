using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.SafeDb;

/// <summary>
/// What <c>safe export</c> writes. It has no mark but its shape, so it is tried after the other JSON formats.
/// </summary>
internal sealed class SafeDbExportFormat : IForeignFormat
{
    public string Name => "safedb";

    public string Title => "SafeDb export";

    public bool Recognises(ImportSource source) =>
        source.StartsWith('{')
        && source.Json is { } json
        && json.Members().All(chapter => Verse.IsChapter(chapter.Value))
        && (
            json.Members().Any(chapter => chapter.Value.GetPropertyCount() > 0)
            || Path.GetFileName(source.Path).StartsWith("safedb.", StringComparison.Ordinal)
        );

    public IEnumerable<ForeignRecord> Read(ImportSource source) =>
        source.Json is { ValueKind: JsonValueKind.Object } json
            ? json.Members()
                .SelectMany(chapter => Verse.In(chapter.Name, chapter.Value))
                .Select(verse => verse.ToRecord(source))
            : throw FoostoreException.Refused(
                $"'{source.Path}' is neither a SafeDb export nor a folder with a book. "
                    + "Give SafeDb's data folder, such as ~/.config/safe."
            );
}
