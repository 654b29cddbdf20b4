using Foostore.Sites;
using Foostore.Stores;
using Foostore.Text;

namespace Foostore.Services.Credentials;

/// <summary>
/// The git credential helper. It offers any entry that fits, but writes and erases only its own, under <c>git/</c>.
/// </summary>
internal sealed class GitCredentials(IStore store, Action<string> warn)
{
    public const string Folder = "git/";

    /// <summary>
    /// Tries the entries that have the host in their name, and decrypts the others only if none of those fits.
    /// </summary>
    /// <remarks>Other people write a shared folder, so its entries count only where none of the user's own fits.</remarks>
    public GitLogin? Get(GitRequest request)
    {
        var all = store.CachesCatalog ? Candidates(request) : store.List().Entries;
        var shared = all.ToLookup(entry => store.SharedFolderOf(entry.Name) is not null);
        return Among(request, shared[false]) ?? Among(request, shared[true]);
    }

    /// <summary>Git calls this after every success, so it takes the writers' lock only for something new.</summary>
    public void Store(GitRequest request)
    {
        var hasLogin =
            request is { Username: not null, Password: not null } && request.Username + request.Password != "";
        if (request.IsEphemeral || !(hasLogin || request.Attributes.Credential is not null) || IsKnown(request))
        {
            return;
        }

        var path = string.Join('/', request.Path.Split('/').Select(Uri.EscapeDataString));
        var url = $"{request.Site.Scheme}://{request.Site.Authority}/{path}";
        var name = OwnName(request, request.Username ?? "");
        HelperEntries.Save(store, name, url, request.Username, request.Password, request.Attributes);
    }

    /// <summary>
    /// Git calls this whenever a server says no, which is no reason to destroy an entry that a person wrote.
    /// </summary>
    public void Erase(GitRequest request)
    {
        if (Get(request) is not { } login || !login.HasSecretOf(request))
        {
            return;
        }

        bool IsUnchanged(byte[] content) => GitLogin.Match(request, login.Name, content)?.Answer == login.Answer;
        if (!IsOwn(request, login) || !HelperEntries.Erase(store, login.Name, IsUnchanged))
        {
            warn(
                $"{request.Site.Host} refused the password in '{login.Name}', which is left as it is. "
                    + "Correct it, or give git a token of its own with "
                    + $"'foostore field set {Folder}{request.Site.Authority}/USER password'."
            );
        }
    }

    private static string OwnName(GitRequest request, string username)
    {
        string[] parts =
        [
            request.Site.Scheme == Uri.UriSchemeHttps
                ? request.Site.Authority
                : $"{request.Site.Scheme}:{request.Site.Authority}",
            .. request.Path.Length == 0 ? [] : request.Path.Split('/'),
            username,
        ];
        return Folder + string.Join('/', parts.Select(HelperEntries.NamePart));
    }

    /// <summary>An entry that a person wrote is not copied merely because git knows less than it holds.</summary>
    private bool IsKnown(GitRequest request)
    {
        if (Get(request) is not { } login || !login.HasSecretOf(request))
        {
            return false;
        }

        return IsOwn(request, login)
            ? login.Password == request.Password && login.Attributes.All.SequenceEqual(request.Attributes.All)
            : !request.Attributes.Given.Except(login.Attributes.Given).Any();
    }

    private bool IsOwn(GitRequest request, GitLogin login) =>
        login.Name == store.CanonicalTerm(OwnName(request, login.Username ?? ""));

    /// <summary>Every entry that could fit, by its card. <see cref="GitLogin"/> decides, by the entry itself.</summary>
    private IReadOnlyList<Entry> Candidates(GitRequest request)
    {
        var catalog = store.ReadCatalog();
        foreach (var problem in catalog.Problems)
        {
            warn(problem);
        }

        if (HostName.Canonical(request.Site.Host) is not { } host)
        {
            return Catalog.EntriesOf(catalog.Cards);
        }

        var inSites = Card.MarkOf(host);
        var inName = LosslessUtf8.Encode(Folding.Fold(request.Site.Host));
        bool MayFit(Card card) =>
            card.HasUnreadUrl
            || card[Card.Part.Sites].IndexOf(inSites) >= 0
            || card[Card.Part.FoldedName].IndexOf(inName) >= 0;
        return [.. catalog.Cards.Where(MayFit).Select(card => card.Entry)];
    }

    private GitLogin? Among(GitRequest request, IEnumerable<Entry> candidates)
    {
        var named = candidates.ToLookup(entry =>
            entry.Name.Contains(request.Site.Host, StringComparison.OrdinalIgnoreCase)
        );
        return Best(request, named[true]) ?? Best(request, named[false]);
    }

    private GitLogin? Best(GitRequest request, IEnumerable<Entry> entries) =>
        store
            .ScanLogins([.. entries], (entry, content, _) => GitLogin.Match(request, entry.Name, content), warn)
            .MaxBy(login =>
                (
                    IsOwn(request, login),
                    login.Name.StartsWith(Folder, StringComparison.Ordinal),
                    login.Closeness,
                    login.Username is not null
                )
            );
}
