using Foostore.Entries;
using Foostore.Git;
using Foostore.Stores.Content;
using Foostore.Stores.Revisions;
using Foostore.Stores.Vault;

namespace Foostore.Stores.Sharing;

/// <summary>
/// A shared folder. Other people write its vault, perhaps with another program, so of an entry only a valid name
/// below the folder, the content and the time come through.
/// </summary>
/// <param name="open">Gives the folder's vault, the same one each time.</param>
internal sealed class SharedPart(Mount mount, string folder, Func<VaultStore> open, OwnOutline own) : VaultPart
{
    private VaultStore? verified;

    public Mount Mount => mount;

    public string Folder => folder;

    public override string Root => mount.Root;

    public override string SharedFolder => folder;

    public override VaultStore Vault => verified ??= Verify();

    public Lingerers Lingerers => new(own.Departures(), Vault);

    /// <summary>The address of its first remote, or null. It needs no key.</summary>
    public string? Remote
    {
        get
        {
            using var repository = Repository.TryOpen(Root);
            return repository is not null && new Remotes(repository).List() is [var first, ..] ? first.Url : null;
        }
    }

    /// <summary>Whether an error in one part must leave the others alone.</summary>
    public static bool IsFault(Exception error) =>
        !Interruption.IsRequested
        && error is FoostoreException or IOException or UnauthorizedAccessException or InvalidDataException;

    public bool Covers(string name) => name.StartsWith(folder, StringComparison.Ordinal);

    public override string? Inner(string name) =>
        Covers(name) && IsValid(name[folder.Length..]) ? name[folder.Length..] : null;

    public override string? Outer(string name) => IsValid(name) ? folder + name : null;

    public override EntryInfo? InfoToStore(string name, EntryInfo? info)
    {
        if (info?.Origin is { } origin)
        {
            throw FoostoreException.Refused(
                $"'{name}' would be the closed file '{origin.Path}', and a shared folder holds none. "
                    + "Nothing was changed. 'foostore cp' shares a copy of it."
            );
        }

        return info is null ? null : Plain(info);
    }

    public override Listing List()
    {
        var listing = Vault.List();
        var shown = listing.Entries.Where(entry => IsValid(entry.Name));
        return new Listing(
            [.. shown.Select(entry => entry with { Name = folder + entry.Name })],
            Named(listing.Problems)
        );
    }

    public override Catalog ReadCatalog()
    {
        var catalog = Vault.ReadCatalog();
        var shown = catalog.Cards.Where(card => IsValid(card.Name));
        return new Catalog([.. shown.Select(card => card.Below(folder))], Named(catalog.Problems));
    }

    public override EntryContent Open(Entry entry)
    {
        var content = base.Open(entry);
        return content with { Info = Plain(content.Info) };
    }

    public override IReadOnlyList<string> Reset() => open().Reset();

    /// <summary>How many of its entries have a name that no release would write.</summary>
    public int CountMisnamed() => Vault.List().Entries.Count(entry => !IsValid(entry.Name));

    /// <summary>An error's message, with the folder's name in it.</summary>
    public string ProblemOf(Exception error) => Named(error.Message);

    private static EntryInfo Plain(EntryInfo info) => new() { Modified = info.Modified };

    private static bool IsValid(string name)
    {
        // A conflict copy may be longer than a name that a user could give.
        while (ConflictName.OriginalOf(name) is { } original && !original.EndsWith('/'))
        {
            name = original;
        }

        return EntryName.IsValid(name);
    }

    private string Named(string problem) =>
        problem.StartsWith(folder + ": ", StringComparison.Ordinal) ? problem : $"{folder}: {problem}";

    private List<string> Named(IReadOnlyList<string> problems) => [.. problems.Select(Named)];

    private VaultStore Verify()
    {
        try
        {
            var vault = open();
            _ = vault.Current;
            return vault;
        }
        catch (Exception error) when (IsFault(error))
        {
            var failure = (error as FoostoreException)?.Failure ?? Failure.Damaged;
            throw new FoostoreException(failure, Named($"This shared folder cannot be opened. {error.Message}"), error);
        }
    }
}
