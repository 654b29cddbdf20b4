using System.Globalization;
using System.Text;
using Foostore.Git.Running;

namespace Foostore.Git.Objects;

/// <param name="Bytes">The whole object, which is what a seal covers.</param>
internal sealed record Commit(
    ObjectId Id,
    ObjectId Tree,
    IReadOnlyList<ObjectId> Parents,
    DateTimeOffset Time,
    byte[] Bytes
)
{
    public const string Message = "Changing stuff, not telling what in commit history";
    public const string FixedIdentity = $"{FixedAuthor.Name} <{FixedAuthor.Email}>";

    public static Commit Parse(ObjectId id, byte[] bytes)
    {
        ObjectId? tree = null;
        var parents = new List<ObjectId>();
        long seconds = 0;
        foreach (var line in Encoding.Latin1.GetString(bytes).Split('\n').TakeWhile(line => line.Length > 0))
        {
            switch (line.Split(' '))
            {
                case ["tree", var hex]:
                    tree ??= ObjectId.Parse(hex);
                    break;
                case ["parent", var hex]:
                    parents.Add(ObjectId.Parse(hex));
                    break;
                case ["committer", .., var time, _]:
                    _ = long.TryParse(time, CultureInfo.InvariantCulture, out seconds);
                    break;
            }
        }

        var when = DateTimeOffset.FromUnixTimeSeconds(
            Math.Clamp(seconds, 0, DateTimeOffset.MaxValue.AddDays(-1).ToUnixTimeSeconds())
        );
        if (tree is null)
        {
            throw FoostoreException.Damaged($"The commit {id} is malformed. Run 'git fsck' in the store.");
        }

        return new Commit(id, tree.Value, parents, when, bytes);
    }

    /// <summary>
    /// A commit object with the one message that every commit has, timed in UTC so that it tells no place.
    /// </summary>
    public static string Compose(ObjectId tree, IEnumerable<ObjectId> parents, string identity, DateTimeOffset time)
    {
        var signature = $"{identity} {time.ToUnixTimeSeconds()} +0000";
        var parentLines = string.Concat(parents.Select(parent => $"parent {parent}\n"));
        return $"tree {tree}\n{parentLines}author {signature}\ncommitter {signature}\n\n{Message}\n";
    }
}
