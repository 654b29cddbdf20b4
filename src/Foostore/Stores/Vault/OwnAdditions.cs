using System.Text;
using Foostore.Files;
using Foostore.Git;

namespace Foostore.Stores.Vault;

/// <summary>
/// This device's own note of the members that it added. A note counts only under the key that it was made for:
/// the member may have been removed since, and put back by someone else.
/// </summary>
internal sealed class OwnAdditions(Repository repository)
{
    private readonly string path = repository.StatePath("added-members");

    public bool Contains(Member member, StoreKey key) => Read().Contains(Line(member, key));

    public void Note(Member member, StoreKey key) => AtomicFile.Write(path, Encoding.ASCII.GetBytes(string.Join('\n', Read().Append(Line(member, key))) + "\n"));

    private static string Line(Member member, StoreKey key) => $"{key.Fingerprint} {member.KeyDigest}";

    private string[] Read() => SmallFiles.TryReadText(path)?.Split('\n') ?? [];
}
