namespace Foostore.Stores.Sharing;

/// <summary>Moves the user's own entries below a shared folder into it. It can be repeated after a kill.</summary>
internal static class MovingIn
{
    /// <summary>
    /// Gives how many went. A closed file stays, and so does an entry of which the folder has another version.
    /// </summary>
    public static int Run(StoreTree tree, SharedPart part)
    {
        using var batch = tree.Begin();
        batch.Enter(part);
        var candidates = tree.OwnEntriesIn(part);
        var mayGo = Work.Map(candidates, entry => MayGo(tree, part, entry));
        var going = candidates.Where((_, index) => mayGo[index]).ToList();
        going.ForEach(batch.Remove);
        Work.ForEach(going.FindAll(entry => part.Find(entry.Name) is null), entry =>
        {
            using var content = tree.Own.Open(entry);
            batch.Put(part, entry.Name, content.Stream, content.Info);
        });
        batch.Commit();
        return going.Count;
    }

    private static bool MayGo(StoreTree tree, SharedPart part, Entry entry)
    {
        using var ours = tree.Own.Open(entry);
        using var theirs = part.Find(entry.Name) is { } namesake ? part.Open(namesake) : null;
        return ours.Info.Origin is null && (theirs is null || ours.Stream.HasSameBytesAs(theirs.Stream));
    }
}
