using System.Text.Json;
using Foostore.Exchange.Sources;

namespace Foostore.Exchange.SafeDb;

/// <summary>
/// What <c>safe export</c> writes. Objects three deep are in many a file, so it also takes SafeDb's file name, or
/// a line that is named in its way.
/// </summary>
internal sealed class SafeDbExportFormat : IForeignFormat
{
    public string Name => "safedb";

    public string Title => "SafeDb export";

    public bool MayBeEmpty => true;

    public bool Recognises(ImportSource source) =>
        source.StartsWith('{')
        && source.Json is { } json
        && json.Members().All(chapter => Verse.IsChapter(chapter.Value))
        && (HasOwnLine(json) || Path.GetFileName(source.Path).StartsWith("safedb.", StringComparison.Ordinal));

    public IEnumerable<ForeignRecord> Read(ImportSource source) =>
        source.Json is { ValueKind: JsonValueKind.Object } json
            ? json.Members()
                .SelectMany(chapter => Verse.In(chapter.Name, chapter.Value))
                .Select(verse => verse.ToRecord(source))
            : throw FoostoreException.Refused(
                $"'{source.Path}' is neither a SafeDb export nor a folder with a book. "
                    + "Give SafeDb's data folder, such as ~/.config/safe."
            );

    private static bool HasOwnLine(JsonElement json) =>
        json.Members()
            .SelectMany(chapter => chapter.Value.Members())
            .SelectMany(verse => verse.Value.Members())
            .Any(line =>
                line.Name is "@password" or "@secret" || line.Name.StartsWith("safedb.", StringComparison.Ordinal)
            );
}
