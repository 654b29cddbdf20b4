using System.Text.Json;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Terminals;

/// <summary>Changes as <c>log</c>, <c>status</c> and <c>sync</c> word them.</summary>
internal static class EventWords
{
    public static string Of(ChangeKind kind) =>
        kind switch
        {
            ChangeKind.Added => "added",
            ChangeKind.Changed => "changed",
            ChangeKind.Removed => "deleted",
            ChangeKind.Renamed => "renamed",
            _ => "stray",
        };

    public static string Describe(EntryEvent change) =>
        $"{Of(change.Kind), -7} {(change.Kind == ChangeKind.Renamed ? $"{change.Before!.Name} -> " : "")}{change.Name}";

    public static void WriteMembers(Utf8JsonWriter json, EntryEvent change)
    {
        json.WriteString("change", Of(change.Kind));
        json.WriteString("name", change.Name);
        if (change.Kind == ChangeKind.Renamed)
        {
            json.WriteString("from", change.Before!.Name);
        }
    }
}
