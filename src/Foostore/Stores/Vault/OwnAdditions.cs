using System.Text;
using Foostore.Files;
using Foostore.Git;

namespace Foostore.Stores.Vault;

/// <summary>This device's own note of the members that it added, by the digest of their keys.</summary>
internal sealed class OwnAdditions(Repository repository)
{
    private readonly string path = repository.StatePath("added-members");

    public bool Contains(Member member) => Read().Contains(member.KeyDigest);

    public void Note(Member member) => AtomicFile.Write(path, Encoding.ASCII.GetBytes(string.Join('\n', Read().Append(member.KeyDigest)) + "\n"));

    private string[] Read() => SmallFiles.TryReadText(path)?.Split('\n') ?? [];
}
