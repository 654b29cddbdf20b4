using Foostore.Stores;

namespace Foostore.Passwords.OneTime;

/// <summary>A one-time code that leaves time to paste it. Not a record, whose text would print it.</summary>
internal sealed class FreshCode
{
    /// <summary>With this many seconds left or fewer, a code is about to expire.</summary>
    private const long SecondsToPaste = 5;

    private FreshCode(string value) => Value = value;

    public string Value { get; }

    /// <summary>Above zero for the next period's code, which stands in for one about to expire.</summary>
    public long StartsIn { get; private init; }

    /// <summary>Null for a code that goes by a counter.</summary>
    public long? EndsIn { get; private init; }

    /// <summary>Moves the counter, if the entry has one.</summary>
    public static FreshCode Take(IStore store, Entry entry, DateTimeOffset now)
    {
        var key = new OtpEntry(entry.Name, store.ReadFields(entry)).Uri.Key;
        return key.Counter is null ? At(key, now.ToUnixTimeSeconds()) : new FreshCode(ByCounter(store, entry.Name));
    }

    public static FreshCode At(OtpKey key, long seconds)
    {
        var step = seconds / key.Period;
        var left = key.Period - (seconds % key.Period);
        if (left > Math.Min(SecondsToPaste, key.Period / 3))
        {
            return new FreshCode(key.Code(step)) { EndsIn = left };
        }

        return new FreshCode(key.Code(step + 1)) { StartsIn = left, EndsIn = left + key.Period };
    }

    /// <summary>
    /// The counter is read under the lock, and is on disk before the code is shown, so that none is given twice.
    /// </summary>
    public static string ByCounter(IStore store, string name, string? key = null)
    {
        var code = "";
        store.UpdateFields(name, fields =>
        {
            var otp = new OtpEntry(name, fields, key);
            var counter = otp.Uri.Key.Counter
                ?? throw FoostoreException.Refused($"'{name}' was changed just now. Run the command again.");
            code = otp.Uri.Key.Code(counter);
            return otp.WithCounter(counter + 1);
        });
        return code;
    }
}
