using Foostore.Cli.Terminals;
using Foostore.Exchange;
using Foostore.Services.Bus;
using Foostore.Services.SecretItems;
using Foostore.Services.SecretService;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Exchange;

/// <summary>The source of <c>import-from secret-service</c>.</summary>
internal sealed record RunningKeyring(string Title, List<ForeignRecord> Records, List<Omission> Omissions)
{
    public const string Word = "secret-service";

    /// <summary>A file or folder of that name is imported as any other.</summary>
    public static bool IsMeant(string path) => path == Word && !Path.Exists(path);

    /// <summary>The items that the settings keep on this device are stored here, and give no record.</summary>
    public static RunningKeyring Take(Session session, bool hasFileOptions, bool dryRun)
    {
        if (hasFileOptions)
        {
            throw FoostoreException.Refused(
                $"'import-from {Word}' takes only --dry-run and --json. Its items always go below {ItemNames.Folder}."
            );
        }

        session.Access.RefuseClassic();
        var other = ReadAsync().GetAwaiter().GetResult();
        var rules = new DeviceRules(session.Settings.KeyringDeviceOnly);
        var staysHere = other.Items.ToLookup(found => rules.Choose(found.Item));
        if (staysHere.Contains(true))
        {
            KeepOnDevice(session, [.. staysHere[true]], dryRun);
        }

        return new RunningKeyring(
            SafeText.Escape(other.Title),
            [.. staysHere[false].Select(RecordOf)],
            [.. other.Unreadable.Select(name => new Omission(Omission.Unreadable, name))]
        );
    }

    private static async Task<OtherKeyring> ReadAsync()
    {
        using var bus = await SessionBus.ConnectAsync(SessionBus.Address);
        return await OtherKeyring.ReadAsync(bus);
    }

    private static ForeignRecord RecordOf(OtherKeyring.Found found) =>
        new(ItemNames.For(found.Item).Split('/'), ItemText.Write(found.Item, []))
        {
            HasExactName = true,
            Info = ItemTimes.ToInfo(found.Created, found.Modified),
        };

    private static void KeepOnDevice(Session session, List<OtherKeyring.Found> items, bool dryRun)
    {
        if (!dryRun)
        {
            var entries = new ItemEntries(session.StoreForWriting);
            entries.Device.Update(all => items.ForEach(found => AddUnlessThere(all, found)));
        }

        session.Messages.Status(
            $"For this device only, as '{DeviceRules.Setting}' says ({items.Count:N0}):"
                + ExchangeReport.Named(items.Select(found => ItemNames.For(found.Item)))
        );
    }

    private static void AddUnlessThere(Dictionary<string, DeviceEntry> all, OtherKeyring.Found found)
    {
        var content = ItemText.Write(found.Item, []);
        bool HoldsOther(string name) => all.TryGetValue(name, out var kept) && !kept.Content.SequenceEqual(content);
        all.TryAdd(ItemNames.Free(found.Item, HoldsOther), new(content, found.Created, found.Modified));
    }
}
