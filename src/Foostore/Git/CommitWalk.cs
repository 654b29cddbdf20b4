using Foostore.Git.Objects;

namespace Foostore.Git;

/// <summary>
/// Gives commits in the order of <see cref="Ancestry.History"/>, reading only as far as that order needs: not at all
/// ahead in a straight line, and after a merge down to where its sides part. No clock is trusted for that.
/// </summary>
internal sealed class CommitWalk
{
    private readonly Func<ObjectId, Commit> read;
    private readonly Dictionary<ObjectId, Node> known = [];

    /// <summary>The known commits whose parents are unread. Every unknown commit is below one of them.</summary>
    private readonly List<Node> edge = [];

    private CommitWalk(Func<ObjectId, Commit> read) => this.read = read;

    public static IEnumerable<Commit> From(ObjectId head, Func<ObjectId, Commit> read)
    {
        var walk = new CommitWalk(read);

        // The newest first, and of equal times the one that was ready first, as git has it.
        var ready = new PriorityQueue<Node, (long Age, int Turn)>();
        var turn = 0;
        ready.Enqueue(walk.NodeOf(head), default);
        while (ready.TryDequeue(out var node, out _))
        {
            yield return node.Commit;
            walk.ReadParents(node);
            foreach (var parent in node.Parents)
            {
                parent.WaitingChildren--;

                // All that is unknown lies below a ready commit, so the only parent of one has no unknown child.
                if (node.Parents.Count > 1)
                {
                    walk.LookForChildren(parent);
                }

                if (parent.WaitingChildren == 0)
                {
                    ready.Enqueue(parent, (-parent.Commit.Time.Ticks, turn++));
                }
            }
        }
    }

    private static void MarkWithAncestors(IEnumerable<Node> nodes, HashSet<Node> marked)
    {
        var pending = new Stack<Node>(nodes);
        while (pending.TryPop(out var node))
        {
            if (marked.Add(node))
            {
                node.Parents.ForEach(pending.Push);
            }
        }
    }

    /// <summary>Reads on until a child turns up, or the whole edge is below the commit, and so no child can.</summary>
    private void LookForChildren(Node node)
    {
        var below = new HashSet<Node>();
        MarkWithAncestors([node], below);
        while (node.WaitingChildren == 0 && !edge.TrueForAll(below.Contains))
        {
            var newest = edge.MaxBy(candidate => candidate.Commit.Time)!;
            ReadParents(newest);
            if (below.Contains(newest))
            {
                MarkWithAncestors(newest.Parents, below);
            }
        }
    }

    private void ReadParents(Node node)
    {
        if (!edge.Remove(node))
        {
            return;
        }

        foreach (var parent in node.Commit.Parents.Select(NodeOf))
        {
            parent.WaitingChildren++;
            node.Parents.Add(parent);
        }
    }

    private Node NodeOf(ObjectId id)
    {
        if (!known.TryGetValue(id, out var node))
        {
            Interruption.ThrowIfRequested();
            node = new Node(read(id));
            known[id] = node;
            edge.Add(node);
        }

        return node;
    }

    private sealed class Node(Commit commit)
    {
        public Commit Commit => commit;

        /// <summary>Empty while the commit is on the edge.</summary>
        public List<Node> Parents { get; } = [];

        /// <summary>How many of its known children have not been given yet.</summary>
        public int WaitingChildren { get; set; }
    }
}
