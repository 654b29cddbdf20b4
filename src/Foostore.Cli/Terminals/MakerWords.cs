using System.Globalization;
using System.Text.Json;
using Foostore.Stores.Revisions;
using Foostore.Sync;

namespace Foostore.Cli.Terminals;

/// <summary>Who made a change, and when, as the history commands word it.</summary>
internal static class MakerWords
{
    public static string Time(DateTimeOffset time) =>
        time.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Of(Maker maker) =>
        maker switch
        {
            { Whose: Whose.ThisDevice, Label: null } => "this device",
            { Whose: Whose.ThisDevice } => $"{maker.Label} (this device)",
            _ => maker.Label ?? "an unknown device",
        };

    public static string Of(ConflictSide side) =>
        side.Time is { } time ? $"{Time(time)}  by {Of(side.Maker)}" : $"by {Of(side.Maker)}";

    public static void WriteMembers(Utf8JsonWriter json, Maker maker, string prefix = "")
    {
        json.WriteString(prefix + "device", maker.Label);
        if (maker.Whose is Whose.ThisDevice or Whose.Another)
        {
            json.WriteBoolean(prefix + "this_device", maker.Whose == Whose.ThisDevice);
        }
        else
        {
            json.WriteNull(prefix + "this_device");
        }
    }
}
