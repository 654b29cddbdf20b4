using Foostore.Text;

namespace Foostore.Stores.Classic;

/// <summary>
/// Judges a PIN by the names that it gives. A wrong one spoils only a name's first 16 bytes, so a name
/// proves the PIN only if a hash in its path covers bytes that the PIN affects.
/// </summary>
internal static class PinCheck
{
    /// <summary>Lets the user vouch for a PIN in a store whose names cannot prove it.</summary>
    public const string TrustVariable = "FOOSTORE_TRUST_PIN";

    private const string WrongPin =
        "The PIN is wrong, or the key file is not this store's. Nothing was changed; try again.";

    public static void Require(
        IReadOnlyList<Entry> entries,
        int undecryptable,
        int pinLength,
        string? otherCause = null
    )
    {
        if ((entries.Count == 0 && undecryptable == 0) || entries.Any(entry => Proves(entry, pinLength)))
        {
            return;
        }

        // Only geheim.rb's import_r leaves a store with no proof; then at least every name must look right.
        var isPlausible =
            undecryptable == 0 && entries.All(entry => LastPartMatches(entry) && !entry.Name.Any(char.IsControl));
        if (!isPlausible)
        {
            throw FoostoreException.Locked(otherCause is null ? WrongPin : $"{WrongPin} {otherCause}");
        }

        if (ShowsMisfiling(entries) || Environment.GetEnvironmentVariable(TrustVariable) == "1")
        {
            return;
        }

        throw FoostoreException.Locked(
            $"{WrongPin} (If the PIN is right and every entry came from geheim.rb's import_r, "
                + $"add one entry with {TrustVariable}=1 set.)"
        );
    }

    private static bool Proves(Entry entry, int pinLength)
    {
        var parts = entry.Name.Replace("//", "/", StringComparison.Ordinal).Split('/');
        var hashes = entry.Id.Split('/');
        var matching = Enumerable
            .Range(1, Math.Min(parts.Length, hashes.Length))
            .TakeWhile(back => ClassicPaths.HashOf(parts[^back]) == hashes[^back])
            .Count();
        var unproven = parts[..^matching].Sum(part => LosslessUtf8.Encode(part).Length + 1);

        // The IV starts with the PIN twice, so proven bytes that cover the second copy are enough.
        return matching > 0 && (unproven == 0 || (unproven <= pinLength && 2 * pinLength <= ClassicCipher.BlockLength));
    }

    private static bool LastPartMatches(Entry entry) =>
        entry.Id.EndsWith(ClassicPaths.HashOf(entry.Name.Split('/')[^1]), StringComparison.Ordinal);

    /// <summary>
    /// A wrong PIN garbles one folder's name the same way each time, so it cannot explain two in one place.
    /// </summary>
    private static bool ShowsMisfiling(IReadOnlyList<Entry> entries) =>
        entries
            .GroupBy(
                entry => entry.Id[..^ClassicPaths.PartLength],
                entry => entry.Name[..(entry.Name.LastIndexOf('/') + 1)]
            )
            .Any(folder => folder.Distinct().Skip(1).Any());
}
