using Foostore.Stores.Sharing;

namespace Foostore.Cli.Commands;

/// <summary>The shared folders, for the commands that deal with one part of the tree at a time.</summary>
internal static class SharedFolders
{
    /// <summary>None in a classic store, and none within a part.</summary>
    public static IReadOnlyList<SharedPart> Of(Session session) => session.Store is StoreTree tree ? tree.Folders : [];

    public static SharedPart? Find(Session session, string typed) =>
        session.Access.Tree().Folders.FirstOrDefault(part => part.Folder == FolderName.Tidy(typed));

    public static SharedPart Named(Session session, string typed) =>
        Find(session, typed)
        ?? throw FoostoreException.NotFound(
            $"This device has no shared folder '{typed}'. 'foostore folder ls' lists them."
        );

    /// <summary>Does the work in the user's own store. Where folders are to follow, gives its damage and goes on.</summary>
    public static string? OwnFirst(Session session, Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception error) when (OwnOutline.IsDamage(error))
        {
            if (!session.Access.Folders.Any())
            {
                throw;
            }

            return error.Message;
        }
    }

    /// <summary>Does the work in each folder, and gives the worst outcome. One that fails holds up no other.</summary>
    /// <param name="onFault">Gets each error's message; without it, that is a warning.</param>
    public static Failure? ForEach(
        Session session,
        Func<SharedPart, Failure?> work,
        Action<SharedPart, string>? onFault = null
    )
    {
        List<Failure?> outcomes = [];
        foreach (var part in Of(session))
        {
            try
            {
                outcomes.Add(session.InPart(part, () => work(part)));
            }
            catch (Exception error) when (SharedPart.IsFault(error))
            {
                onFault ??= (_, problem) => session.Messages.Warn(problem);
                onFault(part, part.ProblemOf(error));
                outcomes.Add(Failure.Damaged);
            }
        }

        return outcomes.Min();
    }
}
