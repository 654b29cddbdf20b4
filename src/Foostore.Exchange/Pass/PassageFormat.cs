using Foostore.Age;
using Foostore.Age.Files;
using Foostore.Age.Format;
using Foostore.Age.Plugins;
using Foostore.Exchange.Sources;
using Foostore.Files;
using Foostore.Keys;

namespace Foostore.Exchange.Pass;

/// <summary>A store of passage, or of gopass with age.</summary>
internal sealed class PassageFormat : IForeignFormat
{
    private const int LargestIdentityFile = 1 << 20;

    public string Name => "passage";

    public string Title => "passage store";

    public bool Recognises(ImportSource source) => PassFolder.Holds(source, ".age-recipients", ".age");

    public IEnumerable<ForeignRecord> Read(ImportSource source)
    {
        if (
            File.Exists(Path.Combine(source.Path, "keyring.age"))
            && File.Exists(Path.Combine(source.Path, "vault.json"))
        )
        {
            throw FoostoreException.Refused(
                $"'{source.Path}' is a foostore vault. "
                    + "Run 'foostore export-to json FILE' with that store, and import FILE."
            );
        }

        List<IIdentity> identities = [Identities(source)];
        return PassFolder.Read(source, ".age", file => PassText.Import(Decrypt(file, identities)));
    }

    private static IdentitySet Identities(ImportSource source)
    {
        var besideStore = Path.Combine(source.Path, "..", "identities");
        var inHome = Path.Combine(source.Home, ".passage", "identities");
        string?[] usual =
        [
            Environment.GetEnvironmentVariable("PASSAGE_IDENTITIES_FILE"),
            besideStore,
            inHome,
            Path.Combine(source.Home, ".config", "gopass", "age", "identities"),
        ];
        var path = source.KeyFile
            ?? usual.FirstOrDefault(File.Exists)
            ?? throw FoostoreException.Locked(
                $"The age identities of '{source.Path}' were not found. Name their file with --key-file."
            );
        using var stream = File.OpenRead(path);
        var file = stream.ReadAllUpTo(LargestIdentityFile)
            ?? throw ExchangeLimits.TooLarge($"The size of '{path}'", LargestIdentityFile);

        // A file that came along with the store does not get to start a program.
        var isStray =
            path == besideStore && source.KeyFile is null && FileStatus.RealPath(path) != FileStatus.RealPath(inHome);
        var identities = source.Own(new IdentitySet(isStray ? new NoPlugins() : source.Plugins));
        try
        {
            identities.AddFile(file, () => source.Password);
            return identities;
        }
        catch (AgeException error)
        {
            throw new FoostoreException(
                error.Failure is AgeFailure.NoMatch or AgeFailure.Plugin ? Failure.Locked : Failure.Refused,
                $"The identities in '{path}' cannot be used: {error.Message}. "
                    + "Give an age identity file or an SSH private key with --key-file."
            );
        }
    }

    private static byte[] Decrypt(string path, List<IIdentity> identities)
    {
        using var stream = File.OpenRead(path);
        var file = ExchangeLimits.ReadWhole(stream, path, ExchangeLimits.DocumentBytes);
        try
        {
            return AgeFile.Decrypt(Armor.IsArmored(file) ? Armor.Decode(file) : file, identities);
        }
        catch (AgeException error) when (error.Failure == AgeFailure.Plugin)
        {
            throw FoostoreException.Locked(
                $"'{path}' was not opened: {error.Message}. Nothing was imported. --key-file names the identity file."
            );
        }
        catch (AgeException error)
        {
            throw error.Failure == AgeFailure.NoMatch
                ? FoostoreException.Locked(
                    $"None of the identities opens '{path}'. Nothing was imported. Name the right file with --key-file."
                )
                : FoostoreException.Damaged(
                    $"'{path}' is damaged: {error.Message}. Nothing was imported. Restore or remove that file."
                );
        }
    }
}
