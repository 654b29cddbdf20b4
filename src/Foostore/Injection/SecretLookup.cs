using Foostore.Entries;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Injection;

/// <summary>
/// Turns references of the form <c>NAME[#KEY]</c> into values. The store is opened only if there is one.
/// </summary>
internal sealed class SecretLookup(Func<IStore> openStore, Action<string> warn)
{
    public const string Scheme = "foostore://";

    private readonly Dictionary<string, string> known = [];

    /// <param name="place">Where the reference stands, for an error.</param>
    public string Resolve(string reference, string place)
    {
        if (reference is "" or ['#', ..])
        {
            throw FoostoreException.Refused(
                $"{place}: the entry's name is missing. Write NAME, or NAME#KEY for a field."
            );
        }

        var store = openStore();
        try
        {
            return known.TryGetValue(reference, out var value) ? value : known[reference] = Read(store, reference);
        }
        catch (FoostoreException error)
        {
            throw new FoostoreException(error.Failure, $"{place}: {error.Message}", error);
        }
    }

    /// <summary>
    /// A name may hold a '#' too, so the longest one that exists is taken. But no shared name, which another person
    /// can choose, is taken over one of the user's own.
    /// </summary>
    private static (Entry Entry, string Name) Named(IStore store, string reference)
    {
        (Entry, string)? shared = null;
        for (var end = reference.Length; end > 0; end = reference.LastIndexOf('#', end - 1))
        {
            var name = reference[..end];
            var isLastChance = shared is null && !name.Contains('#');
            if ((isLastChance ? store.Require(name) : store.Find(name)) is not { } entry)
            {
                continue;
            }

            if (store.SharedFolderOf(entry.Name) is null)
            {
                return (entry, name);
            }

            shared ??= (entry, name);
        }

        return shared!.Value;
    }

    private string Read(IStore store, string reference)
    {
        var (entry, name) = Named(store, reference);
        store.WarnIfInConflict(entry, warn);
        var key = name == reference ? null : reference[(name.Length + 1)..];
        return Value(name, store.ReadFields(entry), key);
    }

    private string Value(string name, EntryFields fields, string? key) =>
        key switch
        {
            null when IsOneLongValue(fields.Content) => Whole(name, LosslessUtf8.Decode(fields.Content)),
            null => fields.RequirePassword(warn),
            "" => LosslessUtf8.Decode(fields.Content),
            "password" => fields.Get(key) ?? fields.RequirePassword(warn),
            _ => fields.Require(key, warn),
        };

    /// <summary>Unless it is plainly a key or a certificate, it may be a password with notes below it.</summary>
    private string Whole(string name, string text)
    {
        if (!text.Contains("-----BEGIN ", StringComparison.Ordinal))
        {
            warn(
                $"'{name}' has several lines and no field, so all of it was taken. "
                    + "To settle it, write NAME#password for the first line, or NAME# for all."
            );
        }

        return text;
    }

    /// <summary>Several lines and no field, as in a private key: its first line alone would be of no use.</summary>
    public static bool IsOneLongValue(byte[] content) =>
        PasswordRule.Locate(content) is { Source: PasswordSource.FirstLine }
        && TextFields.List(content).Count == 0
        && TextFields.OtherLines(content).Count(line => line.Length > 0) > 1
        && !PasswordRule.HasColonWord(content)
        && !LosslessUtf8.Decode(content).Contains("otpauth://", StringComparison.OrdinalIgnoreCase);
}
